/* The loops that run a network and double a picture, in plain C. loops.h says what each does. */
#pragma once

#include "core/simd/loops.h"

void rsp_plain_convolve_planes (const RspPlanar *out, const RspPlanar *in, const RspLayer *layer,
                                const float *bias, int pixels);
void rsp_plain_rectify (const RspRectified *out, const RspPlanar *in, int fields, int pixels);
void rsp_plain_convolve (const RspPlanar *out, const RspRectified rows[3], const RspLayer *layer,
                         const float *bias, int pixels);
void rsp_plain_double_row (const RspPlanar *out, const RspPlanar *in, const RspPlanar *added,
                           const RspDoubling *doubling, int pixels);
