/* The definition of the loops that interpolate at arbitrary points. */
#include "core/simd/warp/plain.h"

static float
weight_at (const RspWeights *weights, int tap, float fraction)
{
  float weight = 0;

  if (weights->on_knot && fraction < (float) (2 * RSP_KNOT_SLACK))
    return weights->on_knot[tap];
  if (weights->table)
    {
      const float position = fraction * RSP_WEIGHT_STEPS;
      const float *entry = &weights->table[tap * RSP_WEIGHT_ENTRIES + (int) position];

      return entry[0] + (position - floorf (position)) * (entry[1] - entry[0]);
    }
  for (int power = 0; power <= weights->degree; power++)
    weight = weight * (fraction - 0.5F) + weights->polynomials[tap * (weights->degree + 1) + power];
  return weight;
}

static RspPoint
point_on (const RspLine *line, int i)
{
  const double w = line->start[2] + i * line->step[2];

  return line->x ? (RspPoint){ line->x[i], line->y[i] }
                 : (RspPoint){ (line->start[0] + i * line->step[0]) / w,
                               (line->start[1] + i * line->step[1]) / w };
}

static double
position_in (const RspPatch *patch, int axis, double coordinate)
{
  return fmin (fmax (coordinate * patch->scale[axis] + patch->shift[axis], 0),
               patch->last[axis] + RSP_LAST_FRACTION);
}

/* Fills in the weights along one axis, and gives the first tap. */
static int
locate (const RspPatch *patch, int axis, double coordinate, const RspWeights *weights,
        float *values)
{
  const double position = position_in (patch, axis, coordinate);

  for (int tap = 0; tap < weights->taps; tap++)
    values[tap] = weight_at (weights, tap, (float) (position - floor (position)));
  return (int) position;
}

static void
interpolate_point (float *out, const RspPatch *patch, const RspWeights *weights, RspPoint at)
{
  float across[RSP_MAX_WEIGHT_TAPS], down[RSP_MAX_WEIGHT_TAPS];
  const float *corner = patch->data + locate (patch, 1, at.y, weights, down) * patch->stride
                        + locate (patch, 0, at.x, weights, across);

  for (int c = 0; c < patch->channels; c++, corner += patch->plane)
    {
      double sum = 0;

      for (int row = 0; row < weights->taps; row++)
        for (int column = 0; column < weights->taps; column++)
          sum += down[row] * across[column] * corner[row * patch->stride + column];
      out[c] = (float) sum;
    }
}

void
rsp_plain_interpolate (const RspLine lines[2], const RspPatch *patch, const RspWeights *weights,
                       int pixels)
{
  for (const RspLine *line = lines; line < lines + 2; line++)
    for (int i = 0; i < pixels; i++)
      interpolate_point (line->values + i * patch->channels, patch, weights, point_on (line, i));
}

void
rsp_plain_ranges (float *low, float *high, const RspLine *line, const RspPatch *samples, int pixels)
{
  for (int i = 0; i < pixels * samples->channels; i++)
    {
      const RspPoint at = point_on (line, i / samples->channels);
      const double x = position_in (samples, 0, at.x), y = position_in (samples, 1, at.y);
      const float *channel = samples->data + i % samples->channels;

      low[i] = INFINITY;
      high[i] = -INFINITY;
      for (int row = (int) y; row < y + 1 - 2 * RSP_KNOT_SLACK; row++)
        for (int column = (int) x; column < x + 1 - 2 * RSP_KNOT_SLACK; column++)
          {
            low[i] = fminf (low[i], channel[row * samples->stride + column * samples->channels]);
            high[i] = fmaxf (high[i], channel[row * samples->stride + column * samples->channels]);
          }
    }
}

void
rsp_plain_cast (float *out, const RspRay *ray, const RspLattice *lattice, const RspWeights *weights,
                int pixels)
{
  const RspPatch depths = { .last = { lattice->last[2] }, .scale = { 1 } };
  RspPatch page = { NULL,
                    lattice->stride,
                    lattice->plane,
                    lattice->channels,
                    { lattice->last[0], lattice->last[1] },
                    .scale = { 1, 1 } };

  memset (out, 0, (gsize) pixels * page.channels * sizeof *out);
  for (int i = 0; i < pixels; i++, out += page.channels)
    {
      const RspPoint at = { ray->start[0] + i * ray->step[0], ray->start[1] + i * ray->step[1] };
      float through[RSP_MAX_WEIGHT_TAPS], own[4];
      const int first = locate (&depths, 0, ray->start[2] + i * ray->step[2], weights, through);

      for (int z = 0; z < weights->taps; z++)
        {
          page.data = lattice->data + (first + z) * lattice->page;
          interpolate_point (own, &page, weights, at);
          for (int c = 0; c < page.channels; c++)
            out[c] += through[z] * own[c];
        }
    }
}
