/* The vector loops of a network's layers: they round each pixel's window, and gather it in orbits. Each lane is
 * a pixel; plain-convolution.c explains the steps. */
#pragma once

#include "core/simd/levels/vector-interleave.h"
#include "core/simd/network/vector-products.h"

INLINE Vector
load_tap (const float *corner, gssize stride, RspTap tap, int side)
{
  const float *from = corner + rsp_tap_offset (tap, side, stride);

  return side % 2 ? load (from) : SHUFFLE (load (from), load (from + LANES), ALTERNATE, 0);
}

/* Gives their peak. */
INLINE Vector
read_window (Vector values[][RSP_SYMMETRIES], const float *corner, gssize stride, int side)
{
  Vector inner[4], outer[4], peak = { 0 };

  EACH (g, 4)
    {
      inner[g] = load_tap (corner, stride, rsp_tap_moved ((int) g, rsp_window_tap (0, side)), side);
      outer[g] =
          load_tap (corner, stride, rsp_tap_moved ((int) g, (RspTap){ side - 1, side - 1 }), side);
    }

  const float share = 0.25F / (float) (side - 1);
  const Vector middle = (inner[0] + inner[3] + (inner[1] + inner[2])) / 4,
               across = (Vector) ((Integers) (share * (outer[0] + outer[2] - (outer[1] + outer[3])))
                                  & ~7),
               down = (Vector) ((Integers) (share * (outer[0] + outer[1] - (outer[2] + outer[3])))
                                & ~7);

  EACH (orbit, RSP_WINDOW_ORBITS)
    {
      Vector most = { 0 };

      EACH (g, RSP_SYMMETRIES)
        {
          const RspTap tap = rsp_tap_moved ((int) g, rsp_window_tap ((int) orbit, side));

          values[orbit][g] = load_tap (corner, stride, tap, side) - middle
                             - (across * (float) tap.x + down * (float) tap.y);
          most = greater (magnitude (values[orbit][g]), most);
        }
      peak = greater (most, peak);
    }
  return peak;
}

/* Adding 1.5 times 2^23 leaves the nearest whole number in the low bits. */
INLINE Words
round_pair (Vector low, Vector high)
{
  return (Words) (((Naturals) (low + 0x1.8p23F) & 0xffff) | (Naturals) (high + 0x1.8p23F) << 16);
}

/* FALSE if all of its windows are flat. */
static gboolean
gather_planes (Batch *batch, gssize v, const float *corner, const RspPlanar *in,
               const RspLayer *layer)
{
  Vector values[RSP_MOST_ORBITS][RSP_SYMMETRIES], peak = { 0 };

  for (gssize orbit = 0; orbit < layer->orbits; orbit += RSP_WINDOW_ORBITS, corner += in->plane)
    peak = greater (layer->side == 5 ? read_window (values + orbit, corner, in->stride, 5)
                                     : read_window (values + orbit, corner, in->stride, 6),
                    peak);
  batch->scales[v] = scale_of (peak);

  const Vector steps = steps_for (batch->scales[v], RSP_VALUE_BITS - 1);

  for (gssize pair = 0; pair < layer->orbits / 2; pair++)
    {
      Words words[RSP_SYMMETRIES];

      EACH (g, RSP_SYMMETRIES)
        words[g] = round_pair (steps * values[2 * pair][g], steps * values[2 * pair + 1][g]);
      put_orbits (batch, pair, v, words);
    }
  return any_negative (peak > 0);
}

static void
convolve_planes (const RspPlanar *out, const RspPlanar *in, const RspLayer *layer,
                 const float *bias, int pixels)
{
  Batch batch = { 0 };

  for (gssize x = 0; x < pixels; x += (gssize) BATCH * LANES)
    {
      const gssize count = MIN ((pixels - x) / LANES, BATCH);
      gboolean flat = TRUE;

      for (gssize v = 0; v < count; v++)
        flat &= !gather_planes (&batch, v, in->data + (x + v * LANES) * layer->stride, in, layer);
      apply_batch (out, x, count, &batch, flat, layer, bias);
    }
}

