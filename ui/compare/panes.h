/* The grid of previews. */
#pragma once

#include "ui/compare/comparison.h"
#include "ui/preview/viewport.h"
#include "ui/widgets.h"

/* The viewport must outlive it. */
GtkWidget *rsp_panes_new (RspComparison *comparison, RspViewport *viewport);
