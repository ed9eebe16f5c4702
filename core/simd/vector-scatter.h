/* The vector loop of a vertical reduction. See loops.h for what it does.
 *
 * Each sample is loaded and converted once and meets all of its weights in registers. */
#pragma once

#include "core/simd/vector-pixels.h"

/* As many vectors side by side as leave room for their sums. */
#define SCATTER_GROUP (LANES == 16 ? 4 : 2)

/* What is constant in one version of the loop. */
typedef struct
{
  RspSample sample;
  gboolean checked;
  int alpha_channels; /* 0 if nothing is to be premultiplied */
} Kind;

/* Integers are scaled only when their sums are written. */
INLINE Vector
load_kind (const guint8 *from, Kind kind, Integers *all_finite)
{
  Vector v = load_sample (from, kind.sample);

  if (kind.checked)
    v = finite_or_zero (v, all_finite);
  if (kind.alpha_channels)
    v = choose (alpha_lanes (kind.alpha_channels), v,
                v * (spread_alpha (v, kind.alpha_channels) * unit_of (kind.sample)));
  return v;
}

INLINE void
scatter_group (const RspScatter *steps, gssize at, const RspSamples *in, gssize first, Kind kind,
               Integers *all_finite, int group)
{
  const gssize size = rsp_sample_size (kind.sample), ahead = in->ahead;
  Vector sums[RSP_SUMS][SCATTER_GROUP] = { 0 }, v[SCATTER_GROUP];

  for (int row = 0; row < steps->length; row++)
    {
      const guint8 *from = in->rows[row] + first * size;
      const guint ends = steps->rows[row].ends;

      EACH (k, group)
        {
          if (k * LANES * size % CACHE_LINE == 0)
            prefetch (from + k * LANES * size, ahead);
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
                store (out + k * LANES, sums[sum][k] * unit_of (kind.sample)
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

  FOR_GROUPS_OF (SCATTER_GROUP, count, scatter_group (steps, at, in, i, kind, &all_finite, GROUP))
  FOR_GROUPS_OF (1, count, scatter_group (steps, at, in, i, kind, &all_finite, GROUP))
  return kind.checked && any_negative (~all_finite);
}

INLINE gboolean
scatter_sample (const RspScatter *steps, int at, const RspSamples *in, RspSample sample, int count)
{
  const gboolean checked = sample == RSP_SAMPLE_FLOAT;

  if (in->channels == 2)
    return scatter_kind (steps, at, in, (Kind){ sample, checked, 2 }, count);
  if (in->channels == 4)
    return scatter_kind (steps, at, in, (Kind){ sample, checked, 4 }, count);
  return scatter_kind (steps, at, in, (Kind){ sample, checked, 0 }, count);
}

static gboolean
scatter (const RspScatter *steps, int at, const RspSamples *in, int count)
{
  if (in->decoded)
    return scatter_kind (steps, at, in, (Kind){ RSP_SAMPLE_FLOAT, FALSE, 0 }, count);
  if (in->sample == RSP_SAMPLE_U8)
    return scatter_sample (steps, at, in, RSP_SAMPLE_U8, count);
  if (in->sample == RSP_SAMPLE_U16)
    return scatter_sample (steps, at, in, RSP_SAMPLE_U16, count);
  return scatter_sample (steps, at, in, RSP_SAMPLE_FLOAT, count);
}
