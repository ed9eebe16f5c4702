/* Puts the tuner's views together. The model must outlive them. */
#pragma once

#include "ui/tuner/tuning.h"
#include "ui/widgets.h"

/* What is behind an expander. The kernel's remembers its state. */
typedef enum
{
  RSP_FOLD_NOTHING,
  RSP_FOLD_PLOTS,
  RSP_FOLD_KERNEL /* with its plots: all but the preset and the finishing */
} RspFold;

void rsp_tuner_add (RspTuning *tuning, const RspForm *form, RspFold fold);
