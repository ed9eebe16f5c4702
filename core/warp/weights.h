/* A kernel's weights in the form that the interpolating loop evaluates. */
#pragma once

#include "core/kernel/kernel.h"
#include "core/simd/loops.h"

/* Gives how far a position lies beyond its first tap when its fraction is 0. */
double rsp_weights_init (RspWeights *weights, const RspKernel *kernel, double precision);
void rsp_weights_clear (RspWeights *weights);
