/* The pad for Said's kernel. It is hidden for any other. */
#pragma once

#include "ui/tuner/tuning.h"
#include "ui/widgets.h"

GtkWidget *rsp_pad_new (RspTuning *tuning);
