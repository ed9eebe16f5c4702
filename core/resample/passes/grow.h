/* The vertical band where the height does not shrink; private to this folder. */
#pragma once

#include "core/resample/passes/passes.h"

/* Writes the pass's `results`, and delivers them. */
void rsp_pass_grow (RspPass *pass);
