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

/* The share of a deviation in the direction `sign` that may stay, for four pixels. `end` is that of their neighbours'
 * range. Most that reach beyond it are seen to be allowed without sorting. */
static RspFour
allowed_share (const float *at, gssize stride, float sign, RspFour farthest, RspFour end,
               RspFour slack, float widening)
{
  const RspFour own = sign * load (at), reached = farthest - slack, all = { 1, 1, 1, 1 },
                enough = own - (reached - end) / widening;
  RspFour values[SIDE * SIDE];
  Mask beyond = { 0 };

#pragma GCC unroll 25
  for (gssize i = 0; i < SIDE * SIDE; i++)
    {
      values[i] = sign * load (at + (i / SIDE - SIDE / 2) * stride + i % SIDE - SIDE / 2);
      beyond -= values[i] > enough;
    }
  if (!any ((reached > end) & (beyond >= BULK)))
    return all;

  const RspFour widened = end + widening * greater (own - edge_of_bulk (values), (RspFour){ 0 });

  return choose (reached > widened, (widened + slack - own) / (farthest - own), all);
}

typedef struct
{
  RspFour low, high;
} Range;

static inline Range
joined (Range a, Range b)
{
  return (Range){ lesser (a.low, b.low), greater (a.high, b.high) };
}

static inline Range
range_at (const float *at)
{
  return (Range){ load (at), load (at) };
}

/* Four of the lanes of two ranges. */
#define MIXED(a, b, ...)                                             \
  ((Range){ __builtin_shufflevector ((a).low, (b).low, __VA_ARGS__), \
            __builtin_shufflevector ((a).high, (b).high, __VA_ARGS__) })

static inline Range
range_of_columns (const float *at, gssize stride)
{
  return joined (joined (joined (range_at (at - 2 * stride), range_at (at - stride)),
                         joined (range_at (at + stride), range_at (at + 2 * stride))),
                 range_at (at));
}

/* Of each of four pixels' neighbours, from those of the eight columns that they span. */
static inline Range
range_around (const float *at, gssize stride)
{
  const Range left = range_of_columns (at - 2, stride), right = range_of_columns (at + 2, stride),
              middle = MIXED (left, right, 2, 3, 4, 5);

  return joined (joined (joined (left, right), middle),
                 joined (MIXED (left, middle, 1, 2, 5, 6), MIXED (middle, right, 1, 2, 5, 6)));
}

static inline Range
range_of_quarters (const float *above, const float *below)
{
  const Range left = joined (range_at (above), range_at (below)),
              right = joined (range_at (above + 4), range_at (below + 4));

  return joined (MIXED (left, right, 0, 2, 4, 6), MIXED (left, right, 1, 3, 5, 7));
}

/* Squared, so that of a deviation that is far too large nothing is left. */
static inline RspFour
share_of (const float *at, gssize stride, const float *above, const float *below, float widening,
          RspFour least_slack)
{
  const RspFour own = load (at), slack = RSP_HALO_DEPTH * greater (own, -own) + least_slack;
  const Range around = range_around (at, stride), quarters = range_of_quarters (above, below);
  const Mask sinks = quarters.low + slack<around.low, rises = quarters.high - slack> around.high;
  RspFour share = { 1, 1, 1, 1 };

  if (!any (sinks | rises))
    return share;
  if (any (sinks))
    share = allowed_share (at, stride, -1, -quarters.low, -around.low, slack, widening);
  if (any (rises))
    share =
        lesser (share, allowed_share (at, stride, 1, quarters.high, around.high, slack, widening));
  return share * share;
}

static void
draw_in (float *above, float *below, float own, float share)
{
  for (int i = 0; i < 2; i++)
    {
      above[i] = own + share * (above[i] - own);
      below[i] = own + share * (below[i] - own);
    }
}

static inline Mask
varies (const float *at, gssize stride, const float *above, const float *below)
{
  const Range range = joined (range_around (at, stride), range_of_quarters (above, below));

  return range.low < range.high;
}

/* Where alpha varies, it and the premultiplied colours move together. Elsewhere each channel is on its own. */
static void
calm_four (RspPlanar out, RspPlanar in, int channels, int count, float widening)
{
  const gssize last = channels - 1;
  const Mask together = rsp_has_alpha (channels) ? varies (in.data + last * in.plane, in.stride,
                                                           out.data + last * out.plane,
                                                           out.data + last * out.plane + out.stride)
                                                 : (Mask){ 0 };
  const RspFour none = { 0 }, slack = choose (together, none + LEAST_SHARED_SLACK, none);
  RspFour shares[4], least = none + 1;

  for (gssize c = 0; c < channels; c++)
    {
      const float *above = out.data + c * out.plane;

      shares[c] =
          share_of (in.data + c * in.plane, in.stride, above, above + out.stride, widening, slack);
      least = lesser (least, shares[c]);
    }
  for (gssize c = 0; c < channels && any (least < 1); c++)
    for (gssize x = 0; x < count; x++)
      {
        float *above = out.data + c * out.plane + 2 * x;
        const float share = together[x] ? least[x] : shares[c][x];

        if (share < 1)
          draw_in (above, above + out.stride, in.data[c * in.plane + x], share);
      }
}

/* Rows are padded to whole blocks. */
void
rsp_calm (const RspPlanes *fine, const RspPlanes *coarse, RspRect rect, int channels,
          gboolean first)
{
  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x += 4)
      calm_four (rsp_planes_at (fine, 0, 2 * x, 2 * y), rsp_planes_at (coarse, 0, x, y), channels,
                 MIN (rect.x + rect.width - x, 4), first ? FIRST_WIDENING : LATER_WIDENING);
}
