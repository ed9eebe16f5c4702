/* Least squares, after a tone curve, and with little weight for what does not fit.
 *
 * The other picture's value is predicted from the reference's. Besides the curve there are small
 * terms: the Laplacian, for another sharpness; the squared slope, for a curve that was applied before
 * the pixels were averaged; and a gain that changes over the frame, as vignetting does when it is shifted. */
#include "core/align/refine/metrics.h"
#include "core/align/solve.h"

#define PIECES 10
#define KNOTS (PIECES + 1)
#define UNKNOWNS (2 * KNOTS + 3)
#define TERMS 7
/* So many matches settle the unknowns far below the noise. */
#define TONE_SAMPLES 10000
/* Beyond these many of their usual errors, a match and a cell have half their weight. */
#define FAR_MATCH 3.0F
#define FAR_CELL 1.7F
/* From this correlation on, the slopes of a class count in full. */
#define RELIABLE 0.6

typedef struct
{
  RspMatches *matches;
  RspToneAxis tones;
  float steepest;
  double shading; /* brings that term to about 1 */
} Squares;

static Squares
squares_of (RspMatches *matches, gboolean shades)
{
  const RspToneAxis tones = rsp_tone_axis (matches, FALSE, PIECES);

  return (Squares){ matches, tones, rsp_largest_squared_gradient (matches),
                    shades ? tones.scale / PIECES / (double) matches->level->place.width : 0 };
}

static inline void
terms_of (const Squares *self, const RspMatch *match, int unknowns[TERMS], double factors[TERMS])
{
  const float position = rsp_tone_position (&self->tones, match->own.value),
              steepness = rsp_probe_squared_gradient (&match->own) / self->steepest;
  const int knot = (int) position;
  const RspRect frame = self->matches->level->place;
  const RspPoint centre = rsp_rect_centre (frame);
  const double f = position - (float) knot, shade = match->own.value * self->shading;

  memcpy (unknowns,
          (int[]){ knot, knot + 1, KNOTS + knot, KNOTS + knot + 1, 2 * KNOTS, 2 * KNOTS + 1,
                   2 * KNOTS + 2 },
          TERMS * sizeof (int));
  memcpy (factors,
          (double[]){ 1 - f, f, (1 - f) * steepness, f * steepness,
                      match->own.laplacian * self->tones.scale, shade * (match->at.x - centre.x),
                      shade * (match->at.y - centre.y) },
          TERMS * sizeof (double));
}

/* Where few matches lie, the curve runs straight and the other terms vanish. */
static void
add_priors (const RspNormals *normals)
{
  const double weight = 1e-5 * rsp_normals_mean_diagonal (normals) + RSP_TINY;

  for (int i = 1; i < PIECES; i++)
    rsp_normals_add (normals, (int[]){ i - 1, i, i + 1 }, (double[]){ 1, -2, 1 }, 3, 0, weight);
  for (int i = KNOTS; i < UNKNOWNS; i++)
    rsp_normals_add (normals, &i, (double[]){ 1 }, 1, 0, weight);
}

/* Leaves the unknowns in `right`. An odd stride meets all places of a cell. */
static RspNormals
fit_tones (const Squares *self)
{
  const RspMatches *all = self->matches;
  const RspNormals normals = rsp_normals_new (UNKNOWNS, UNKNOWNS);
  int unknowns[TERMS];
  double factors[TERMS];

  for (gssize i = 0, stride = all->seen / TONE_SAMPLES | 1; i < all->count; i += stride)
    if (all->matches[i].seen)
      {
        terms_of (self, &all->matches[i], unknowns, factors);
        rsp_normals_add (&normals, unknowns, factors, TERMS, all->matches[i].other.value,
                         all->inlier[all->matches[i].cell]);
      }
  add_priors (&normals);
  if (!rsp_normals_solve (&normals, 1e-9))
    memset (normals.right, 0, UNKNOWNS * sizeof (double));
  return normals;
}

/* Both pictures' slopes are averaged, which converges faster and halves their noise. A class of slopes
 * is as reliable as the two agree in it: the noise of a dark sky would only draw the result towards half pixels. */
