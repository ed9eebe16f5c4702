/* The vector loops of a network's layers. Each lane is a channel. */
#pragma once

#include "core/simd/levels/vector-lanes.h"

/* So many pixels or tiles are multiplied at once, with two vectors of sums each. These nearly fill the
 * registers, and the points of so many tiles stay in the first-level cache. */
#define FIRST_BATCH (LANES == 16 ? 8 : 4)
#define BATCH (LANES == 16 ? 8 : 6)

typedef struct
{
  const float *data;
  gssize row, column; /* steps */
} Factor;

/* `rows` rows of `left` times `vectors` vectors of the columns of `weights`, plus `bias` if there is
 * one. All but `left` have rows of `channels` floats. */
INLINE void
multiply (float *out, Factor left, const float *weights, const float *bias, int inner,
          gssize channels, int rows, int vectors)
{
  Vector sums[MAX_GROUP][2];

  EACH (r, rows)
    EACH (v, vectors)
      sums[r][v] = bias ? load (bias + r * channels + v * LANES) : splat (0);
  for (gssize i = 0; i < inner; i++)
    EACH (r, rows)
      EACH (v, vectors)
        sums[r][v] +=
            left.data[r * left.row + i * left.column] * load (weights + i * channels + v * LANES);
  EACH (r, rows)
    EACH (v, vectors)
      store (out + r * channels + v * LANES, sums[r][v]);
}

/* The differences of a block of pixels, tap by tap. */
INLINE void
gather_differences (float *out, const RspPlanar *in, const RspFirstLayer *layer)
{
  for (gssize plane = 0; plane < layer->planes; plane++)
    for (gssize row = 0; row < layer->side; row++)
      for (gssize column = 0; column < layer->side; column++, out += RSP_BLOCK)
        {
          const float *corner = in->data + plane * in->plane,
                      *tap = corner + row * in->stride + column,
                      *middle = corner + layer->side / 2 * (in->stride + 1);

          if (layer->stride == 1)
            EACH (v, RSP_BLOCK / LANES)
              store (out + v * LANES, load (tap + v * LANES) - load (middle + v * LANES));
          else
            EACH (x, RSP_BLOCK)
              out[x] = tap[x * layer->stride] - middle[x * layer->stride];
        }
}

INLINE void
convolve_block (float *out, const RspPlanar *in, const RspFirstLayer *layer, const float *bias,
                gssize channels)
{
  float differences[RSP_MOST_FIRST_TAPS * RSP_BLOCK];

  gather_differences (differences, in, layer);
  for (gssize x = 0; x < RSP_BLOCK; x += FIRST_BATCH)
    for (gssize k = 0; k < channels; k += 2L * LANES)
      multiply (out + x * channels + k, (Factor){ differences + x, 1, RSP_BLOCK },
                layer->weights + k, bias + x % RSP_BIAS_PERIOD * channels + k,
                layer->planes * layer->side * layer->side, channels, FIRST_BATCH,
                channels > LANES ? 2 : 1);
}

static void
convolve_planes (float *out, const RspPlanar *in, const RspFirstLayer *layer, const float *bias,
                 int pixels)
{
  for (gssize x = 0; x < pixels; x += RSP_BLOCK)
    {
      const RspPlanar here = { in->data + x * layer->stride, in->stride, in->plane };

      if (layer->channels == RSP_MOST_CHANNELS)
        convolve_block (out + x * layer->channels, &here, layer, bias, RSP_MOST_CHANNELS);
      else
        convolve_block (out + x * layer->channels, &here, layer, bias, RSP_MOST_CHANNELS / 2);
    }
}

/* Winograd's transforms along one axis, for the points 0, 1, -1, 2, -2 and infinity. */
INLINE void
to_points (Vector v[RSP_WINOGRAD_SIDE])
{
  const Vector even = v[4] - 4 * v[2], odd = v[3] - 4 * v[1], wide_even = v[4] - v[2],
               wide_odd = v[3] - v[1];

  v[0] = 4 * v[0] + (even - v[2]);
  v[5] = v[5] - v[3] - 4 * wide_odd;
  v[1] = even + odd;
  v[2] = even - odd;
  v[3] = wide_even + 2 * wide_odd;
  v[4] = wide_even - 2 * wide_odd;
}

INLINE void
from_points (Vector v[RSP_WINOGRAD_SIDE])
{
  const Vector even = v[1] + v[2], odd = v[1] - v[2], wide_even = v[3] + v[4],
               wide_odd = v[3] - v[4];

  v[0] += even + wide_even;
  v[1] = odd + 2 * wide_odd;
  v[2] = even + 4 * wide_even;
  v[3] = odd + 8 * wide_odd + v[5];
}

/* Rectifies a vector of a tile's channels, and leaves its points `step` floats apart. It gives a vector
 * that is zero only if all of them are. */
