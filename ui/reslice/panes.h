/* The three orthogonal views of the source, and a layer of the result. */
#pragma once

#include "ui/reslice/slicing.h"
#include "ui/widgets.h"

GtkWidget *rsp_slicing_panes_new (RspSlicing *slicing, const Babl *screen);
