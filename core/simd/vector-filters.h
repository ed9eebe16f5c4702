/* Vector loops of the separable steps. See loops.h for what each does. */
#pragma once

#include "core/simd/vector-lanes.h"

INLINE void
combine_group (float *out, const float *const *rows, gssize offset, const float *weights, int taps,
               int group)
{
  Vector sums[MAX_GROUP];

  EACH (k, group)
    sums[k] = weights[0] * load (rows[0] + offset + k * LANES);
  for (int t = 1; t < taps; t++)
    EACH (k, group)
      sums[k] += weights[t] * load (rows[t] + offset + k * LANES);
  EACH (k, group)
    store (out + k * LANES, sums[k]);
}

static void
combine (float *restrict out, const float *const *rows, const float *weights, int taps, int count)
{
  if (taps == 4)
    FOR_GROUPS (count, combine_group (out + i, rows, i, weights, 4, GROUP));
  else
    FOR_GROUPS (count, combine_group (out + i, rows, i, weights, taps, GROUP));
}

INLINE void
transpose_square (float *out, gssize out_stride, const float *in, gssize in_stride)
{
  Vector v[LANES];

  EACH (k, LANES)
    v[k] = load (in + k * in_stride);
  transpose (v);
  EACH (k, LANES)
    store (out + k * out_stride, v[k]);
}

static void
to_columns (float *columns, const float *rows, gssize stride, int count)
{
  for (gssize i = 0; i < count; i += LANES)
    for (int row = 0; row < RSP_BLOCK; row += LANES)
      transpose_square (columns + i * RSP_BLOCK + row, RSP_BLOCK, rows + row * stride + i, stride);
}

static void
to_rows (float *rows, gssize stride, const float *columns, int count)
{
  for (gssize i = 0; i < count; i += LANES)
    for (int row = 0; row < RSP_BLOCK; row += LANES)
      transpose_square (rows + row * stride + i, stride, columns + i * RSP_BLOCK + row, RSP_BLOCK);
}

INLINE void
band_group (float *out, const float *in, gssize size, const float *weights, int taps,
            gboolean resume, int group)
{
  Vector sums[MAX_GROUP];

  EACH (k, group)
    sums[k] = weights[0] * load (in + k * LANES);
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
      const float *weights = matrix.weights + (gssize) matrix.phases[j] * matrix.taps + first;
      const float *pixel = in + (matrix.starts[j] - origin + first) * size;

      FOR_GROUPS (size, band_group (out + i, pixel + i, size, weights, taps, first > 0, GROUP));
    }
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
  for (int first = 0; first < matrix->taps; first += RSP_SUM_PART)
    {
      const int taps = MIN (RSP_SUM_PART, matrix->taps - first);

      FOR_CHANNELS (channels,
                    band_part (out, in, origin, *matrix, first, taps, CHANNELS * RSP_BLOCK, pixels))
    }
}
