/* Any two bright stars, laid on any two of the other sky, give a shift, a turn and a scale. The one that
 * lays most further stars on others grows into the fit. */
#include "core/align/constants.h"
#include "core/align/estimators/estimators.h"
#include "core/align/estimators/stars.h"
#include "core/align/fit.h"

#include <complex.h>

/* So many of the brightest propose, so many vote, and so many of the other sky's receive the votes. */
#define PROPOSERS 20
#define VOTERS 50
#define RECEIVERS 100
/* The votes are counted on a grid of so many cells a side, which allows for a wide lens. */
#define CELLS 300
/* In pixels. A spread hot pixel's centroid is the same in both pictures but for noise. */
#define STAYS(height) (0.2 + 7 / (height))
#define TOLERANCE 1.5
/* Two stars give the proposal, and chance lays about as many again on others. */
#define FEWEST_STARS 6
/* Faint stars vanish on the levels that are shorter than this. */
#define STARS_SIDE 1000

static const RspStar *
star (const GArray *stars, guint index)
{
  return &g_array_index (stars, RspStar, index);
}

static double complex
place_of (const GArray *stars, guint index)
{
  return star (stars, index)->at.x + star (stars, index)->at.y * I;
}

static const RspStar *
nearest (const GArray *stars, RspPoint point, double within)
{
  const RspStar *best = NULL;

  for (const RspStar *one = star (stars, 0); one < star (stars, stars->len); one++)
    if (fabs (one->at.x - point.x) < within
        && hypot (one->at.x - point.x, one->at.y - point.y) < within)
      {
        best = one;
        within = hypot (one->at.x - point.x, one->at.y - point.y);
      }
  return best;
}

/* Those that are looked at, and that have not stayed among `others`, if there are any. */
static GArray *
select_stars (const RspSky *sky, const RspPair *pair, const RspSky *others)
{
  GArray *chosen = g_array_new (FALSE, FALSE, sizeof (RspStar));

  for (const RspStar *one = star (sky->stars, 0); one < star (sky->stars, sky->stars->len); one++)
    if ((!pair || rsp_pair_looks_at (pair, one->at))
        && !(others && nearest (others->stars, one->at, STAYS (one->height) * sky->pixel)))
      g_array_append_vals (chosen, one, 1);
  return chosen;
}

typedef struct
{
  const GArray *own;
  double complex corner;
  double cell;
  guint8 near_star[CELLS][CELLS];
  int most;
  RspMatrix best;
} Poll;

static guint8 *
cell_at (Poll *self, double complex point)
{
  const double x = creal (point - self->corner) / self->cell,
               y = cimag (point - self->corner) / self->cell;

  return x >= 0 && y >= 0 && x < CELLS && y < CELLS ? &self->near_star[(int) y][(int) x] : NULL;
}

static void
propose (Poll *self, double complex factor, double complex shift)
{
  int votes = 0;

  for (guint i = 0; i < MIN (self->own->len, VOTERS); i++)
    {
      const guint8 *cell = cell_at (self, factor * place_of (self->own, i) + shift);

      votes += cell && *cell;
    }
  if (votes > self->most)
    self->best = (RspMatrix){ { creal (factor), -cimag (factor), creal (shift), cimag (factor),
                                creal (factor), cimag (shift), 0, 0, 1 } };
  self->most = MAX (self->most, votes);
}

static RspMatrix
first_estimate (const GArray *own, const GArray *other, RspRect place, double cell)
{
  g_autofree Poll *self = g_new0 (Poll, 1);
  const guint mine = MIN (own->len, PROPOSERS), theirs = MIN (other->len, PROPOSERS);

  self->own = own;
  self->corner = place.x + place.y * I;
  self->cell = cell;
  for (guint i = 0; i < 4 * MIN (other->len, RECEIVERS); i++)
    {
      guint8 *near = cell_at (self, place_of (other, i / 4)
                                        + cell * ((i & 1 ? 0.5 : -0.5) + (i & 2 ? 0.5 : -0.5) * I));

      if (near)
        *near = TRUE;
    }
  for (guint a = 0; a < mine; a++)
    for (guint b = 0; b < a; b++)
      for (guint k = 0; k < theirs * theirs; k++)
        {
          const double complex factor =
              (place_of (other, k / theirs) - place_of (other, k % theirs))
              / (place_of (own, a) - place_of (own, b));

          if (cabs (factor) < LARGEST_ZOOM && cabs (factor) > 1 / LARGEST_ZOOM)
            propose (self, factor, place_of (other, k / theirs) - factor * place_of (own, a));
        }
  return self->best;
}

static GArray *
pair_up (const GArray *own, const GArray *other, const RspMatrix *back, double tolerance)
{
  GArray *pairs = rsp_correspondences_new ();

  for (guint i = 0; i < MIN (own->len, RECEIVERS); i++)
    {
      RspPoint to;
      const RspStar *found =
          rsp_matrix_apply (back, star (own, i)->at, &to) ? nearest (other, to, tolerance) : NULL;

      if (found)
        g_array_append_vals (pairs, &(RspCorrespondence){ star (own, i)->at, found->at, 1 }, 1);
    }
  return pairs;
}

/* The tolerance narrows as the fit grows. */
static gboolean
match (const GArray *own, GArray *other, RspRect place, double pixel, RspMotion model,
       RspProposal *new)
{
  const double cell = MAX ((double) MAX (place.width, place.height) / CELLS, pixel);

  new->back = first_estimate (own, other, place, cell);
  g_array_set_size (other, MIN (other->len, 2 * RECEIVERS));
  for (int round = 5; round >= 0; round--)
    {
      g_autoptr (GArray) pairs =
          pair_up (own, other, &new->back, MAX (TOLERANCE * pixel, cell * round / 2));

      if (pairs->len < FEWEST_STARS
          || !rsp_fit_simplest (pairs, round ? RSP_MODEL_PERSPECTIVE : model, &new->back,
                                &new->richest))
        return FALSE;
    }
  return TRUE;
}

static void
find_sky (const RspGreyPyramid *pyramid, int index, gpointer skies)
{
  ((RspSky *) skies)[index] = rsp_sky_of (pyramid);
}

/* Points that stay in their place are first taken for the sensor's. */
void
rsp_propose_by_stars (const RspPair *pair, RspMotion model, RspJob *job, GArray *proposals)
{
  RspSky skies[2] = { 0 };
  const gboolean found = rsp_for_both_pictures (pair, find_sky, skies, job);

  for (int all = 0; all < 2 && found; all++)
    {
      g_autoptr (GArray) own = select_stars (&skies[0], pair, all ? NULL : &skies[1]);
      g_autoptr (GArray) other = select_stars (&skies[1], NULL, all ? NULL : &skies[0]);
      RspProposal new = { .level = rsp_pair_level_of_side (pair, STARS_SIDE) };

      if (MIN (own->len, other->len) >= FEWEST_STARS
          && match (own, other, pair->moving->levels[0].place, skies[1].pixel, model, &new)
          && rsp_matrix_check (&new.back, rsp_pair_frame (pair), NULL)
          && (!proposals->len
              || rsp_matrix_distance (&new.back, &g_array_index (proposals, RspProposal, 0).back,
                                      rsp_pair_frame (pair))
                     > SAME_PLACE))
        g_array_append_val (proposals, new);
    }
  for (int i = 0; i < 2; i++)
    rsp_sky_clear (&skies[i]);
}
