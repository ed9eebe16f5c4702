/* Vector loops that convert pixels on their way in and out. See loops.h for what each does. */
#pragma once

#include "core/simd/pixels/vector-srgb.h"

INLINE Integers
alpha_lanes (int channels)
{
  const Integers lane = { EACH_LANE (OWN, 0) };

  return rsp_has_alpha (channels) ? (lane & (channels - 1)) == channels - 1 : (Integers){ 0 };
}

#define ALPHA_OF(i, channels) ((i) | ((channels) -1))

/* Each pixel's alpha, in all of its lanes. */
INLINE Vector
spread_alpha (Vector v, int channels)
{
  return channels == 2 ? SHUFFLE (v, v, ALPHA_OF, 2) : SHUFFLE (v, v, ALPHA_OF, 4);
}

INLINE float
unit_of (RspSample sample)
{
  return sample == RSP_SAMPLE_U8 ? 1.0F / 255 : sample == RSP_SAMPLE_U16 ? 1.0F / 65535 : 1;
}

/* Integers are not yet scaled. */
INLINE Vector
load_sample (const guint8 *from, RspSample sample)
{
  return sample == RSP_SAMPLE_U8    ? load_u8 (from)
         : sample == RSP_SAMPLE_U16 ? load_u16 (from)
                                    : load (from);
}

INLINE Vector
finite_or_zero (Vector v, Integers *all_finite)
{
  const Integers finite = magnitude (v) <= RSP_HUGE;

  *all_finite &= finite;
  return (Vector) ((Integers) v & finite);
}

static gboolean
unpack_floats (float *out, const guint8 *in, int count, gssize ahead)
{
  Integers all_finite = ~(Integers){ 0 };

  for (int i = 0; i < count; i += LANES)
    {
      rsp_prefetch (in + i * sizeof (float), ahead);
      store (out + i, finite_or_zero (load (in + i * sizeof (float)), &all_finite));
    }
  return any_negative (~all_finite);
}

INLINE void
unpack_integers (float *out, const guint8 *in, RspSample sample, int count)
{
  UNROLL_FOUR
  for (gssize i = 0; i < count; i += LANES)
    store (out + i, load_sample (in + i * rsp_sample_size (sample), sample) * unit_of (sample));
}

static gboolean
unpack (float *out, const guint8 *in, RspSample sample, int count, gssize ahead)
{
  if (sample == RSP_SAMPLE_FLOAT)
    return unpack_floats (out, in, count, ahead);

  rsp_prefetch_all (in, ahead, count * rsp_sample_size (sample));
  if (sample == RSP_SAMPLE_U8)
    unpack_integers (out, in, RSP_SAMPLE_U8, count);
  else
    unpack_integers (out, in, RSP_SAMPLE_U16, count);
  return FALSE;
}

INLINE void
unpack_srgb_group (float *out, const guint8 *in, RspSample sample, int group)
{
  Vector v[4];

  if (sample == RSP_SAMPLE_U8)
    decode_srgb (v, in, group);
  else
    decode_deep_srgb (v, in, group);
  EACH (k, group)
    store (out + k * LANES, v[k]);
}

/* Takes alpha for a colour; `restore_alpha` mends that. */
INLINE void
unpack_srgb_of (float *out, const guint8 *in, RspSample sample, int count)
{
  const gssize size = rsp_sample_size (sample);
  int i = 0;

  FOR_GROUPS_OF (4, count, unpack_srgb_group (out + i, in + i * size, sample, GROUP))
  FOR_GROUPS_OF (1, count, unpack_srgb_group (out + i, in + i * size, sample, GROUP))
}

INLINE void
restore_alpha (float *out, const guint8 *in, RspSample sample, int channels, int count)
{
  for (gssize i = 0; rsp_has_alpha (channels) && i < count; i += LANES)
    store (out + i,
           choose (alpha_lanes (channels),
                   load_sample (in + i * rsp_sample_size (sample), sample) * unit_of (sample),
                   load (out + i)));
}

