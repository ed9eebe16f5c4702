/* Three bars that say what the kernel does to a picture. */
#pragma once

#include "ui/tuner/tuning.h"
#include "ui/widgets.h"

GtkWidget *rsp_gauges_new (RspTuning *tuning);
