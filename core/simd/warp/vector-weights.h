/* Weighs the taps of points, for the loop in vector-warp.h. */
#pragma once

#include "core/simd/warp/vector-points.h"

/* A vector of points has weights for its columns, and then for its rows. */
INLINE gssize
weight_count (int taps)
{
  return 2 * taps + HALF;
}

INLINE void
weigh_by_polynomials (Vector *values, const float *polynomials, Vector fraction, int taps,
                      int degree)
{
  Vector own[MAX_GROUP];

  EACH (tap, taps)
    own[tap] = splat (polynomials[tap * (degree + 1)]);
  EACH (power, degree)
    EACH (tap, taps)
      own[tap] = own[tap] * (fraction - 0.5F) + polynomials[tap * (degree + 1) + power + 1];
  EACH (tap, taps)
    values[tap] = own[tap];
}

static void
weigh_anyhow (Vector *values, const RspWeights *weights, const Vector *fraction)
{
  const Vector position = *fraction * (float) RSP_WEIGHT_STEPS;
  const Integers step = to_integers (position);

  for (int tap = 0; tap < weights->taps; tap++)
    {
      if (weights->table)
        values[tap] = read_table (weights->table + tap * RSP_WEIGHT_ENTRIES, step,
                                  position - to_floats (step));
      else
        weigh_by_polynomials (values + tap, weights->polynomials + tap * (weights->degree + 1),
                              *fraction, 1, weights->degree);
      if (weights->on_knot)
        values[tap] = choose (*fraction < (float) (2 * RSP_KNOT_SLACK),
                              splat (weights->on_knot[tap]), values[tap]);
    }
}

/* Huddled points share their rows, so a point's weight is 0 in those where it has no tap. */
INLINE void
share_rows (Vector *shared, const Vector *own, const Points *points, int taps)
{
  const int spread = points->spread;
  Integers queue[RSP_MAX_WEIGHT_TAPS + 1], wait = points->row;

  EACH (tap, taps)
    queue[tap] = (wait == 0) & (Integers) own[tap];
  queue[taps] = (Integers){ 0 };
  for (int y = 0; y < spread; y++)
    {
      *shared++ = (Vector) queue[0];
      wait -= 1;
      EACH (tap, taps)
        queue[tap] = (Integers) choose (wait == 0, own[tap], (Vector) queue[tap + 1]);
    }
  EACH (tap, taps)
    shared[tap] = (Vector) queue[tap];
}

/* `degree` is that of plain polynomial weights, or 0 to allow for any kind. */
INLINE void
weigh_points (Vector *restrict out, const Points *points, int count, const RspWeights *weights,
              int taps, int degree)
{
  const float *polynomials = weights->polynomials;

  for (const Points *p = points; p < points + count; p++, out += weight_count (taps))
    {
      Vector down[RSP_MAX_WEIGHT_TAPS];

      if (degree)
        {
          weigh_by_polynomials (out, polynomials, p->x, taps, degree);
          weigh_by_polynomials (down, polynomials, p->y, taps, degree);
        }
      else
        {
          weigh_anyhow (out, weights, &p->x);
          weigh_anyhow (down, weights, &p->y);
        }
      if (are_huddled (p))
        share_rows (out + taps, down, p, taps);
      else
        EACH (tap, taps)
          out[taps + tap] = down[tap];
    }
}

INLINE gboolean
is_spline (const RspWeights *weights)
{
  return weights->taps == weights->degree + 1 && !weights->table && !weights->on_knot;
}

static __attribute__ ((noinline)) void
weigh (Vector *restrict out, const Points *points, int count, const RspWeights *weights)
{
  const gboolean spline = is_spline (weights);

  if (spline && weights->taps == 4)
    weigh_points (out, points, count, weights, 4, 3);
  else if (spline && weights->taps == 6)
    weigh_points (out, points, count, weights, 6, 5);
  else if (spline && weights->taps == 8)
    weigh_points (out, points, count, weights, 8, 7);
  else
    weigh_points (out, points, count, weights, weights->taps, 0);
}
