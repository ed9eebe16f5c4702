/* The plain loops that have files of their own; private to this folder. Vector loops fall back on some. */
#pragma once

#include "core/simd/loops.h"

/* plain-bytes.c */
gboolean rsp_plain_drop_alpha (guint8 *out, const guint8 *in, RspSample sample, int colours,
                               int pixels, gssize ahead);
void rsp_plain_add_alpha (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels);
void rsp_plain_decode_words (float *out, gssize stride, const guint8 *const *rows, int height,
                             int count);
void rsp_plain_byte_extremes (guint8 *low, guint8 *high, const guint8 *const *lows,
                              const guint8 *const *highs, int taps, gboolean resume, int count);
void rsp_plain_to_byte_columns (RspByteColumn *columns, guint8 *const rows[2], gssize stride,
                                int count);
void rsp_plain_byte_window (RspByteColumn *out, const RspByteColumn *in, int origin,
                            const RspSpan *windows, int channels, int pixels);
void rsp_plain_to_byte_rows (guint8 *const rows[2], gssize stride, const RspByteColumn *columns,
                             int count);

/* plain-convolution.c */
void rsp_plain_convolve_planes (float *out, const RspPlanar *in, const RspFirstLayer *layer,
                                const float *bias, int pixels);
void rsp_plain_convolve (float *pixels, gssize stride, const RspLayer *layer, int width,
                         int height);

/* plain-doubling.c */
void rsp_plain_double_row (const RspPlanar *out, const RspPlanar *in, const RspPlanar *added,
                           const RspDoubling *doubling, int pixels);