INLINE Vector
transform_tile (float *points, gssize step, const float *tile, gssize stride, gssize channels)
{
  Vector rows[RSP_WINOGRAD_SIDE][RSP_WINOGRAD_SIDE], most = { 0 };

  EACH (y, RSP_WINOGRAD_SIDE)
    {
      EACH (x, RSP_WINOGRAD_SIDE)
        rows[y][x] = greater (load (tile + y * stride + x * channels), splat (0));
      to_points (rows[y]);
    }
  EACH (x, RSP_WINOGRAD_SIDE)
    {
      Vector column[RSP_WINOGRAD_SIDE];

      EACH (y, RSP_WINOGRAD_SIDE)
        column[y] = rows[y][x];
      to_points (column);
      EACH (y, RSP_WINOGRAD_SIDE)
        {
          store (points + (y * RSP_WINOGRAD_SIDE + x) * step, column[y]);
          most = (Vector) ((Integers) most | (Integers) column[y]);
        }
    }
  return most;
}

INLINE void
restore_tile (float *tile, gssize stride, const float *points, gssize step, gssize channels,
              gboolean residual)
{
  Vector columns[RSP_WINOGRAD_SIDE][RSP_WINOGRAD_SIDE];

  EACH (x, RSP_WINOGRAD_SIDE)
    {
      EACH (y, RSP_WINOGRAD_SIDE)
        columns[x][y] = load (points + (y * RSP_WINOGRAD_SIDE + x) * step);
      from_points (columns[x]);
    }
  EACH (y, RSP_WINOGRAD_TILE)
    {
      Vector row[RSP_WINOGRAD_SIDE];

      EACH (x, RSP_WINOGRAD_SIDE)
        row[x] = columns[x][y];
      from_points (row);
      EACH (x, RSP_WINOGRAD_TILE)
        store (tile + y * stride + x * channels,
               residual ? row[x] + load (tile + (y + 1) * stride + (x + 1) * channels) : row[x]);
    }
}

/* While a batch is multiplied, each point fetches a share of what the next batch adds to the strip. */
INLINE void
prefetch_share (const float *next, gssize point, gssize stride, gssize channels)
{
  const gssize line = 16,
               lines = (gssize) BATCH * RSP_WINOGRAD_TILE * channels / line / RSP_WINOGRAD_SIDE + 1;

  for (gssize i = 0; i < lines; i++)
    __builtin_prefetch (next + point % RSP_WINOGRAD_SIDE * stride
                            + (point / RSP_WINOGRAD_SIDE * lines + i) * line,
                        0, 2);
}

/* Each point's products take the place of the point before it. */
INLINE void
multiply_shaped (float *products, const RspLayer *layer, const float *next, gssize stride,
                 gssize channels, int vectors)
{
  const gssize step = BATCH * channels;

  for (gssize p = 0; p < RSP_WINOGRAD_POINTS; p++, products += step)
    {
      prefetch_share (next, p, stride, channels);
      for (gssize k = 0; k < layer->outputs; k += 2L * LANES)
        multiply (products + k, (Factor){ products + step, channels, 1 },
                  layer->transformed + p * channels * channels + k, NULL, (int) channels, channels,
                  BATCH, vectors);
    }
}

/* Inlined, it would share the registers with the transforms, and a sum would lie in memory. */
static __attribute__ ((noinline)) void
multiply_points (float *products, const RspLayer *layer, const float *next, gssize stride)
{
  if (layer->outputs <= LANES)
    multiply_shaped (products, layer, next, stride, layer->channels, 1);
  else if (layer->channels == RSP_MOST_CHANNELS)
    multiply_shaped (products, layer, next, stride, RSP_MOST_CHANNELS, 2);
  else
    multiply_shaped (products, layer, next, stride, RSP_MOST_CHANNELS / 2, 2);
}

/* Where the picture is flat, all points are zero, and so are their products. */
INLINE void
convolve_tiles (float *const tiles[BATCH], int count, gssize stride, const RspLayer *layer,
                gssize channels)
{
  float products[(1 + RSP_WINOGRAD_POINTS) * BATCH * RSP_MOST_CHANNELS]
      __attribute__ ((aligned (64)));
  const gssize step = BATCH * channels;
  float *points = products + step;
  Integers any = { 0 };

  for (gssize t = 0; t < BATCH; t++)
    for (gssize k = 0; k < channels; k += LANES)
      any |= (Integers) transform_tile (points + t * channels + k, step,
                                        tiles[MIN (t, count - 1)] + k, stride, channels);

  const gboolean flat = !any_negative (any << 1 != 0);

  if (!flat)
    multiply_points (products, layer, tiles[count - 1] + RSP_WINOGRAD_SIDE * channels, stride);
  for (gssize t = 0; t < count; t++)
    for (gssize k = 0; k < layer->outputs; k += LANES)
      restore_tile (tiles[t] + k, stride, (flat ? points : products) + t * channels + k, step,
                    channels, layer->residual);
}

static void
convolve (float *pixels, gssize stride, const RspLayer *layer, int width, int height)
{
  const gssize across = width / RSP_WINOGRAD_TILE, all = across * (height / RSP_WINOGRAD_TILE);

  for (gssize first = 0; first < all; first += BATCH)
    {
      const int count = (int) MIN (all - first, BATCH);
      float *tiles[BATCH];

      for (gssize t = 0; t < count; t++)
        tiles[t] = pixels
                   + RSP_WINOGRAD_TILE
                         * ((first + t) / across * stride + (first + t) % across * layer->channels);
      if (layer->channels == RSP_MOST_CHANNELS)
        convolve_tiles (tiles, count, stride, layer, RSP_MOST_CHANNELS);
      else
        convolve_tiles (tiles, count, stride, layer, RSP_MOST_CHANNELS / 2);
    }
}
