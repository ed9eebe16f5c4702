/* The vector loop that applies a banded matrix along transposed pixels. See loops.h for what it does. */
#pragma once

#include "core/simd/levels/vector-lanes.h"

INLINE const float *
weights_of (RspBand matrix, int output)
{
  return matrix.weights + (gssize) matrix.phases[output] * matrix.taps;
}

INLINE void
band_group (float *out, const float *in, gssize size, const float *weights, int taps,
            gboolean resume, int group)
{
  Vector sums[MAX_GROUP];

  EACH (k, group)
    sums[k] = weights[0] * load (in + k * LANES);
  UNROLL_FOUR
  for (int t = 1; t < taps; t++)
    EACH (k, group)
      sums[k] += weights[t] * load (in + t * size + k * LANES);
  if (resume)
    EACH (k, group)
      sums[k] += load (out + k * LANES);
  EACH (k, group)
    store (out + k * LANES, sums[k]);
}

/* Applies `taps` of the band's taps, from `first` on. */
INLINE void
band_part (float *out, const float *in, int origin, RspBand matrix, int first, int taps,
           gssize size, int pixels)
{
  for (int j = 0; j < pixels; j++, out += size)
    {
      const float *weights = weights_of (matrix, j) + first;
      const float *pixel = in + (matrix.starts[j] - origin + first) * size;

      FOR_GROUPS (size, band_group (out + i, pixel + i, size, weights, taps, first > 0, GROUP));
    }
}

/* Two neighbours of a reduction, which share the loads of the taps that both have. The second begins
 * `shift` taps later. */
INLINE void
band_pair_group (float *out, const float *in, gssize size, const float *const weights[2],
                 gssize shift, gssize taps, int group)
{
  Vector sums[2][MAX_GROUP] = { 0 };
  gssize t = 0;

  for (; t < shift; t++, in += size)
    EACH (k, group)
      sums[0][k] += weights[0][t] * load (in + k * LANES);
  for (; t < taps; t++, in += size)
    EACH (k, group)
      {
        const Vector v = load_once (in + k * LANES);

        sums[0][k] += weights[0][t] * v;
        sums[1][k] += weights[1][t - shift] * v;
      }
  for (t -= shift; t < taps; t++, in += size)
    EACH (k, group)
      sums[1][k] += weights[1][t] * load (in + k * LANES);
  EACH (i, 2)
    EACH (k, group)
      store (out + i * size + k * LANES, sums[i][k]);
}

/* Makes pixels in pairs for as long as those overlap, and gives their number. */
INLINE int
band_pairs (float *out, const float *in, int origin, RspBand matrix, gssize size, int pixels)
{
  const int group = size / LANES % 6 == 0 ? 6 : MIN (size / LANES, 4);
  int j = 0;

  for (; j + 1 < pixels && matrix.starts[j + 1] - matrix.starts[j] <= matrix.taps;
       j += 2, out += 2 * size)
    {
      const float *const weights[2] = { weights_of (matrix, j), weights_of (matrix, j + 1) };

      for (gssize i = 0; i < size; i += group * LANES)
        band_pair_group (out + i, in + (matrix.starts[j] - origin) * size + i, size, weights,
                         matrix.starts[j + 1] - matrix.starts[j], matrix.taps, group);
    }
  return j;
}

static void
band (float *out, const float *in, int origin, const RspBand *matrix, int channels, int pixels)
{
  if (matrix->taps == 4)
    {
      FOR_CHANNELS (channels,
                    band_part (out, in, origin, *matrix, 0, 4, CHANNELS * RSP_BLOCK, pixels))
      return;
    }

  RspBand rest = *matrix;
  int done = 0;

  if (rest.taps <= RSP_SUM_PART)
    FOR_CHANNELS (channels, done = band_pairs (out, in, origin, rest, CHANNELS * RSP_BLOCK, pixels))
  rest.starts += done;
  rest.phases += done;
  out += (gssize) done * channels * RSP_BLOCK;
  for (int first = 0; first < matrix->taps; first += RSP_SUM_PART)
    {
      const int taps = MIN (RSP_SUM_PART, matrix->taps - first);

      FOR_CHANNELS (channels, band_part (out, in, origin, rest, first, taps, CHANNELS * RSP_BLOCK,
                                         pixels - done))
    }
}