static void
look_up (float *restrict out, const guint8 *in, const RspByteTable *table, int channels, int count,
         gssize ahead)
{
  rsp_prefetch_all (in, ahead, count);
  if (table->is_srgb && !LEVEL_LOOKS_UP)
    unpack_srgb_of (out, in, RSP_SAMPLE_U8, count);
  else
    look_up_bytes (out, in, table, count);
  restore_alpha (out, in, RSP_SAMPLE_U8, channels, count);
}

static void
unpack_srgb (float *restrict out, const guint8 *in, int channels, int count, gssize ahead)
{
  rsp_prefetch_all (in, ahead, 2 * count);
  unpack_srgb_of (out, in, RSP_SAMPLE_U16, count);
  restore_alpha (out, in, RSP_SAMPLE_U16, channels, count);
}

/* The stores saturate only what fits into 32 bits. */
INLINE void
pack_group (guint8 *out, const float *in, RspSample sample, int vectors)
{
  Vector v[4];

  UNROLL
  for (int k = 0; k < 4; k++)
    v[k] = k < vectors ? clamp (load (in + k * LANES), splat (0), splat (1))
                             * (sample == RSP_SAMPLE_U8 ? 255.0F : 65535.0F)
                       : splat (0);
  if (sample == RSP_SAMPLE_U8)
    store_u8 (out, v);
  else
    store_u16 (out, v);
}

INLINE void
pack_integers (guint8 *out, const float *in, RspSample sample, int count, gssize ahead)
{
  const gssize size = rsp_sample_size (sample);
  guint8 tail[2 * sizeof (Vector)];
  int i = 0;

  for (; i + 4 * LANES <= count; i += 4 * LANES)
    {
      for (int line = 0; line < 4 * LANES * size; line += RSP_CACHE_LINE)
        rsp_prefetch (out + i * size + line, ahead);
      pack_group (out + i * size, in + i, sample, 4);
    }
  if (i < count)
    {
      pack_group (tail, in + i, sample, rsp_divide_up (count - i, LANES));
      memcpy (out + i * size, tail, (count - i) * size);
    }
}

static void
pack (guint8 *out, const float *in, RspSample sample, int count, gssize ahead)
{
  if (sample == RSP_SAMPLE_U8)
    pack_integers (out, in, RSP_SAMPLE_U8, count, ahead);
  else if (sample == RSP_SAMPLE_U16)
    pack_integers (out, in, RSP_SAMPLE_U16, count, ahead);
  else
    {
      const int whole = count - count % LANES;

      for (int i = 0; i < whole; i += LANES)
        {
          rsp_prefetch (out + i * sizeof (float), ahead);
          store (out + i * sizeof (float), load (in + i));
        }
      memcpy (out + whole * sizeof (float), in + whole, (count - whole) * sizeof (float));
    }
}

#ifdef LEVEL_STREAMS
/* The partial cache lines at both ends are shared with other tiles, and are written as usual. */
static void
stream (guint8 *out, const guint8 *in, int size, gssize ahead)
{
  const int head = MIN (size, (int) (-(guintptr) out % RSP_CACHE_LINE));
  const int end = size - (size - head) % RSP_CACHE_LINE;

  if (head > 0)
    rsp_prefetch (out, ahead);
  if (end < size)
    rsp_prefetch (out + end, ahead);
  memcpy (out, in, head);
  for (gssize i = head; i < end; i += sizeof (Vector))
    store_past_cache (out + i, load (in + i));
  memcpy (out + end, in + end, size - end);
}
#endif

