/* The loops that find the ranges for a separable plan's halo control, in plain C. loops.h says what each does. */
#pragma once

#include "core/simd/loops.h"

void rsp_plain_extremes (float *low, float *high, const float *const *lows,
                         const float *const *highs, int taps, gboolean resume, int count);
void rsp_plain_window (float *low, float *high, const float *lows, const float *highs, int origin,
                       const RspSpan *windows, int channels, int pixels);
void rsp_plain_byte_extremes (guint8 *low, guint8 *high, const guint8 *const *lows,
                              const guint8 *const *highs, int taps, gboolean resume, int count);
void rsp_plain_to_byte_columns (RspByteColumn *columns, guint8 *const rows[2], gssize stride,
                                int count);
void rsp_plain_byte_window (RspByteColumn *out, const RspByteColumn *in, int origin,
                            const RspSpan *windows, int channels, int pixels);
void rsp_plain_to_byte_rows (guint8 *const rows[2], gssize stride, const RspByteColumn *columns,
                             int count);
