/* Puts the tuner's views together. The model must outlive them. */
#pragma once

#include "ui/tuner/tuning.h"
#include "ui/widgets.h"

/* With `folds`, all but the preset is behind an expander that remembers its state. */
void rsp_tuner_add (RspTuning *tuning, const RspForm *form, gboolean folds);
