/* The vector loops that gather rows, and that transpose them. See loops.h for what each does. */
#pragma once

#include "core/simd/levels/vector-lanes.h"

INLINE void
combine_group (float *out, const float *const *rows, gssize offset, const float *weights, int taps,
               int group)
{
  Vector sums[MAX_GROUP];

  EACH (k, group)
    sums[k] = weights[0] * load (rows[0] + offset + k * LANES);
  UNROLL_FOUR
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

/* Loads fill each group of four lanes from a row of its own, which leaves the shuffles within groups. */
INLINE void
transpose_four (float *out, gssize out_stride, const float *in, gssize in_stride)
{
  Vector v[4];

  EACH (k, 4)
    v[k] = load_apart (in + k * in_stride, 4 * in_stride);
  transpose_groups (v);
  EACH (k, 4)
    store (out + k * out_stride, v[k]);
}

static void
to_columns (float *columns, const float *rows, gssize stride, int count)
{
  for (int row = 0; row < RSP_BLOCK; row += LANES)
    for (gssize i = 0; i < count; i += RSP_BLOCK)
      EACH (k, RSP_BLOCK / 4)
        transpose_four (columns + (i + 4 * k) * RSP_BLOCK + row, RSP_BLOCK,
                        rows + row * stride + i + 4 * k, stride);
}

static void
to_rows (float *rows, gssize stride, const float *columns, int count)
{
  for (gssize i = 0; i < count; i += RSP_BLOCK)
    for (int row = 0; row < RSP_BLOCK; row += 4)
      EACH (k, RSP_BLOCK / LANES)
        transpose_four (rows + row * stride + i + k * LANES, stride,
                        columns + (i + k * LANES) * RSP_BLOCK + row, RSP_BLOCK);
}
