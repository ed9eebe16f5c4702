/* The kernel's plots. */
#pragma once

#include "ui/tuner/tuning.h"
#include "ui/widgets.h"

/* More of them, and their switch, go into `advanced`. */
GtkWidget *rsp_plots_new (RspTuning *tuning, const RspForm *advanced);
