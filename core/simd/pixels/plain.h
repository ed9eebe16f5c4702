/* The loops that convert pixels on their way in and out, in plain C. loops.h says what each does. */
#pragma once

#include "core/simd/loops.h"

gboolean rsp_plain_unpack (float *out, const guint8 *in, RspSample sample, int count, gssize ahead);
void rsp_plain_look_up (float *out, const guint8 *in, const RspByteTable *table, int channels,
                        int count, gssize ahead);
void rsp_plain_unpack_srgb (float *out, const guint8 *in, int channels, int count, gssize ahead);
void rsp_plain_pack (guint8 *out, const float *in, RspSample sample, int count, gssize ahead);
void rsp_plain_curve (float *row, const float *table, int channels, int count);
void rsp_plain_premultiply (float *row, float *straight, int channels, int count);
void rsp_plain_resolve (float *row, const float *low, const float *high, RspHalos halos,
                        int channels, int count);
void rsp_plain_encode_bytes (guint8 *out, const float *in, const RspByteRange *range, gboolean srgb,
                             int channels, int count);
void rsp_plain_combine_bytes (const RspByteRows *outputs, const float *const *rows, int taps,
                              const RspByteRange *range, int count);
/* Part of a row, as `scatter` and `to_planes` see it. */
gboolean rsp_plain_read_samples (float *out, const RspSamples *in, int row, int first, int count);
gboolean rsp_plain_to_planes (float *planes, gssize plane, const RspSamples *in, int pixels,
                              gssize ahead);
void rsp_plain_decode_words (float *out, gssize stride, const guint8 *const *rows, int height,
                             int count);
gboolean rsp_plain_drop_alpha (guint8 *out, const guint8 *in, RspSample sample, int colours,
                               int pixels, gssize ahead);
void rsp_plain_add_alpha (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels);
