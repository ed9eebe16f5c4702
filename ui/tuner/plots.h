/* The kernel's plots. */
#pragma once

#include "ui/tuner/tuning.h"
#include "ui/widgets.h"

/* The switch for more of them goes into `advanced`. */
GtkWidget *rsp_plots_new (RspTuning *tuning, const RspForm *advanced);
