/* The vector loop that doubles a picture. Each lane is a pixel; plain-doubling.c explains it. */
#pragma once

#include "core/simd/levels/vector-interleave.h"

INLINE Vector
sample_at (const RspPlanar *in, gssize c, gssize dx, gssize dy)
{
  return load (in->data + dy * in->stride + c * in->plane + dx);
}

INLINE void
find_shares (const RspPlanar *in, Vector shares[3])
{
  Vector variance = splat (RSP_DOUBLING_NOISE * RSP_DOUBLING_NOISE), covariances[3] = { 0 },
         rest = { 0 };

  EACH (i, 9)
    {
      Vector step[3], luma = { 0 };

      EACH (c, 3)
        {
          step[c] = sample_at (in, c, i % 3 - 1, i / 3 - 1) - sample_at (in, c, 0, 0);
          luma += rsp_luma_weights[c] * step[c];
        }
      variance += luma * luma;
      EACH (c, 3)
        {
          covariances[c] += (step[c] - luma) * luma;
          rest += (step[c] - luma) * (step[c] - luma);
        }
    }
  EACH (c, 3)
    rest -= covariances[c] * (covariances[c] / variance);
  variance += magnitude (rest);
  EACH (c, 3)
    shares[c] = choose (variance < RSP_HUGE, 1 + covariances[c] / variance, splat (1));
}

INLINE void
find_details (const RspPlanar *added, int first, const RspDoubling *doubling, Vector details[4])
{
  const Vector a = sample_at (added, first, 0, 0), b = sample_at (added, first + 1, 0, 0),
               c = sample_at (added, first + 2, 0, 0), d = sample_at (added, first + 3, 0, 0);
  const Vector across = (b + d - (a + c)) / 4, down = (c + d - (a + b)) / 4,
               diagonal = (a + d - (b + c)) / 4,
               square = across * across + down * down + diagonal * diagonal,
               doubt = splat (doubling->rounding * doubling->rounding),
               strength = doubling->strength * (1 - doubt / (square + doubt + RSP_TINY));

  details[0] = strength * across;
  details[1] = strength * down;
  details[2] = strength * diagonal;
  details[3] = (a + d + (b + c)) / 4;
}

INLINE void
add_smooth_details (const RspPlanar *in, int c, Vector details[3])
{
  for (int i = 1; i <= RSP_SMOOTH_REACH; i++)
    {
      details[0] += rsp_smooth_detail[i] * (sample_at (in, c, i, 0) - sample_at (in, c, -i, 0));
      details[1] += rsp_smooth_detail[i] * (sample_at (in, c, 0, i) - sample_at (in, c, 0, -i));
      for (int j = 1; j <= RSP_SMOOTH_REACH; j++)
        details[2] += rsp_smooth_detail[i] * rsp_smooth_detail[j]
                      * (sample_at (in, c, i, j) - sample_at (in, c, -i, j)
                         - (sample_at (in, c, i, -j) - sample_at (in, c, -i, -j)));
    }
}

INLINE void
confine (Vector quarters[4], const Vector tops[4])
{
  Vector lost = { 0 }, sum = { 0 }, room = { 0 };

  EACH (q, 4)
    {
      const Vector within = clamp (quarters[q], splat (0), tops[q]);

      lost += quarters[q] - within;
      sum += quarters[q] = within;
      room += tops[q] - within;
    }

  const Vector share = lost / greater (choose (lost > 0, room, sum), splat (RSP_DOUBLING_NOISE));

  EACH (q, 4)
    quarters[q] += share * choose (lost > 0, tops[q] - quarters[q], quarters[q]);
}

static void
split_pixels (const RspPlanar *in, int c, Vector share, const Vector added[3], Vector quarters[4])
{
  Vector d[3] = { share * added[0], share * added[1], share * added[2] };

  add_smooth_details (in, c, d);
  EACH (q, 4)
    quarters[q] = sample_at (in, c, 0, 0) + (q % 2 ? d[0] : -d[0]) + (q / 2 ? d[1] : -d[1])
                  + (q % 3 ? -d[2] : d[2]);
}

typedef struct
{
  Vector free[4], confined[4], shares[4];
} Cover;