static void
curve (float *row, const float *table, int channels, int count)
{
  const Integers alpha = alpha_lanes (channels);

  for (int i = 0; i < count; i += LANES)
    {
      const Vector v = load (row + i);
      const Integers bits =
          (Integers) clamp (magnitude (v), splat (RSP_CURVE_MIN), splat (RSP_CURVE_MAX));
      const Integers index = (bits - RSP_CURVE_FIRST_BITS) >> RSP_CURVE_SHIFT;
      const Vector fraction =
          to_floats (bits & ((1 << RSP_CURVE_SHIFT) - 1)) * (1.0F / (1 << RSP_CURVE_SHIFT));
      const Vector size = read_table (table, index, fraction);

      store (row + i, choose (alpha, v, (Vector) ((Integers) size | ((Integers) v & G_MININT32))));
    }
}

INLINE void
premultiply_pixels (float *row, float *straight, int channels, int count)
{
  const Integers is_alpha = alpha_lanes (channels);

  for (int i = 0; i < count; i += LANES)
    {
      const Vector v = load (row + i), alpha = spread_alpha (v, channels);

      if (straight)
        store (straight + i, choose (is_alpha | (alpha > 0), v, splat (NAN)));
      store (row + i, choose (is_alpha, v, v * alpha));
    }
}

static void
premultiply (float *row, float *straight, int channels, int count)
{
  if (channels == 2)
    premultiply_pixels (row, straight, 2, count);
  else
    premultiply_pixels (row, straight, 4, count);
}

INLINE Vector
bound_excess (Vector excess, Vector low, Vector high, Vector keep, RspHalos halos)
{
  const Vector zero = splat (0), one = splat (1), depth = RSP_HALO_DEPTH * magnitude (low);

  if (halos.has_highlights)
    {
      const Vector texture = choose (high > 1, zero, RSP_TEXTURE_OVERSHOOT * (high - low));

      excess = clamp (
          excess,
          -greater (depth, keep * (RSP_EDGE_OVERSHOOT * clamp (1 - low, zero, one) + texture)),
          greater (depth, keep * (RSP_CORNER_OVERSHOOT * clamp (high, zero, one) + texture)));
    }
  return halos.has_floor ? greater (excess, -depth) : excess;
}

INLINE Vector
restrain (Vector value, Vector low, Vector high, Vector keep, RspHalos halos)
{
  const Vector within = clamp (value, low, high),
               excess = bound_excess (keep * (value - within), low, high, keep, halos);
  const Integers noise = magnitude (excess) <= RSP_FLAT_NOISE * magnitude (within) + RSP_TINY;

  return choose ((low == high) & noise, within, within + excess);
}

INLINE void
resolve_alpha (float *row, const float *lows, const float *highs, RspHalos halos, int channels,
               int count)
{
  const Integers is_alpha = alpha_lanes (channels);
  const Vector zero = splat (0), one = splat (1), noise = splat (RSP_ALPHA_NOISE);

  for (int i = 0; i < count; i += LANES)
    {
      const Vector sums = load (row + i);
      Vector alpha = spread_alpha (sums, channels);
      Vector v = choose (is_alpha, sums, sums / greater (alpha, noise));

      if (lows)
        {
          const Vector low = load (lows + i), high = load (highs + i);
          const Vector trust =
              clamp (alpha / greater (spread_alpha (high, channels), noise), zero, one);

          v = restrain (v, low, high,
                        halos.keep * choose (is_alpha, choose (low == high, zero, one), trust),
                        halos);
          alpha = spread_alpha (v, channels);
        }
      v = choose (is_alpha & (alpha > 1 - RSP_ALPHA_NOISE), one, v);
      store (row + i, choose (alpha < noise, zero, v));
    }
}

static void
resolve (float *row, const float *low, const float *high, RspHalos halos, int channels, int count)
{
  if (channels == 2)
    resolve_alpha (row, low, high, halos, 2, count);
  else if (channels == 4)
    resolve_alpha (row, low, high, halos, 4, count);
  else if (low)
    for (int i = 0; i < count; i += LANES)
      store (row + i,
             restrain (load (row + i), load (low + i), load (high + i), splat (halos.keep), halos));
}
