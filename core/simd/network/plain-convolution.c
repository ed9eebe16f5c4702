/* The definition of a network's layers, a pixel at a time. */
#include "core/simd/network/plain.h"
#include "core/simd/scalar.h"

/* A window beyond this, or with a NaN, lies in the padding of a row. It need only give something finite. */
#define MOST_PEAK 0x1p110F

typedef int Orbit[RSP_SYMMETRIES];

/* The greatest power of two that is not above the peak. */
static float
scale_of (float peak)
{
  return ldexpf (1, ilogbf (greater (peak * RSP_PEAK_MARGIN, RSP_LEAST_PEAK)));
}

/* Swapping the axes second turns the first's mirror of one into a mirror of the other. */
static int
composed (int first, int second)
{
  return second ^ (second & 4 ? (first & 4) | (first & 1) << 1 | (first & 2) >> 1 : first);
}

static float
channel_of (const RspLayer *layer, const Orbit *values, gssize field, int symmetry)
{
  const gint16 *weights = layer->weights + field * layer->orbits * RSP_SYMMETRIES;
  int sum = 0;

  for (int g = 0; g < RSP_SYMMETRIES; g++)
    for (int orbit = 0, moved = composed (g, symmetry); orbit < layer->orbits; orbit++)
      sum += weights[orbit * RSP_SYMMETRIES + g] * values[orbit][moved];
  return (float) sum;
}

/* A symmetry takes the last quarter to another, and its channel counts for that one. */
static void
apply (const RspPlanar *out, gssize x, const RspLayer *layer, const Orbit *values, float scale,
       const float *bias)
{
  const int planes = layer->quarters ? 4 : RSP_SYMMETRIES;
  const float step = scale * layer->unit / (1 << (RSP_VALUE_BITS - 1));

  for (gssize k = 0; k < (gssize) layer->fields * planes; k++)
    {
      const int i = (int) (k % planes);
      const float sum = layer->quarters ? channel_of (layer, values, k / planes, 3 - i)
                                              + channel_of (layer, values, k / planes, 7 - i)
                                        : channel_of (layer, values, k / planes, i);
      float *to = out->data + k * out->plane + x;

      *to = (bias ? bias[k * RSP_BLOCK + x % RSP_BLOCK] : *to) + step * sum;
    }
}

/* Without its last three bits, a slope times a distance needs no rounding, with or without a fused sum. */
static float
shortened (float slope)
{
  guint32 bits;

  memcpy (&bits, &slope, sizeof bits);
  bits &= ~7U;
  memcpy (&slope, &bits, sizeof bits);
  return slope;
}

/* A window's pixels, less the plane through its middle that has the slopes of its corners. */
static void
read_window (float values[][RSP_SYMMETRIES], const float *corner, gssize stride, int side)
{
  float inner[4], outer[4];

  for (int g = 0; g < 4; g++)
    {
      inner[g] = corner[rsp_tap_offset (rsp_tap_moved (g, rsp_window_tap (0, side)), side, stride)];
      outer[g] =
          corner[rsp_tap_offset (rsp_tap_moved (g, (RspTap){ side - 1, side - 1 }), side, stride)];
    }

  const float middle = (inner[0] + inner[3] + (inner[1] + inner[2])) / 4,
              share = 0.25F / (float) (side - 1),
              across = shortened (share * (outer[0] + outer[2] - (outer[1] + outer[3]))),
              down = shortened (share * (outer[0] + outer[1] - (outer[2] + outer[3])));

  for (int orbit = 0; orbit < RSP_WINDOW_ORBITS; orbit++)
    for (int g = 0; g < RSP_SYMMETRIES; g++)
      {
        const RspTap tap = rsp_tap_moved (g, rsp_window_tap (orbit, side));

        values[orbit][g] = corner[rsp_tap_offset (tap, side, stride)] - middle
                           - (across * (float) tap.x + down * (float) tap.y);
      }
}