INLINE Vector
find_peak (const float *from, gssize plane, int fields)
{
  Vector peaks[4] = { 0 };

  for (gssize k = 0; k < fields; k++, from += RSP_SYMMETRIES * plane)
    EACH (g, RSP_SYMMETRIES)
      peaks[g % 4] = greater (load (from + g * plane), peaks[g % 4]);
  return greater (greater (peaks[0], peaks[1]), greater (peaks[2], peaks[3]));
}

INLINE Integers
load_rectified (const float *from, Vector steps)
{
  return to_integers (steps * greater (load (from), splat (0)));
}

static void
rectify (const RspRectified *out, const RspPlanar *in, int fields, int pixels)
{
  const RspRectified row = *out;
  const gssize plane = in->plane, field = RSP_SYMMETRIES * plane;

  for (gssize x = 0; x < pixels; x += LANES)
    store (row.scales + x, scale_of (find_peak (in->data + x, plane, fields)));
  for (gssize pair = 0; pair < fields / 2; pair++)
    for (gssize x = 0; x < pixels; x += LANES)
      {
        const Vector steps = steps_for (load (row.scales + x), RSP_PIXEL_BITS - 1);
        const float *from = in->data + 2 * pair * field + x;

        EACH (g, RSP_SYMMETRIES)
          store (row.pairs + (pair * RSP_SYMMETRIES + g) * row.plane + x,
                 (Vector) (load_rectified (from + g * plane, steps)
                           | load_rectified (from + field + g * plane, steps) << 16));
      }
}

INLINE Vector
find_scale (const RspRectified rows[3], gssize x)
{
  Vector most[3];

  EACH (y, 3)
    most[y] = greater (greater (load (rows[y].scales + x - 1), load (rows[y].scales + x + 1)),
                       load (rows[y].scales + x));
  return greater (greater (most[0], most[1]), most[2]);
}

/* Each pixel of a window has a factor, in both halves of its lane, that takes it to the window's steps. */
static void
gather_window (Batch *batch, gssize v, const RspRectified rows[3], gssize x, gssize pairs)
{
  const Vector steps = steps_for (batch->scales[v], 15 + RSP_VALUE_BITS - RSP_PIXEL_BITS);
  const gssize plane = rows[0].plane;
  Words factors[3][3];

  EACH (i, 9)
    {
      const Integers factor = to_integers (steps * load (rows[i / 3].scales + x + i % 3 - 1));

      factors[i / 3][i % 3] = (Words) (factor | factor << 16);
    }
  for (gssize pair = 0; pair < pairs; pair++, x += RSP_SYMMETRIES * plane)
    EACH (number, 9)
      {
        Words words[RSP_SYMMETRIES];

        EACH (g, RSP_SYMMETRIES)
          {
            const RspTap tap = rsp_tap_moved ((int) g, rsp_layer_tap ((int) number));
            const guint32 *from = rows[1 + tap.y / 2].pairs + g * plane + x + tap.x / 2;

            words[g] = scale_words ((Words) load (from), factors[1 + tap.y / 2][1 + tap.x / 2]);
          }
        put_orbits (batch, number * pairs + pair, v, words);
      }
}

static void
convolve (const RspPlanar *out, const RspRectified rows[3], const RspLayer *layer,
          const float *bias, int pixels)
{
  Batch batch = { 0 };

  for (gssize x = 0; x < pixels; x += (gssize) BATCH * LANES)
    {
      const gssize count = MIN ((pixels - x) / LANES, BATCH);
      gboolean flat = TRUE;

      for (gssize v = 0; v < count; v++)
        {
          batch.scales[v] = find_scale (rows, x + v * LANES);
          flat &= !any_negative (batch.scales[v] > RSP_LEAST_PEAK);
        }
      for (gssize v = 0; v < count && !flat; v++)
        gather_window (&batch, v, rows, x + v * LANES, layer->orbits / 18);
      apply_batch (out, x, count, &batch, flat, layer, bias);
    }
}
