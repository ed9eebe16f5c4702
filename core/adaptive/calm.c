/* A thin line may truly be darker than any pixel, but an even ground is not. So the range of the 5 x 5 pixels
 * around is widened by how far the pixel itself stands out from their bulk. */
#include "core/adaptive/calm.h"

#include "core/kernel/cubic.h"
#include "core/pixels/source.h"

#define SIDE 5
/* More pixels than a thin line covers. */
#define BULK 11
#define FIRST_WIDENING 3.0F
#define LATER_WIDENING 0.25F
/* Where channels move together, rounding in one that is near 0 must not decide for the others. */
#define LEAST_SHARED_SLACK 5e-4F

typedef gint32 Mask __attribute__ ((vector_size (sizeof (RspFour))));

static inline RspFour
load (const float *from)
{
  RspFour four;

  memcpy (&four, from, sizeof four);
  return four;
}

static inline RspFour
choose (Mask mask, RspFour yes, RspFour no)
{
  return (RspFour) ((mask & (Mask) yes) | (~mask & (Mask) no));
}

/* The compiler finds the instruction for this. */
static inline RspFour
greater (RspFour a, RspFour b)
{
  for (int i = 0; i < 4; i++)
    a[i] = a[i] > b[i] ? a[i] : b[i];
  return a;
}

static inline RspFour
lesser (RspFour a, RspFour b)
{
  for (int i = 0; i < 4; i++)
    a[i] = a[i] < b[i] ? a[i] : b[i];
  return a;
}

static inline gboolean
any (Mask mask)
{
  guint64 halves[2];

  memcpy (halves, &mask, sizeof halves);
  return (halves[0] | halves[1]) != 0;
}

/* The least of the BULK greatest. */
static RspFour
edge_of_bulk (const RspFour values[SIDE * SIDE])
{
  RspFour first[BULK];

  for (int k = 0; k < BULK; k++)
    first[k] = (RspFour){ 0 } - INFINITY;
  for (int i = 0; i < SIDE * SIDE; i++)
    {
      RspFour value = values[i];

#pragma GCC unroll 11
      for (int k = 0; k < BULK; k++)
        {
          const RspFour rest = lesser (first[k], value);

          first[k] = greater (first[k], value);
          value = rest;
        }
    }
  return first[BULK - 1];
}

/* The share of a deviation in the direction `sign` that may stay, for four pixels. Most lie within their
 * neighbours' range, and most others are seen to be allowed without sorting. */
static inline RspFour
allowed_share (const float *at, gssize stride, float sign, RspFour deviation, RspFour slack,
               float widening)
{
  const RspFour own = sign * load (at), reached = own + deviation - slack, all = { 1, 1, 1, 1 };
  RspFour values[SIDE * SIDE], end = own;
  Mask beyond = { 0 };

  if (!any (deviation > slack))
    return all;
  for (gssize y = 0; y < SIDE; y++)
    {
      RspFour most = own;

#pragma GCC unroll 5
      for (gssize x = 0; x < SIDE; x++)
        most = greater (most, values[y * SIDE + x] =
                                  sign * load (at + (y - SIDE / 2) * stride + x - SIDE / 2));
      end = greater (end, most);
    }
  if (!any (reached > end))
    return all;
#pragma GCC unroll 25
  for (int i = 0; i < SIDE * SIDE; i++)
    beyond -= values[i] > own - (reached - end) / widening;
  if (!any ((reached > end) & (beyond >= BULK)))
    return all;

  const RspFour widened = end + widening * greater (own - edge_of_bulk (values), (RspFour){ 0 });

  return choose (reached > widened, (widened + slack - own) / deviation, all);
}

/* Squared, so that of a deviation that is far too large nothing is left. */
static inline RspFour
share_of (const float *at, gssize stride, const float *above, const float *below, float widening,
          float least_slack)
{
  const RspFour own = load (at), slack = RSP_HALO_DEPTH * greater (own, -own) + least_slack;
  RspFour highs[2], lows[2];

  for (gssize i = 0; i < 2; i++)
    {
      highs[i] = greater (load (above + 4 * i), load (below + 4 * i));
      lows[i] = lesser (load (above + 4 * i), load (below + 4 * i));
    }

  const RspFour high = greater (__builtin_shufflevector (highs[0], highs[1], 0, 2, 4, 6),
                                __builtin_shufflevector (highs[0], highs[1], 1, 3, 5, 7)),
                low = lesser (__builtin_shufflevector (lows[0], lows[1], 0, 2, 4, 6),
                              __builtin_shufflevector (lows[0], lows[1], 1, 3, 5, 7)),
                share = lesser (allowed_share (at, stride, -1, own - low, slack, widening),
                                allowed_share (at, stride, 1, high - own, slack, widening));

  return share * share;
}

static void
draw_in (RspPlanar out, RspPlanar in, int channels, gssize x, float share)
{
  for (gssize i = 0; i < 4 * (gssize) channels; i++)
    {
      float *quarter = out.data + i / 4 * out.plane + i / 2 % 2 * out.stride + 2 * x + i % 2;
      const float own = in.data[i / 4 * in.plane + x];

      *quarter = own + share * (*quarter - own);
    }
}

/* Premultiplied colours and their alpha move together, and other channels each on their own. Rows are padded
 * to whole blocks. */
static void
calm_row (RspPlanar out, RspPlanar in, int channels, int count, float widening)
{
  for (gssize x = 0; x < count; x += 4)
    {
      RspFour share = { 1, 1, 1, 1 };

      for (gssize c = 0; c < channels; c++)
        {
          const float *above = out.data + c * out.plane + 2 * x;

          share = lesser (share, share_of (in.data + c * in.plane + x, in.stride, above,
                                           above + out.stride, widening,
                                           channels > 1 ? LEAST_SHARED_SLACK : 0));
        }
      for (int i = 0; any (share < 1) && i < MIN (count - x, 4); i++)
        if (share[i] < 1)
          draw_in (out, in, channels, x + i, share[i]);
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
