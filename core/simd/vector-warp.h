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

/* Adds to `sums` the part of each point's rows that begins at float `first`, a multiple of LANES.
 * `channel` is that of its first float. */
INLINE void
add_part (Vector sums[4], const float *data, gssize stride, const Points *points, int first,
          int channel, int taps, int channels)
{
  Vector v[LANES];

  EACH (lane, LANES)
    v[lane] = points->down.lanes[0][lane] * load (data + first + points->corner.lanes[lane]);
  for (int row = 1; row < taps; row++)
    {
      const float *start = data + first + row * stride;

      EACH (lane, LANES)
        v[lane] += points->down.lanes[row][lane] * load (start + points->corner.lanes[lane]);
    }
  transpose (v);
  EACH (k, LANES)
    if (first + k < taps * channels)
      sums[(channel + k) % channels] += v[k] * points->across[(first + k) / channels];
}

/* `degree` is that of plain polynomial weights, or 0 to allow for any kind. */
INLINE void
interpolate_points (float *out, const RspPatch *patch, const RspWeights *weights, const double *x,
                    const double *y, int pixels, int taps, int degree, int channels)
{
  /* After this many vectors, a row begins with its first channel again. */
  const int parts = channels == 3 ? 3 : 1;

  for (int i = 0; i < pixels; i += LANES)
    {
      Vector sums[4] = { 0 };
      Integers column, row;
      Points points;
      const Vector across = locate (patch, 0, x + i, &column),
                   down = locate (patch, 1, y + i, &row);

      points.corner.vector = row * patch->stride + column * channels;
      if (degree)
        {
          weigh_by_polynomials (points.across, weights->polynomials, across, taps, degree);
          weigh_by_polynomials (points.down.vectors, weights->polynomials, down, taps, degree);
        }
      else
        {
          weigh (points.across, weights, &across);
          weigh (points.down.vectors, weights, &down);
        }
      /* Lanes are cheaper to load from memory than to extract from registers. */
      __asm__("" : "+m"(points));

      for (int first = 0; first < taps * channels; first += parts * LANES)
        EACH (part, parts)
          if (first + part * LANES < taps * channels)
            add_part (sums, patch->data, patch->stride, &points, first + (int) part * LANES,
                      (int) part * LANES % channels, taps, channels);
      store_pixels (out + i * channels, sums, channels);
    }
}

static void
interpolate (float *out, const RspPatch *patch, const RspWeights *weights, const double *x,
             const double *y, int pixels)
{
  const RspPatch own = *patch;

  if (weights->taps == 4 && weights->degree == 3 && !weights->table && !weights->on_knot)
    FOR_CHANNELS (patch->channels,
                  interpolate_points (out, &own, weights, x, y, pixels, 4, 3, CHANNELS))
  else
    FOR_CHANNELS (patch->channels,
                  interpolate_points (out, &own, weights, x, y, pixels, weights->taps, 0, CHANNELS))
}
