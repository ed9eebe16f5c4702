/* The choice of a family, and the controls for its parameters. */
#pragma once

#include "ui/tuner/tuning.h"
#include "ui/widgets.h"

/* `pad` gets the focus after "Tune from here". */
void rsp_kernel_chooser_add (RspTuning *tuning, const RspForm *form, GtkWidget *pad);
