/* The vector loop of a vertical reduction. See loops.h for what it does.
 *
 * Each sample is loaded and converted once and meets all of its weights in registers. */
#pragma once

#include "core/simd/vector-pixels.h"

/* As many vectors side by side as leave room for their sums. */
#define SCATTER_GROUP (LANES == 16 ? 4 : 3)

/* The rows of a block are as many streams. Asking for each a little ahead keeps them all flowing. */
#define AHEAD (4 * CACHE_LINE)

/* What is constant in one version of the loop. */
typedef struct
{
  RspSample sample;
  gboolean decoded;
  int alpha_channels; /* 0 if nothing is to be premultiplied */
} Kind;

/* Integers are scaled only when their sums are written. */
INLINE float
unit_of_kind (Kind kind)
{
  const float unit = unit_of (kind.sample);

  return kind.alpha_channels ? unit * unit : unit;
}

#define BUT_ALPHA(i, channels) ((i) + (((i) + 1) % (channels) == 0) * LANES)

INLINE Vector
load_kind (const guint8 *from, Kind kind, Integers *all_finite)
{
  const Vector opaque = splat (1 / unit_of (kind.sample));
  Vector v = load_sample (from, kind.sample);

  if (kind.sample == RSP_SAMPLE_FLOAT && !kind.decoded)
    v = finite_or_zero (v, all_finite);
  if (kind.alpha_channels == 2)
    v *= SHUFFLE (spread_alpha (v, 2), opaque, BUT_ALPHA, 2);
  if (kind.alpha_channels == 4)
    v *= SHUFFLE (spread_alpha (v, 4), opaque, BUT_ALPHA, 4);
  return v;
}

INLINE void
scatter_group (const RspScatter *steps, gssize at, const RspSamples *in, gssize first, Kind kind,
               Integers *all_finite, int group)
{
  const gssize size = rsp_sample_size (kind.sample);
  Vector sums[RSP_SUMS][SCATTER_GROUP] = { 0 }, v[SCATTER_GROUP];

  for (int row = 0; row < steps->length; row++)
    {
      const guint8 *from = in->rows[row] + first * size;
      const guint ends = steps->rows[row].ends;

      EACH (k, group)
        {
          if (k * LANES * size % CACHE_LINE == 0 && !kind.decoded)
            prefetch (from + k * LANES * size, AHEAD);
          v[k] = load_kind (from + k * LANES * size, kind, all_finite);
        }
      EACH (sum, RSP_SUMS)
        EACH (k, group)
          sums[sum][k] += steps->rows[row].weights[sum] * v[k];
      if (!ends)
        continue;

      EACH (sum, RSP_SUMS)
        if (ends >> sum & 1)
          {
            float *out = steps->rows[row].outputs[sum] + at + first;
            const gboolean resumes = steps->rows[row].resumes >> sum & 1;

            EACH (k, group)
              {
                store (out + k * LANES, sums[sum][k] * unit_of_kind (kind)
                                            + (resumes ? load (out + k * LANES) : splat (0)));
                sums[sum][k] = splat (0);
              }
          }
    }
}

INLINE gboolean
scatter_kind (const RspScatter *steps, int at, const RspSamples *in, Kind kind, int count)
{
  Integers all_finite = ~(Integers){ 0 };
  int i = 0;

  /* Any work on the samples takes registers of its own. */
  if (LANES == 16 || kind.decoded || (kind.sample != RSP_SAMPLE_FLOAT && !kind.alpha_channels))
    FOR_GROUPS_OF (SCATTER_GROUP, count, scatter_group (steps, at, in, i, kind, &all_finite, GROUP))
  FOR_GROUPS_OF (2, count, scatter_group (steps, at, in, i, kind, &all_finite, GROUP))
  FOR_GROUPS_OF (1, count, scatter_group (steps, at, in, i, kind, &all_finite, GROUP))
  return any_negative (~all_finite);
}

INLINE gboolean
scatter_sample (const RspScatter *steps, int at, const RspSamples *in, RspSample sample, int count)
{
  if (in->channels == 2)
    return scatter_kind (steps, at, in, (Kind){ sample, FALSE, 2 }, count);
  if (in->channels == 4)
    return scatter_kind (steps, at, in, (Kind){ sample, FALSE, 4 }, count);
  return scatter_kind (steps, at, in, (Kind){ sample, FALSE, 0 }, count);
}

static gboolean
scatter (const RspScatter *steps, int at, const RspSamples *in, int count)
{
  /* The next block begins where no stream has been. */
  for (int i = 0; in->ahead && i < steps->length * AHEAD; i += CACHE_LINE)
    prefetch (in->rows[i / AHEAD] + i % AHEAD, in->ahead);
  if (in->decoded)
    return scatter_kind (steps, at, in, (Kind){ RSP_SAMPLE_FLOAT, TRUE, 0 }, count);
  if (in->sample == RSP_SAMPLE_U8)
    return scatter_sample (steps, at, in, RSP_SAMPLE_U8, count);
  if (in->sample == RSP_SAMPLE_U16)
    return scatter_sample (steps, at, in, RSP_SAMPLE_U16, count);
  return scatter_sample (steps, at, in, RSP_SAMPLE_FLOAT, count);
}
