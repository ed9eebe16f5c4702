/* The definition of the loop that doubles a picture, a pixel at a time. */
#include "core/simd/network/plain.h"
#include "core/simd/scalar.h"

typedef struct
{
  const float *centre;
  gssize stride, plane;
} Place;

static float
at (Place place, int c, int dx, int dy)
{
  return place.centre[dy * place.stride + c * place.plane + dx];
}

/* How much each colour changes with the luma, by regression over the pixel's neighbours. So an edge
 * between two colours gains no third. Where the luma does not explain the colours, the shares tend to 1,
 * which leaves the chroma smooth. Their own luma is always 1. */
static void
find_shares (Place place, float shares[3])
{
  float variance = RSP_DOUBLING_NOISE * RSP_DOUBLING_NOISE, covariances[3] = { 0 }, rest = 0;

  for (int i = 0; i < 9; i++)
    {
      float step[3], luma = 0;

      for (int c = 0; c < 3; c++)
        {
          step[c] = at (place, c, i % 3 - 1, i / 3 - 1) - at (place, c, 0, 0);
          luma += rsp_luma_weights[c] * step[c];
        }
      variance += luma * luma;
      for (int c = 0; c < 3; c++)
        {
          covariances[c] += (step[c] - luma) * luma;
          rest += (step[c] - luma) * (step[c] - luma);
        }
    }
  for (int c = 0; c < 3; c++)
    rest -= covariances[c] * (covariances[c] / variance);
  for (int c = 0; c < 3; c++)
    shares[c] =
        variance + fabsf (rest) < RSP_HUGE ? 1 + covariances[c] / (variance + fabsf (rest)) : 1;
}

/* Four quarters from plane `first` on, as their three details and their mean. */
static void
find_details (Place added, int first, const RspDoubling *doubling, float details[4])
{
  const float a = at (added, first, 0, 0), b = at (added, first + 1, 0, 0),
              c = at (added, first + 2, 0, 0), d = at (added, first + 3, 0, 0);
  const float across = (b + d - (a + c)) / 4, down = (c + d - (a + b)) / 4,
              diagonal = (a + d - (b + c)) / 4,
              square = across * across + down * down + diagonal * diagonal,
              doubt = doubling->rounding * doubling->rounding,
              strength = doubling->strength * (1 - doubt / (square + doubt + RSP_TINY));

  details[0] = strength * across;
  details[1] = strength * down;
  details[2] = strength * diagonal;
  details[3] = (a + d + (b + c)) / 4;
}

static void
add_smooth_details (Place place, int c, float details[3])
{
  for (int i = 1; i <= RSP_SMOOTH_REACH; i++)
    {
      details[0] += rsp_smooth_detail[i] * (at (place, c, i, 0) - at (place, c, -i, 0));
      details[1] += rsp_smooth_detail[i] * (at (place, c, 0, i) - at (place, c, 0, -i));
      for (int j = 1; j <= RSP_SMOOTH_REACH; j++)
        details[2] += rsp_smooth_detail[i] * rsp_smooth_detail[j]
                      * (at (place, c, i, j) - at (place, c, -i, j)
                         - (at (place, c, i, -j) - at (place, c, -i, -j)));
    }
}

/* Clips each quarter to [0, its top], and gives what that takes from the mean to those that have room
 * for it. */
static void
confine (float quarters[4], const float tops[4])
{
  float lost = 0, sum = 0, room = 0;

  for (int q = 0; q < 4; q++)
    {
      lost += quarters[q] - CLAMP (quarters[q], 0, tops[q]);
      quarters[q] = CLAMP (quarters[q], 0, tops[q]);
      sum += quarters[q];
      room += tops[q] - quarters[q];
    }
  for (int q = 0; q < 4; q++)
    quarters[q] += lost * (lost > 0 ? tops[q] - quarters[q] : quarters[q])
                   / MAX (lost > 0 ? room : sum, RSP_DOUBLING_NOISE);
}

static void
split (Place place, int c, float share, const float added[3], float quarters[4])
{
  float d[3] = { share * added[0], share * added[1], share * added[2] };

  add_smooth_details (place, c, d);
  for (int q = 0; q < 4; q++)
    quarters[q] = at (place, c, 0, 0) + (q % 2 ? d[0] : -d[0]) + (q / 2 ? d[1] : -d[1])
                  + (q % 3 ? -d[2] : d[2]);
}