static void
find_errors (const Squares *self, float reliabilities[RSP_GRADIENT_CLASSES])
{
  double products[RSP_GRADIENT_CLASSES][3] = { 0 };
  g_auto (RspNormals) normals = fit_tones (self);
  const double *fitted = normals.right;
  int unknowns[TERMS];
  double factors[TERMS];

  RSP_FOR_SEEN (match, self->matches)
  {
    terms_of (self, match, unknowns, factors);

    const float gain = (float) (fitted[unknowns[1]] - fitted[unknowns[0]]) * self->tones.scale;
    double error = match->other.value, *sums = products[rsp_gradient_class (match, self->steepest)];

    for (int i = 0; i < TERMS; i++)
      error -= fitted[unknowns[i]] * factors[i];
    match->error = (float) error;
    for (int axis = 0; axis < 2; axis++)
      {
        const float own = gain * match->own.slope[axis], other = match->other.slope[axis];

        match->slope[axis] = (other + own) / 2;
        sums[0] += own * other;
        sums[1] += own * own;
        sums[2] += other * other;
      }
  }
  for (int i = 0; reliabilities && i < RSP_GRADIENT_CLASSES; i++)
    reliabilities[i] = (float) CLAMP (pow (MAX (products[i][0], 0) / RELIABLE, 2)
                                          / (products[i][1] * products[i][2] + DBL_MIN),
                                      1e-3, 1);
}

static int
class_of (const Squares *self, const RspMatch *match, gboolean by_tone)
{
  return by_tone ? (int) rsp_tone_position (&self->tones, match->own.value)
                 : rsp_gradient_class (match, self->steepest);
}

/* A match's weight holds its usual error meanwhile. This scales that to fit each class. A class that
 * is clipped has no error at all, and must not outweigh the others for that. */
static void
fit_error_scales (const Squares *self, gboolean by_tone, float least)
{
  double sums[KNOTS] = { 0 }, counts[KNOTS] = { 0 };

  G_STATIC_ASSERT (RSP_GRADIENT_CLASSES <= KNOTS);
  RSP_FOR_SEEN (match, self->matches)
  {
    const int class = class_of (self, match, by_tone);
    const float inlier = self->matches->inlier[match->cell];

    sums[class] += inlier * MIN (fabsf (match->error) / match->weight, 8);
    counts[class] += inlier;
  }
  for (int class = 0; class < KNOTS; class ++)
    sums[class] = MAX ((sums[class] + 2) / (counts[class] + 2), least);
  RSP_FOR_SEEN (match, self->matches)
  match->weight *= (float) sums[class_of (self, match, by_tone)];
}

/* What has moved makes outliers of whole cells, also where single matches happen to fit. */
static void
weigh_cells (const RspMatches *matches)
{
  g_autofree float *sums = g_new0 (float, 2 * (gsize) matches->cells);

  RSP_FOR_SEEN (match, matches)
  {
    sums[2 * match->cell] += fabsf (match->error) / match->weight;
    sums[2 * match->cell + 1]++;
  }
  for (int cell = 0; cell < matches->cells; cell++)
    matches->inlier[cell] =
        1 / (1 + powf (MIN (sums[2 * cell] / MAX (sums[2 * cell + 1], 1) / FAR_CELL, 10), 6));
}

void
rsp_weigh_squares (RspMatches *matches, gboolean shades)
{
  const Squares self = squares_of (matches, shades);
  const RspToneAxis others = rsp_tone_axis (matches, TRUE, 1);
  double sum = 0, count = RSP_TINY;
  float reliabilities[RSP_GRADIENT_CLASSES];

  find_errors (&self, reliabilities);
  RSP_FOR_SEEN (match, matches)
  {
    sum += matches->inlier[match->cell] * fabsf (match->error);
    count += matches->inlier[match->cell];
  }
  RSP_FOR_SEEN (match, matches)
  match->weight = (float) (sum / count) + (others.scale > 0 ? 1e-6F / others.scale : 1);
  fit_error_scales (&self, FALSE, 0.3F);
  fit_error_scales (&self, TRUE, 0.7F);
  weigh_cells (matches);
  RSP_FOR_SEEN (match, matches)
  {
    const float usual = match->weight, far = match->error / FAR_MATCH;

    match->weight = reliabilities[class_of (&self, match, FALSE)] * matches->inlier[match->cell]
                    / (usual * usual + far * far);
  }
}

double
rsp_misfit_of (RspMatches *matches)
{
  g_autofree double *sums = g_new0 (double, matches->cells);
  double sum = 0;

  find_errors ((Squares[]){ squares_of (matches, FALSE) }, NULL);
  RSP_FOR_SEEN (match, matches)
  sums[match->cell] += match->error;
  for (int cell = 0; cell < matches->cells; cell++)
    sum += fabs (sums[cell]);
  return sum * rsp_tone_axis (matches, TRUE, 1).scale / MAX (matches->seen, 1);
}
