/* The control for an option that is a number. */
#pragma once

#include "ui/tuner/tuning.h"
#include "ui/widgets.h"

/* Gives its row. */
GtkWidget *rsp_number_add (RspTuning *tuning, const RspForm *form, const RspOption *option);
