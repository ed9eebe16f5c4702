/* A thin line may truly be darker than any pixel, but an even ground is not. So the range of the 5 x 5 pixels
 * around is widened by how far the pixel itself stands out from their bulk. */
#include "core/adaptive/calm.h"

#include "core/pixels/source.h"

#define SIDE 5
/* More pixels than a thin line covers. */
#define BULK 11
#define FIRST_WIDENING 3.0F
#define LATER_WIDENING 0.25F
/* Where channels move together, rounding in one that is near 0 must not decide for the others. */
#define LEAST_SHARED_SLACK 5e-4F

/* The end of the values in the direction `sign`, and widened. */
static float
widened_end (const float *at, gssize stride, float sign, float widening)
{
  float first[BULK];
  int count = 0;

  for (gssize i = 0; i < SIDE * SIDE; i++)
    {
      const float value = sign * at[(i / SIDE - SIDE / 2) * stride + i % SIDE - SIDE / 2];
      int place = MIN (count, BULK - 1);

      if (count == BULK && value <= first[place])
        continue;
      for (; place > 0 && first[place - 1] < value; place--)
        first[place] = first[place - 1];
      first[place] = value;
      count += count < BULK;
    }
  return sign * (first[0] + widening * MAX (sign * *at - first[BULK - 1], 0));
}

/* The share of a deviation from the pixel at `at` that may stay. Most lie within the nearest neighbours. */
static float
allowed_share (const float *at, gssize stride, float deviation, float slack, float widening)
{
  const float sign = copysignf (1, deviation), reached = *at + deviation - sign * slack;
  float end = sign * *at;

  for (const float *row = at - stride; row <= at + stride; row += stride)
    end = MAX (MAX (end, sign * row[-1]), MAX (sign * row[0], sign * row[1]));
  if (end >= sign * reached)
    return 1;
  return MIN ((widened_end (at, stride, sign, widening) + sign * slack - *at) / deviation, 1);
}

/* Squared, so that of a deviation that is far too large nothing is left. */
static inline float
share_of (const float *at, gssize stride, const float *above, const float *below, float widening,
          float least_slack)
{
  const float slack = RSP_HALO_DEPTH * fabsf (*at) + least_slack,
              down = MIN (MIN (above[0], above[1]), MIN (below[0], below[1])) - *at,
              up = MAX (MAX (above[0], above[1]), MAX (below[0], below[1])) - *at,
              share = MIN (down < -slack ? allowed_share (at, stride, down, slack, widening) : 1,
                           up > slack ? allowed_share (at, stride, up, slack, widening) : 1);

  return share * share;
}

/* Premultiplied colours and their alpha move together, and other channels each on their own. */
static void
calm_row (RspPlanar out, RspPlanar in, int channels, int count, float widening)
{
  for (gssize x = 0; x < count; x++)
    {
      float share = 1;

      for (gssize c = 0; c < channels; c++)
        {
          const float *above = out.data + c * out.plane + 2 * x;
          const float own =
              share_of (in.data + c * in.plane + x, in.stride, above, above + out.stride, widening,
                        channels > 1 ? LEAST_SHARED_SLACK : 0);

          share = MIN (share, own);
        }
      for (gssize i = 0; share < 1 && i < 4 * (gssize) channels; i++)
        {
          float *quarter = out.data + i / 4 * out.plane + i / 2 % 2 * out.stride + 2 * x + i % 2;
          const float own = in.data[i / 4 * in.plane + x];

          *quarter = own + share * (*quarter - own);
        }
    }
}

void
rsp_calm (const RspPlanes *fine, const RspPlanes *coarse, RspRect rect, int channels,
          gboolean first)
{
  const int together = rsp_has_alpha (channels) ? channels : 1;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int c = 0; c < channels; c += together)
      calm_row (rsp_planes_at (fine, c, 2 * rect.x, 2 * y), rsp_planes_at (coarse, c, rect.x, y),
                together, rect.width, first ? FIRST_WIDENING : LATER_WIDENING);
}
