/* The table of scores, and the plot of error against time. */
#pragma once

#include "ui/compare/comparison.h"
#include "ui/widgets.h"

GtkWidget *rsp_table_new (RspComparison *comparison);
