/* Vector loops that interpolate at arbitrary points. See loops.h for what each does.
 *
 * Each lane is one point. The taps of a point are neighbours in memory, so its rows are summed
 * with plain loads; a transposition then turns those sums into lanes for the horizontal weights.
 * That needs no gather, and serves any number of taps and channels. */
#pragma once

#include "core/simd/vector-filters.h"

static void
project (double *x, double *y, const double start[3], const double step[3], int pixels)
{
  const double x0 = start[0], y0 = start[1], w0 = start[2], dx = step[0], dy = step[1],
               dw = step[2];
  const gboolean affine = w0 == 1 && dw == 0;
  Doubles index = { 0 };

  EACH (lane, LANES / 2)
    index[lane] = (double) lane;
  for (int i = 0; i < pixels; i += LANES / 2, index += LANES / 2.0)
    {
      Doubles across = x0 + index * dx, down = y0 + index * dy;

      if (!affine)
        {
          across /= w0 + index * dw;
          down /= w0 + index * dw;
        }
      store (x + i, (Vector) across);
      store (y + i, (Vector) down);
    }
}

/* Gives the fractions of the positions along one axis, and sets their first taps. */
INLINE Vector
locate (const RspPatch *patch, int axis, const double *coordinates, Integers *first)
{
  Doubles positions[2];

  EACH (half, 2)
    positions[half] =
        (Doubles) load (coordinates + half * LANES / 2) * patch->scale[axis] + patch->shift[axis];
  return split (positions, patch->last[axis] + 0.999, first);
}

INLINE void
weigh_by_polynomials (Vector *values, const float *polynomials, Vector fraction, int taps,
                      int degree)
{
  EACH (tap, taps)
    {
      const float *coefficients = polynomials + tap * (degree + 1);
      Vector weight = splat (coefficients[0]);

      EACH (power, degree)
        weight = weight * (fraction - 0.5F) + coefficients[power + 1];
      values[tap] = weight;
    }
}

static void
weigh (Vector *values, const RspWeights *weights, const Vector *fraction)
{
  const Vector position = *fraction * (float) RSP_WEIGHT_STEPS;
  const Integers step = __builtin_convertvector(position, Integers);

  for (int tap = 0; tap < weights->taps; tap++)
    {
      if (weights->table)
        {
          const float *table = weights->table + tap * (RSP_WEIGHT_STEPS + 2);
          const Vector below = gather (table, step);

          values[tap] = below + (position - to_floats (step)) * (gather (table + 1, step) - below);
        }
      else
        weigh_by_polynomials (values + tap, weights->polynomials + tap * (weights->degree + 1),
                              *fraction, 1, weights->degree);
      if (weights->on_knot)
        values[tap] = choose (*fraction < (float) (2 * RSP_KNOT_SLACK),
                              splat (weights->on_knot[tap]), values[tap]);
    }
}

#define ZIP(i, half) ((half) *LANES / 2 + (i) / 2 + (i) % 2 * LANES)
#define RED_GREEN(i, part) (((part) *LANES + (i)) / 3 + (((part) *LANES + (i)) % 3 == 1) * LANES)
#define WITH_BLUE(i, part) \
  (((part) *LANES + (i)) % 3 == 2 ? ((part) *LANES + (i)) / 3 + LANES : (i))
#define RGB(v, part) SHUFFLE (SHUFFLE ((v)[0], (v)[1], RED_GREEN, part), (v)[2], WITH_BLUE, part)

INLINE void
store_zipped (float *out, Vector a, Vector b)
{
  store (out, SHUFFLE (a, b, ZIP, 0));
  store (out + LANES, SHUFFLE (a, b, ZIP, 1));
}

/* Stores a vector for each channel as interleaved pixels. */
INLINE void
store_pixels (float *out, const Vector v[4], int channels)
{
  if (channels == 1)
    store (out, v[0]);
  else if (channels == 2)
    store_zipped (out, v[0], v[1]);
  else if (channels == 3)
    {
      store (out, RGB (v, 0));
      store (out + LANES, RGB (v, 1));
      store (out + 2 * LANES, RGB (v, 2));
    }
  else
    {
      store_zipped (out, SHUFFLE (v[0], v[2], ZIP, 0), SHUFFLE (v[1], v[3], ZIP, 0));
      store_zipped (out + 2 * LANES, SHUFFLE (v[0], v[2], ZIP, 1), SHUFFLE (v[1], v[3], ZIP, 1));
    }
}

/* What is known about LANES points before any coefficient is read. */
typedef struct
{
  Vector across[RSP_MAX_WEIGHT_TAPS];
  union
  {
    Vector vectors[RSP_MAX_WEIGHT_TAPS];
    float lanes[RSP_MAX_WEIGHT_TAPS][LANES];
  } down;
  union
  {
    Integers vector;
    gint32 lanes[LANES];
  } corner;
} Points;

