/* A small picture on which the region is chosen. */
#pragma once

#include "ui/compare/comparison.h"
#include "ui/widgets.h"

GtkWidget *rsp_navigator_new (RspComparison *comparison, const Babl *screen);
