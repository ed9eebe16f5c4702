/* The buttons Fit and 1:1, and the zoom as a number. */
#pragma once

#include "ui/preview/viewport.h"
#include "ui/widgets.h"

/* With `next`, also a button that calls it to go to the next place where kernels differ. */
void rsp_zoom_bar_add (RspViewport *self, GtkWidget *box, GCallback next, gpointer data);