void
rsp_plain_convolve_planes (const RspPlanar *out, const RspPlanar *in, const RspLayer *layer,
                           const float *bias, int pixels)
{
  for (gssize x = 0; x < pixels; x++)
    {
      float exact[RSP_MOST_ORBITS][RSP_SYMMETRIES] = { 0 }, peak = 0;
      Orbit values[RSP_MOST_ORBITS] = { 0 };

      for (gssize plane = 0; plane < layer->orbits / RSP_WINDOW_ORBITS; plane++)
        read_window (exact + plane * RSP_WINDOW_ORBITS,
                     in->data + plane * in->plane + x * layer->stride, in->stride, layer->side);
      for (int i = 0; i < layer->orbits * RSP_SYMMETRIES; i++)
        peak = greater (peak,
                        lesser (fabsf (exact[i / RSP_SYMMETRIES][i % RSP_SYMMETRIES]), MOST_PEAK));

      const float scale = scale_of (peak);

      for (int i = 0; i < layer->orbits * RSP_SYMMETRIES && peak < MOST_PEAK; i++)
        values[i / RSP_SYMMETRIES][i % RSP_SYMMETRIES] = (int) lrintf (
            exact[i / RSP_SYMMETRIES][i % RSP_SYMMETRIES] / scale * (1 << (RSP_VALUE_BITS - 1)));
      apply (out, x, layer, values, scale, bias);
    }
}

void
rsp_plain_rectify (const RspRectified *out, const RspPlanar *in, int fields, int pixels)
{
  for (gssize x = 0; x < pixels; x++)
    {
      float peak = 0;

      for (gssize k = 0; k < (gssize) fields * RSP_SYMMETRIES; k++)
        peak = greater (in->data[k * in->plane + x], peak);
      out->scales[x] = scale_of (peak);
      for (gssize k = 0; k < (gssize) fields * RSP_SYMMETRIES; k++)
        {
          const gssize field = k / RSP_SYMMETRIES;
          const guint32 value = (guint32) (greater (in->data[k * in->plane + x], 0) / out->scales[x]
                                           * (1 << (RSP_PIXEL_BITS - 1)));
          guint32 *pair =
              out->pairs + (field / 2 * RSP_SYMMETRIES + k % RSP_SYMMETRIES) * out->plane + x;

          *pair = field % 2 ? *pair | value << 16 : value;
        }
    }
}

/* A channel of a pixel, in the steps of a window of this scale. Halves are rounded up. */
static int
value_in_window (const RspRectified *row, gssize x, gssize field, int symmetry, float scale)
{
  const guint32 pair = row->pairs[(field / 2 * RSP_SYMMETRIES + symmetry) * row->plane + x];
  const double value = field % 2 ? pair >> 16 : pair & 0xffff;

  return (int) floor (value * row->scales[x] / scale / (1 << (RSP_PIXEL_BITS - RSP_VALUE_BITS))
                      + 0.5);
}

void
rsp_plain_convolve (const RspPlanar *out, const RspRectified rows[3], const RspLayer *layer,
                    const float *bias, int pixels)
{
  const int fields = layer->orbits / 9;

  for (gssize x = 0; x < pixels; x++)
    {
      Orbit values[RSP_MOST_ORBITS] = { 0 };
      float scale = RSP_LEAST_PEAK;

      for (int i = 0; i < 9; i++)
        scale = greater (rows[i / 3].scales[x + i % 3 - 1], scale);
      for (int orbit = 0; orbit < layer->orbits; orbit++)
        for (int g = 0; g < RSP_SYMMETRIES; g++)
          {
            const RspTap tap = rsp_tap_moved (g, rsp_layer_tap (orbit / fields));

            values[orbit][g] =
                value_in_window (&rows[1 + tap.y / 2], x + tap.x / 2, orbit % fields, g, scale);
          }
      apply (out, x, layer, values, scale, bias);
    }
}
