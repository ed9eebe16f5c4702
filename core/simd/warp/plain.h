/* The loops that interpolate at arbitrary points, in plain C. loops.h says what each does. */
#pragma once

#include "core/simd/loops.h"

void rsp_plain_interpolate (const RspLine lines[2], const RspPatch *patch,
                            const RspWeights *weights, int pixels);
void rsp_plain_ranges (float *low, float *high, const RspLine *line, const RspPatch *samples,
                       int pixels);
void rsp_plain_cast (float *out, const RspRay *ray, const RspLattice *lattice,
                     const RspWeights *weights, int pixels);
