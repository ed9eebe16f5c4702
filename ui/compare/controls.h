/* The controls of a comparison: what is shown, how, and by whom. */
#pragma once

#include "ui/compare/comparison.h"
#include "ui/widgets.h"

void rsp_controls_add (RspComparison *comparison, GtkWidget *bar, const RspForm *panel);
