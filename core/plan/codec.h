/* Converts between stored pixels and the premultiplied floats that all filters work on. */
#pragma once

#include "core/plan/plan.h"

/* Decodes a whole number of blocks of pixels. If given, `straight` receives the values from which
 * halo control takes its range. */
void rsp_decode (RspWorker *worker, const RspLayout *layout, float *out, float *straight,
                 const guint8 *in, int pixels, gssize ahead);

/* Stores part of a tile's row y that has been through the `resolve` loop, and overwrites it. */
void rsp_encode (RspWorker *worker, const RspLayout *layout, const RspTile *tile, RspSpan columns,
                 int y, float *row);

/* The same for samples that are packed already. RSP_SPARE_BYTES after them may be read. */
void rsp_store (RspWorker *worker, const RspLayout *layout, const RspTile *tile, RspSpan columns,
                int y, const guint8 *samples);

/* The padded number of floats in a row. */
static inline int
rsp_floats (int pixels, int channels)
{
  return rsp_round_up (pixels * channels, RSP_BLOCK);
}

/* Stored rows, for the loops that read them as they are. Unless `srgb` is set, a curve is left out. */
static inline RspSamples
rsp_samples_of (const RspLayout *layout, const guint8 *const *rows)
{
  return (RspSamples){ rows, layout->sample, layout->channels, layout->premultiplied,
                       layout->sample == RSP_SAMPLE_U8 && !rsp_has_alpha (layout->channels)
                           && rsp_curve_is_srgb (layout->curve) };
}
