/* The vertical band of a reduction; private to this folder. */
#pragma once

#include "core/resample/passes/passes.h"

/* Writes the pass's `results`, and delivers them. */
void rsp_pass_shrink (RspPass *pass);