/* `confined` comes with its tops. */
INLINE void
find_cover (Cover *self, const RspPlanar *in, int c, const Vector added[3])
{
  Vector most = splat (RSP_ALPHA_NOISE), quarters[4];

  split_pixels (in, c, splat (1), added, self->free);
  memcpy (quarters, self->free, sizeof quarters);
  confine (quarters, self->confined);
  EACH (q, 4)
    most = greater (
        greater (magnitude (self->free[q]), sample_at (in, c, q % 2 * 2 - 1, q / 2 * 2 - 1)), most);
  EACH (q, 4)
    self->shares[q] = (self->confined[q] = quarters[q]) / most;
}

INLINE void
follow_cover (Vector quarters[4], Vector colour, const Cover *cover)
{
  Vector sum = { 0 }, shares = splat (RSP_TINY);

  EACH (q, 4)
    {
      quarters[q] -= colour * cover->free[q];
      sum += cover->shares[q] * quarters[q];
      shares += cover->shares[q];
    }
  EACH (q, 4)
    quarters[q] = colour * cover->confined[q] + cover->shares[q] * (quarters[q] - sum / shares);
}

INLINE void
keep_colour (Vector quarters[4], const RspPlanar *in, int c, int alpha, Vector colour,
             const Cover *cover)
{
  Vector departures[4], own = splat (RSP_TINY), around = own;

  EACH (i, 9)
    {
      const Vector departure =
          sample_at (in, c, i % 3 - 1, i / 3 - 1)
          - (alpha ? colour * sample_at (in, alpha, i % 3 - 1, i / 3 - 1) : colour);

      around += departure * departure;
    }
  EACH (q, 4)
    {
      departures[q] = quarters[q] - colour * cover->confined[q];
      own += departures[q] * departures[q];
    }
  EACH (q, 4)
    quarters[q] -= (1 - lesser (RSP_MOST_DEPARTURE * around / own, splat (1))) * departures[q];
}

INLINE void
put_quarters (float *to, gssize stride, const Vector quarters[4])
{
  EACH (y, 2)
    {
      Vector row[2];

      zip (row, quarters[2 * y], quarters[2 * y + 1]);
      memcpy (to + y * stride, row, sizeof row);
    }
}

INLINE void
double_pixels (float *to, const RspPlanar *out, const RspPlanar *in, const RspPlanar *added,
               const RspDoubling *doubling, int channels)
{
  const int colours = channels - rsp_has_alpha (channels);
  Vector shares[3] = { splat (1) }, details[4], quarters[4];
  Cover cover;

  EACH (q, 4)
    cover.confined[q] = splat (1);
  if (colours < channels)
    {
      find_details (added, 4, doubling, details);
      find_cover (&cover, in, colours, details);
      put_quarters (to + colours * out->plane, out->stride, cover.confined);
    }
  if (colours == 3)
    find_shares (in, shares);
  find_details (added, 0, doubling, details);
  for (int c = 0; c < colours; c++)
    {
      Vector colour = sample_at (in, c, 0, 0);

      split_pixels (in, c, shares[c], details, quarters);
      if (colours < channels)
        {
          colour /= greater (sample_at (in, colours, 0, 0), splat (RSP_ALPHA_NOISE));
          follow_cover (quarters, colour, &cover);
        }
      keep_colour (quarters, in, c, colours < channels ? colours : 0, colour, &cover);
      if (doubling->restores)
        EACH (q, 4)
          quarters[q] += details[3] * (1 + doubling->tinting * (shares[c] - 1)) * cover.confined[q];
      if (doubling->bounded)
        confine (quarters, cover.confined);
      put_quarters (to + c * out->plane, out->stride, quarters);
    }
}

static void
double_row (const RspPlanar *out, const RspPlanar *in, const RspPlanar *added,
            const RspDoubling *doubling, int pixels)
{
  for (gssize x = 0; x < pixels; x += LANES)
    {
      const RspPlanar here = { in->data + x, in->stride, in->plane },
                      answer = { added->data + x, added->stride, added->plane };

      FOR_CHANNELS (doubling->channels,
                    double_pixels (out->data + 2 * x, out, &here, &answer, doubling, CHANNELS))
    }
}
