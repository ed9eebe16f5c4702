/* Vector loops that finish rows of bytes. See loops.h for what each does.
 *
 * The ends of a range are whole levels, so rounding removes the noise of a flat area. */
#pragma once

#include "core/simd/pixels/vector-pixels.h"

INLINE Vector
keep_near (Vector value, Vector low, Vector high, float keep)
{
  const Vector within = clamp (value, low, high);

  return within + keep * (value - within);
}

INLINE void
store_levels (guint8 *out, const Vector values[4], gboolean srgb, int channels)
{
  Vector levels[4];

  if (srgb)
    encode_srgb (levels, values);
  EACH (k, 4)
    levels[k] =
        srgb ? choose (alpha_lanes (channels), 255 * values[k], levels[k]) : 255 * values[k];
  store_u8 (out, levels);
}

INLINE void
load_levels (Vector values[4], const guint8 *bytes, gboolean srgb)
{
  if (srgb)
    decode_srgb (values, bytes, 4);
  else
    EACH (k, 4)
      values[k] = load_u8 (bytes + k * LANES) * unit_of (RSP_SAMPLE_U8);
}

/* Decoding the range overlaps with the roots of the curve, which leave the other units idle. */
INLINE void
encode_bytes_of (guint8 *out, const float *in, const RspByteRange *range, gboolean srgb,
                 int channels, int count)
{
  for (gssize at = 0; at < count; at += 4 * LANES)
    {
      Vector values[4], low[4], high[4];

      EACH (k, 4)
        values[k] = load (in + at + MIN (k * LANES, count - at - LANES));
      if (range)
        {
          load_levels (low, range->low + at, srgb);
          load_levels (high, range->high + at, srgb);
          EACH (k, 4)
            values[k] = keep_near (values[k], low[k], high[k], range->halos.keep);
          EACH (k, 4)
            if (range->halos.has_floor)
              values[k] = greater (values[k], (1 - RSP_HALO_DEPTH) * low[k]);
        }
      store_levels (out + at, values, srgb, channels);
    }
}

static void
encode_bytes (guint8 *out, const float *in, const RspByteRange *range, gboolean srgb, int channels,
              int count)
{
  if (!srgb)
    encode_bytes_of (out, in, range, FALSE, 1, count);
  else if (rsp_has_alpha (channels))
    encode_bytes_of (out, in, NULL, TRUE, channels, count);
  else if (range)
    encode_bytes_of (out, in, (RspByteRange[]){ *range }, TRUE, 1, count);
  else
    encode_bytes_of (out, in, NULL, TRUE, 1, count);
}

/* The range is loaded once for all outputs. */
INLINE void
combine_outputs (const RspByteRows *outputs, const float *weights, const float *const *rows,
                 gssize at, int taps, const RspByteRange *range, int group)
{
  Vector low[4], high[4];

  EACH (k, group)
    {
      low[k] = range ? load_u8 (range->low + at + k * LANES) : splat (0);
      high[k] = range ? load_u8 (range->high + at + k * LANES) : splat (0);
    }
  for (int s = 0; s < outputs->count; s++, weights += taps)
    {
      Vector v[4] = { 0 };

      /* The compiler would try to keep all taps in registers. */
      __asm__("" : "+r"(at));
      EACH (k, group)
        v[k] = weights[0] * load (rows[0] + at + k * LANES);
      UNROLL_FOUR
      for (int t = 1; t < taps; t++)
        EACH (k, group)
          v[k] += weights[t] * load (rows[t] + at + k * LANES);
      EACH (k, group)
        if (range)
          v[k] = keep_near (v[k], low[k], high[k], range->halos.keep);
      store_u8 (outputs->outs[s] + at, v);
    }
}

/* `outputs` is a copy, which the compiler knows that no store can change. */
INLINE void
combine_bytes_of (RspByteRows outputs, const float *const *rows, int taps,
                  const RspByteRange *range, int count)
{
  float weights[RSP_MOST_BYTE_ROWS * RSP_MOST_BYTE_TAPS];
  int i = 0;

  for (int s = 0; s < outputs.count; s++)
    for (int t = 0; t < taps; t++)
      weights[s * taps + t] = 255 * outputs.weights[s][t];
  FOR_GROUPS_OF (4, count, combine_outputs (&outputs, weights, rows, i, taps, range, GROUP))
  FOR_GROUPS_OF (1, count, combine_outputs (&outputs, weights, rows, i, taps, range, GROUP))
}

static void
combine_bytes (const RspByteRows *outputs, const float *const *rows, int taps,
               const RspByteRange *range, int count)
{
  if (taps == 4 && range)
    combine_bytes_of (*outputs, (const float *[]){ rows[0], rows[1], rows[2], rows[3] }, 4,
                      (RspByteRange[]){ *range }, count);
  else if (taps == 4)
    /* With no range to share, a row on its own keeps its weights in registers. */
    for (int s = 0; s < outputs->count; s++)
      combine_bytes_of ((RspByteRows){ 1, { outputs->outs[s] }, { outputs->weights[s] } },
                        (const float *[]){ rows[0], rows[1], rows[2], rows[3] }, 4, NULL, count);
  else if (range)
    combine_bytes_of (*outputs, rows, taps, (RspByteRange[]){ *range }, count);
  else
    combine_bytes_of (*outputs, rows, taps, NULL, count);
}
