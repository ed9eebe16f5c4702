/* The vector loop that interpolates a volume: the sums of vector-warp.h, once for each page. */
#pragma once

#include "core/simd/warp/vector-warp.h"

/* `degree` is as for weigh_points(). Gives the first taps. */
INLINE Integers
weigh_along (Vector *values, const RspRay *ray, const RspLattice *lattice, int axis, gssize at,
             const RspWeights *weights, int degree)
{
  const Doubles index = (Doubles){ EACH_OF_HALF (0) } + (double) at;
  const Doubles positions[2] = { ray->start[axis] + index * ray->step[axis],
                                 ray->start[axis] + (index + HALF) * ray->step[axis] };
  Integers first;
  const Vector fraction = split (positions, lattice->last[axis] + RSP_LAST_FRACTION, &first);

  if (degree)
    weigh_by_polynomials (values, weights->polynomials, fraction, degree + 1, degree);
  else
    weigh_anyhow (values, weights, &fraction);
  return first;
}

INLINE void
cast_as (float *out, const RspRay *ray, const RspLattice *lattice, const RspWeights *weights,
         int pixels, int degree, int channels)
{
  const Shape shape = { degree ? degree + 1 : weights->taps, .channels = channels };

  for (gssize at = 0; at < pixels; at += LANES)
    {
      Vector values[3 * RSP_MAX_WEIGHT_TAPS], sums[4] = { 0 };
      Integers first[3];

      EACH (axis, 3)
        first[axis] =
            weigh_along (values + axis * shape.taps, ray, lattice, (int) axis, at, weights, degree);

      const Points points = { .column = first[0] + first[2] * lattice->page, .row = first[1] };

      for (gssize z = 0; z < shape.taps; z++)
        {
          const RspPatch page = { lattice->data + z * lattice->page, lattice->stride,
                                  .plane = lattice->plane };
          Vector own[4] = { 0 };

          sum_apart (own, &page, &points, values, shape);
          EACH (c, channels)
            sums[c] += values[2 * shape.taps + z] * own[c];
        }
      store_pixels (out + at * channels, out + (at + HALF) * channels, sums, channels);
    }
}

static void
cast (float *out, const RspRay *ray, const RspLattice *lattice, const RspWeights *weights,
      int pixels)
{
  if (is_spline (weights) && weights->degree == 3)
    FOR_CHANNELS (lattice->channels, cast_as (out, ray, lattice, weights, pixels, 3, CHANNELS))
  else
    FOR_CHANNELS (lattice->channels, cast_as (out, ray, lattice, weights, pixels, 0, CHANNELS))
}