#define IN_GROUP(i, lane) ((i) / 4 * 4 + (lane))

/* Sums the rows of four points. The loads of the rows are what limits the loop, so the four weights
 * are loaded at once and then shuffled. */
INLINE void
sum_rows (Vector v[4], const float *data, gssize stride, const Points *points, gssize lane,
          int taps)
{
  const float *corners[4];

  EACH (k, 4)
    corners[k] = data + points->corner.lanes[lane + k];
  _Pragma ("GCC unroll 4") for (int row = 0; row < taps; row++)
  {
    const Vector four = load_four (&points->down.lanes[row][lane]);
    const Vector weights[4] = { SHUFFLE (four, four, IN_GROUP, 0),
                                SHUFFLE (four, four, IN_GROUP, 1),
                                SHUFFLE (four, four, IN_GROUP, 2),
                                SHUFFLE (four, four, IN_GROUP, 3) };

    EACH (k, 4)
      v[k] += weights[k] * load (corners[k] + row * stride);
  }
}

/* Adds to `sums` the part of each point's rows that begins at float `first`, a multiple of LANES.
 * `channel` is that of its first float. */
INLINE void
add_part (Vector sums[4], const float *data, gssize stride, const Points *points, int first,
          int channel, int taps, int channels)
{
  Vector v[LANES] = { 0 };

  EACH (group, LANES / 4)
    sum_rows (v + 4 * group, data + first, stride, points, 4 * group, taps);
  transpose (v);
  EACH (k, LANES)
    if (first + k < taps * channels)
      sums[(channel + k) % channels] += v[k] * points->across[(first + k) / channels];
}

/* `degree` is that of plain polynomial weights, or 0 to allow for any kind. */
INLINE void
prepare (Points *points, const RspPatch *patch, const RspWeights *weights, const double *x,
         const double *y, int taps, int degree, int channels)
{
  Integers column, row;
  const Vector across = locate (patch, 0, x, &column), down = locate (patch, 1, y, &row);

  points->corner.vector = row * patch->stride + column * channels;
  if (degree)
    {
      weigh_by_polynomials (points->across, weights->polynomials, across, taps, degree);
      weigh_by_polynomials (points->down.vectors, weights->polynomials, down, taps, degree);
    }
  else
    {
      weigh (points->across, weights, &across);
      weigh (points->down.vectors, weights, &down);
    }
}

INLINE void
interpolate_points (float *out, const RspPatch *patch, const RspWeights *weights, const double *x,
                    const double *y, int pixels, int taps, int degree, int channels)
{
  /* After this many vectors, a row begins with its first channel again. */
  const int parts = channels == 3 ? 3 : 1;

  Points pair[2];

  /* Each vector of points is prepared a round early. Its long chain of conversions then runs while
   * the rows of the one before are being loaded. */
  prepare (&pair[0], patch, weights, x, y, taps, degree, channels);
  for (int i = 0; i < pixels; i += LANES)
    {
      const Points *points = &pair[i / LANES % 2];
      Vector sums[4] = { 0 };

      if (i + LANES < pixels)
        prepare (&pair[1 - i / LANES % 2], patch, weights, x + i + LANES, y + i + LANES, taps,
                 degree, channels);

      for (int first = 0; first < taps * channels; first += parts * LANES)
        EACH (part, parts)
          if (first + part * LANES < taps * channels)
            add_part (sums, patch->data, patch->stride, points, first + (int) part * LANES,
                      (int) part * LANES % channels, taps, channels);
      store_pixels (out + i * channels, sums, channels);
    }
}

static void
interpolate (float *out, const RspPatch *patch, const RspWeights *weights, const double *x,
             const double *y, int pixels)
{
  const RspPatch own = *patch;

  const int spline_taps =
      weights->taps == weights->degree + 1 && !weights->table && !weights->on_knot ? weights->taps
                                                                                   : 0;

  if (spline_taps == 4)
    FOR_CHANNELS (patch->channels,
                  interpolate_points (out, &own, weights, x, y, pixels, 4, 3, CHANNELS))
  else if (spline_taps == 6)
    FOR_CHANNELS (patch->channels,
                  interpolate_points (out, &own, weights, x, y, pixels, 6, 5, CHANNELS))
  else if (spline_taps == 8)
    FOR_CHANNELS (patch->channels,
                  interpolate_points (out, &own, weights, x, y, pixels, 8, 7, CHANNELS))
  else
    FOR_CHANNELS (patch->channels,
                  interpolate_points (out, &own, weights, x, y, pixels, weights->taps, 0, CHANNELS))
}
