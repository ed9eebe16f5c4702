/* Any two bright stars, laid on any two of the other sky, give a shift, a turn and a scale. The one that
 * lays most further stars on others grows into the fit. */
#include "core/align/points/constellations.h"

#include <complex.h>

/* So many of the brightest propose, so many vote, and so many of the other sky's receive the votes. */
#define PROPOSERS 20
#define VOTERS 50
#define RECEIVERS 100
#define LARGEST_SCALE 4.2
/* Of one direction against another. A wide lens that is turned aside stays below it. */
#define LARGEST_SQUEEZE 1.6
/* The votes are counted on a grid of so many cells a side, which allows for a wide lens. */
#define CELLS 300
/* In pixels. A hot pixel's centroid is the same in both pictures but for noise. */
#define STAYS(height) (0.2 + 7 / (height))
#define TOLERANCE 1.5
/* The density of stars is taken within so many tolerances. */
#define CROWD 8
/* The highlights of a texture line up, and so meet more often than their density says. */
#define CLUMPING 3
/* A centroid's error is about a pixel over its height, but never much less than this. */
#define LEAST_ERROR 0.02
/* Stars that are off by more than so many of their errors are blended with others. */
#define OUTLIER 3.5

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

          if (cabs (factor) < LARGEST_SCALE && cabs (factor) > 1 / LARGEST_SCALE)
            propose (self, factor, place_of (other, k / theirs) - factor * place_of (own, a));
        }
  return self->best;
}

static GArray *
pair_up (const GArray *own, const GArray *other, guint most, const RspMatrix *back,
         double tolerance)
{
  GArray *pairs = rsp_correspondences_new ();

  for (guint i = 0; i < MIN (own->len, most); i++)
    {
      RspPoint to;
      const RspStar *one = star (own, i), *found = rsp_matrix_apply (back, one->at, &to)
                                                       ? nearest (other, to, tolerance)
                                                       : NULL;

      if (found)
        g_array_append_vals (
            pairs,
            &(RspCorrespondence){
                one->at, found->at,
                1 / (pow (one->height, -2) + pow (found->height, -2) + LEAST_ERROR * LEAST_ERROR) },
            1);
    }
  return pairs;
}

static void
drop_outliers (GArray *pairs)
{
  RspMatrix back;

  for (int round = 0; round < 3 && rsp_fit_simplest (pairs, RSP_MODEL_PERSPECTIVE, &back); round++)
    {
      double usual = 0;

      for (guint i = 0; i < pairs->len; i++)
        usual += rsp_correspondence_error (rsp_correspondence (pairs, i), &back)
                 * sqrt (rsp_correspondence (pairs, i)->weight) / pairs->len;
      for (guint i = pairs->len; i-- > 0;)
        if (rsp_correspondence_error (rsp_correspondence (pairs, i), &back)
                * sqrt (rsp_correspondence (pairs, i)->weight)
            > OUTLIER * usual)
          g_array_remove_index (pairs, i);
    }
}

/* A fit to wrong pairs tends to squeeze the sky onto a spot or a line where stars crowd, and then to pair them
 * all. So each star's surroundings must keep their size and their shape, within limits. */
static gboolean
is_plausible (const GArray *pairs, const RspMatrix *back)
{
  for (guint i = 0; i < pairs->len; i++)
    {
      const RspPoint at = rsp_correspondence (pairs, i)->own;
      RspPoint to, right, down;

      if (!rsp_matrix_apply (back, at, &to)
          || !rsp_matrix_apply (back, (RspPoint){ at.x + 1, at.y }, &right)
          || !rsp_matrix_apply (back, (RspPoint){ at.x, at.y + 1 }, &down))
        return FALSE;

      /* The parts of the Jacobian that keep angles, and that reverse them. */
      const double scale =
                       hypot (right.x - to.x + down.y - to.y, right.y - to.y - down.x + to.x) / 2,
                   squeeze =
                       hypot (right.x - to.x - down.y + to.y, right.y - to.y + down.x - to.x) / 2;

      if (MAX (scale, 1 / scale) > LARGEST_SCALE
          || scale + squeeze > LARGEST_SQUEEZE * (scale - squeeze))
        return FALSE;
    }
  return TRUE;
}

/* That a point falls on a star by chance. Where the pairs lie, stars may be far denser than on the whole. */
static double
chance_of (const GArray *pairs, const GArray *stars, RspRect place, double tolerance)
{
  const double radius = CROWD * tolerance;
  double others = 0;

  for (guint i = 0; i < pairs->len; i++)
    for (const RspStar *one = star (stars, 0); one < star (stars, stars->len); one++)
      {
        const RspPoint at = rsp_correspondence (pairs, i)->other;
        const double distance = hypot (one->at.x - at.x, one->at.y - at.y);

        others += distance > 0 && distance < radius;
      }
  return tolerance * tolerance
         * MAX (G_PI * stars->len / place.width / place.height,
                CLUMPING * others / pairs->len / radius / radius);
}

static GArray *
match (const GArray *own, const GArray *other, RspRect place, double pixel)
{
  const double cell = MAX ((double) MAX (place.width, place.height) / CELLS, pixel),
               tolerance = TOLERANCE * pixel;
  RspMatrix back = first_estimate (own, other, place, cell);
  g_autoptr (GArray) bright =
      g_array_set_size (g_array_copy ((GArray *) other), MIN (other->len, 2 * RECEIVERS));
  g_autoptr (GArray) pairs = NULL;

  for (int round = 5; round >= 0; round--)
    {
      g_clear_pointer (&pairs, g_array_unref);
      pairs = pair_up (own, bright, RECEIVERS, &back, MAX (tolerance, cell * round / 2));
      if (!rsp_fit_simplest (pairs, RSP_MODEL_PERSPECTIVE, &back))
        return NULL;
    }
  if (!is_plausible (pairs, &back)
      || !rsp_is_significant (pairs->len, MIN (own->len, RECEIVERS),
                              chance_of (pairs, bright, place, tolerance)))
    return NULL;

  GArray *all = pair_up (own, other, own->len, &back, tolerance);

  drop_outliers (all);
  return all;
}

/* A grid of dots matches itself one step on, and so would match anywhere. */
static gboolean
is_lattice (const RspSky *sky)
{
  const RspPoint first = star (sky->stars, 0)->at;
  g_autoptr (GArray) rest = g_array_remove_index (g_array_copy (sky->stars), 0);
  const RspStar *next = nearest (rest, first, INFINITY);
  const RspMatrix step = rsp_matrix_shift (next->at.x - first.x, next->at.y - first.y);
  g_autoptr (GArray) pairs =
      pair_up (sky->stars, sky->stars, RECEIVERS, &step, TOLERANCE * sky->pixel);

  return pairs->len > MAX (MIN (sky->stars->len, RECEIVERS) / 2, 3);
}

RspConsensus
rsp_match_stars (const RspPair *pair, const RspSky *own)
{
  if (own->stars->len < 2 || is_lattice (own))
    return (RspConsensus){ 0 };

  g_auto (RspSky) other = rsp_sky_of (pair->moving);
  RspConsensus self = { .tolerance = TOLERANCE * other.pixel };

  for (int all = 0; all < 2 && !self.inliers && other.stars->len; all++)
    {
      g_autoptr (GArray) mine = select_stars (own, pair, all ? NULL : &other);
      g_autoptr (GArray) theirs = select_stars (&other, NULL, all ? NULL : own);

      if (mine->len && theirs->len)
        self.inliers = match (mine, theirs, pair->moving->levels[0].place, other.pixel);
    }
  return self;
}
