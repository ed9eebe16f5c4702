/* The loops that filter rows and columns, in plain C. loops.h says what each does. */
#pragma once

#include "core/simd/loops.h"

void rsp_plain_combine (float *out, const float *const *rows, const float *weights, int taps,
                        int count);
gboolean rsp_plain_scatter (const RspScatter *steps, int at, const RspSamples *in, int count,
                            const RspWanted *wanted);
void rsp_plain_recurse (float *rows, gssize stride, int length, const RspSection *section,
                        int count);
void rsp_plain_cascade (float *out, const float *in, const RspCascade *factors, int count,
                        guintptr wanted);
void rsp_plain_to_columns (float *columns, const float *rows, gssize stride, int count);
void rsp_plain_to_rows (float *rows, gssize stride, const float *columns, int count);
void rsp_plain_band (float *out, const float *in, int origin, const RspBand *matrix, int channels,
                     int pixels);
