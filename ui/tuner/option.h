/* A control for any option in the core's table. */
#pragma once

#include "ui/tuner/tuning.h"
#include "ui/widgets.h"

/* Adds nothing if the options' use has no such option. */
void rsp_option_add (RspTuning *tuning, const RspForm *form, const char *name);
