/* The loops that run a network and double a picture, in plain C. loops.h says what each does. */
#pragma once

#include "core/simd/loops.h"

void rsp_plain_convolve_planes (float *out, const RspPlanar *in, const RspFirstLayer *layer,
                                const float *bias, int pixels);
void rsp_plain_convolve (float *pixels, gssize stride, const RspLayer *layer, int width,
                         int height);
void rsp_plain_double_row (const RspPlanar *out, const RspPlanar *in, const RspPlanar *added,
                           const RspDoubling *doubling, int pixels);
