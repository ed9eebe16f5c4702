/* The vector loop for the halo control of a warp. See loops.h for what it does. */
#pragma once

#include "core/simd/levels/vector-interleave.h"
#include "core/simd/warp/vector-points.h"

/* Offsets of the four samples around each point. On a sample's row or column, some are the same. */
INLINE void
find_neighbours (gint32 offsets[4][LANES], const RspLine *line, gssize at, const RspPatch *samples)
{
  const float slack = (float) (2 * RSP_KNOT_SLACK);
  Doubles x[2], y[2];
  Integers column, row;

  EACH (i, 2)
    read_line (&x[i], &y[i], line, at + i * HALF);

  const Integers right = (locate (samples, 0, x, &column) > slack) & samples->channels;
  const Integers below = (locate (samples, 1, y, &row) > slack) & samples->stride;
  const Integers corner = row * samples->stride + column * samples->channels;

  store_lanes (offsets[0], corner);
  store_lanes (offsets[1], corner + right);
  store_lanes (offsets[2], corner + below);
  store_lanes (offsets[3], corner + below + right);
}

/* Each group of four lanes holds one pixel, until a transposition gives each channel a vector. */
INLINE void
ranges_of (float *low, float *high, const RspLine *line, RspPatch samples, int channels, int pixels)
{
  for (gssize at = 0; at < pixels; at += LANES)
    {
      gint32 offsets[4][LANES];
      Vector least[4], most[4];

      find_neighbours (offsets, line, at, &samples);
      EACH (k, 4)
        {
          least[k] = splat (INFINITY);
          most[k] = splat (-INFINITY);
          EACH (neighbour, 4)
            {
              const Vector v = load_groups (samples.data, offsets[neighbour] + k);

              least[k] = lesser (v, least[k]);
              most[k] = greater (v, most[k]);
            }
        }
      transpose_groups (least);
      transpose_groups (most);
      store_pixels (low + at * channels, low + (at + HALF) * channels, least, channels);
      store_pixels (high + at * channels, high + (at + HALF) * channels, most, channels);
    }
}

static void
ranges (float *low, float *high, const RspLine *line, const RspPatch *samples, int pixels)
{
  FOR_CHANNELS (samples->channels, ranges_of (low, high, line, *samples, CHANNELS, pixels))
}
