/* The list of presets, with buttons for the user's own. */
#pragma once

#include "ui/tuner/tuning.h"
#include "ui/widgets.h"

void rsp_presets_add (RspTuning *tuning, const RspForm *form, gboolean explains);