/* The quarters of alpha before and after they are confined, and how they compare with the alpha
 * around them. */
typedef struct
{
  float free[4], confined[4], shares[4];
} Cover;

static Cover
cover_of (Place place, int c, const float added[3])
{
  Cover self;
  float most = RSP_ALPHA_NOISE;

  split (place, c, 1, added, self.free);
  memcpy (self.confined, self.free, sizeof self.free);
  confine (self.confined, (float[]){ 1, 1, 1, 1 });
  for (int q = 0; q < 4; q++)
    most = MAX (most, MAX (fabsf (self.free[q]), at (place, c, q % 2 * 2 - 1, q / 2 * 2 - 1)));
  for (int q = 0; q < 4; q++)
    self.shares[q] = self.confined[q] / most;
  return self;
}

/* Each quarter has the pixel's colour, and departs from it only as far as it can be seen. */
static void
follow_cover (float quarters[4], float colour, const Cover *cover)
{
  float sum = 0, shares = RSP_TINY;

  for (int q = 0; q < 4; q++)
    {
      quarters[q] -= colour * cover->free[q];
      sum += cover->shares[q] * quarters[q];
      shares += cover->shares[q];
    }
  for (int q = 0; q < 4; q++)
    quarters[q] = colour * cover->confined[q] + cover->shares[q] * (quarters[q] - sum / shares);
}

/* The quarters depart from their pixel's colour not much further than its neighbours do. So an area of one colour keeps
 * it, though the networks' answers for the luma and for alpha are never quite in proportion. */
static void
keep_colour (float quarters[4], Place place, int c, int alpha, float colour, const Cover *cover)
{
  float departures[4], own = RSP_TINY, around = RSP_TINY;

  for (int i = 0; i < 9; i++)
    {
      const float departure = at (place, c, i % 3 - 1, i / 3 - 1)
                              - colour * (alpha ? at (place, alpha, i % 3 - 1, i / 3 - 1) : 1);

      around += departure * departure;
    }
  for (int q = 0; q < 4; q++)
    {
      departures[q] = quarters[q] - colour * cover->confined[q];
      own += departures[q] * departures[q];
    }
  for (int q = 0; q < 4; q++)
    quarters[q] -= (1 - lesser (RSP_MOST_DEPARTURE * around / own, 1)) * departures[q];
}

static void
put (const RspPlanar *out, int x, int c, const float quarters[4])
{
  for (int q = 0; q < 4; q++)
    out->data[q / 2 * out->stride + c * out->plane + 2 * x + q % 2] = quarters[q];
}

void
rsp_plain_double_row (const RspPlanar *out, const RspPlanar *in, const RspPlanar *added,
                      const RspDoubling *doubling, int pixels)
{
  const gboolean alpha = rsp_has_alpha (doubling->channels);
  const int colours = doubling->channels - alpha;

  for (int x = 0; x < pixels; x++)
    {
      const Place place = { in->data + x, in->stride, in->plane },
                  answer = { added->data + x, added->stride, added->plane };
      float shares[3] = { 1, 1, 1 }, details[4], quarters[4];
      Cover cover = { .confined = { 1, 1, 1, 1 } };

      if (alpha)
        {
          find_details (answer, 4, doubling, details);
          cover = cover_of (place, colours, details);
          put (out, x, colours, cover.confined);
        }
      if (colours == 3)
        find_shares (place, shares);
      find_details (answer, 0, doubling, details);
      for (int c = 0; c < MIN (colours, 3); c++)
        {
          const float colour =
              at (place, c, 0, 0) / (alpha ? MAX (at (place, colours, 0, 0), RSP_ALPHA_NOISE) : 1);

          split (place, c, shares[c], details, quarters);
          if (alpha)
            follow_cover (quarters, colour, &cover);
          keep_colour (quarters, place, c, alpha ? colours : 0, colour, &cover);
          for (int q = 0; q < 4 && doubling->restores; q++)
            quarters[q] +=
                details[3] * (1 + doubling->tinting * (shares[c] - 1)) * cover.confined[q];
          if (doubling->bounded)
            confine (quarters, cover.confined);
          put (out, x, c, quarters);
        }
    }
}
