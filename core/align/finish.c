/* The last refinements, and the choice of the model. */
#include "core/align/finish.h"

#include "core/align/orientation.h"
#include "core/align/points/fit.h"
#include "core/align/refine.h"

/* The longer side of the level on which a cell of the elastic grid has 4 pixels. */
#define ELASTIC_SIDE 70
#define FINAL_CELLS 6000
/* In pixels of a level. The last refinement stops well under the noise, and the grid's many unknowns never
 * lie as still. */
#define FINE 3e-4
#define FINE_ELASTIC 6e-3
/* Squared gradients that differ by this many powers of two come from blur, not from exposure. */
#define UNEQUAL_FOCUS 2
/* A simpler model is taken if it lies within so many standard errors of the fit. `auto` also takes one
 * that differs by less than can be seen, in pixels. */
#define STANDARD_ERRORS 2.0
#define INVISIBLE 0.03
/* A blur that varies over the frame moves outlines in a way that a richer model can mimic, by many standard
 * errors. It is taken to vary if the parts' sharpness changes by so many powers of two. Then the motion
 * counts only if, without it, the orientations' score falls below this share. */
#define STANDARD_ERRORS_IN_BLUR 40.0
#define VARYING_FOCUS 0.6
#define KEPT_SCORE 0.8
/* What is left of a score's shortfall after more than noise has been mended. */
#define CLEARLY_BETTER 0.8

static double
sharpness_on (const RspPair *pair, const RspEstimate *estimate, int level)
{
  g_auto (RspMatches) matches = rsp_matches_new (pair, level, RSP_FEW_CELLS);
  double own = RSP_TINY, other = RSP_TINY;

  rsp_matches_follow (&matches, estimate);
  RSP_FOR_SEEN (match, &matches)
  {
    own += rsp_probe_squared_gradient (&match->own);
    other += rsp_probe_squared_gradient (&match->other);
  }
  return log2 (other / own);
}

/* The finest level on which both pictures still have detail. Below it, one is blurred, or has no
 * pixels, and the other's detail would only mislead. The slopes of pictures of different kinds say
 * nothing about that. */
static int
finest_level (const RspPair *pair, RspMetric metric, const RspEstimate *estimate)
{
  const int least = rsp_grey_pyramid_level (
      pair->reference, 1 / rsp_estimate_scale (estimate, rsp_pair_frame (pair)));

  if (metric == RSP_METRIC_INFORMATION)
    return least;

  int level = rsp_pair_level_of_side (pair, RSP_FIRST_SIDE);
  const double coarse = sharpness_on (pair, estimate, level);

  while (level > least && fabs (sharpness_on (pair, estimate, level - 1) - coarse) < UNEQUAL_FOCUS)
    level--;
  return MAX (level, least);
}

/* Where the matrix takes each cell, weighted by what that cell tells. */
static GArray *
correspondences_of (const RspMatches *matches, const RspMatrix *back)
{
  GArray *cells = rsp_correspondences_new ();
  int last = -1;

  RSP_FOR_SEEN (match, matches)
  {
    RspCorrespondence cell = { .own = match->at };

    if (match->cell != last && rsp_matrix_apply (back, cell.own, &cell.other))
      g_array_append_val (cells, cell);
    last = match->cell;
    if (cells->len)
      rsp_correspondence (cells, cells->len - 1)->weight +=
          match->weight * (match->slope[0] * match->slope[0] + match->slope[1] * match->slope[1]);
  }
  return cells;
}

static gboolean
focus_varies (const RspMatches *matches)
{
  double energies[RSP_PARTS][2] = { 0 }, weights = RSP_TINY, mean = 0, square = 0;

  RSP_FOR_SEEN (match, matches)
  {
    double *part = energies[rsp_part_of (matches->level->place, match->at)];

    part[0] += rsp_probe_squared_gradient (&match->own);
    part[1] += rsp_probe_squared_gradient (&match->other);
  }
  for (int i = 0; i < RSP_PARTS; i++)
    {
      const double weight = energies[i][0] + energies[i][1],
                   change = log2 ((energies[i][1] + RSP_TINY) / (energies[i][0] + RSP_TINY));

      weights += weight;
      mean += weight * change;
      square += weight * change * change;
    }
  return square / weights - pow (mean / weights, 2) > VARYING_FOCUS * VARYING_FOCUS;
}

static double
score_with (RspMatches *matches, RspMatrix back)
{
  return rsp_agreement_of (matches, &(RspEstimate){ .back = back }).score;
}

/* What the pictures do not fix stays at no motion. The standard error is the jackknife's over parts of
 * the frame, since blur and parallax mislead whole parts alike. */
static void
simplify (RspMatches *matches, RspMotion model, gboolean blurred, RspEstimate *estimate)
{
  g_autoptr (GArray) cells = correspondences_of (matches, &estimate->back);
  const RspMotion richest = rsp_motion_of_matrix (model);
  RspMatrix others[RSP_PARTS], simpler = rsp_matrix_shift (0, 0);
  double variance = 0;

  rsp_refine_without_parts (matches, estimate, richest, others);
  for (int part = 0; part < RSP_PARTS; part++)
    variance += rsp_fit_error (cells, &others[part]);

  const double error = sqrt (variance),
               allowed = MAX (STANDARD_ERRORS * error, model == RSP_MODEL_AUTO ? INVISIBLE : 0),
               least_score = blurred ? KEPT_SCORE * score_with (matches, estimate->back) : 0;

  for (RspMotion next = RSP_MODEL_TRANSLATION;; next++)
    {
      const double distance = sqrt (rsp_fit_error (cells, &simpler));

      if (distance <= allowed
          || (blurred && distance <= STANDARD_ERRORS_IN_BLUR * error
              && score_with (matches, simpler) > least_score))
        break;
      if (next == richest || !rsp_fit (cells, next, &simpler))
        return;
    }
  estimate->back = simpler;
}

/* Where one picture's tones are a function of the other's, a histogram's bins are coarser than the noise,
 * and draw the result aside. Least squares is then more exact, which the orientations can tell. */
static void
try_squares (RspMatches *matches, RspAlignChoices choices, GCancellable *cancellable,
             RspEstimate *estimate)
{
  RspEstimate other = *estimate;

  choices.metric = RSP_METRIC_SQUARES;
  if (rsp_refine (matches, &other, &choices, FINE, cancellable)
      && 1 - score_with (matches, other.back)
             < CLEARLY_BETTER * (1 - score_with (matches, estimate->back)))
    *estimate = other;
}

gboolean
rsp_finish (const RspPair *pair, const RspAlignChoices *choices, int start, int least, RspJob *job,
            RspEstimate *estimate)
{
  const gboolean elastic = choices->model == RSP_MODEL_ELASTIC;
  const int finest = MAX (finest_level (pair, choices->metric, estimate), least),
            first = MAX (finest, elastic ? rsp_pair_level_of_side (pair, ELASTIC_SIDE) : start - 1);
  RspAlignChoices own = *choices;

  own.model = elastic ? own.model : (int) rsp_motion_of_matrix (own.model);
  if (elastic)
    estimate->field = rsp_field_new (rsp_pair_frame (pair), RSP_ELASTIC_CELLS);
  for (int level = first; level >= finest; level--)
    {
      g_auto (RspMatches) matches = rsp_matches_new (pair, level,
                                                     level == finest ? FINAL_CELLS
                                                     : elastic       ? RSP_MANY_CELLS
                                                                     : RSP_FEW_CELLS);

      if (!rsp_refine (&matches, estimate, &own,
                       level > finest ? RSP_ROUGH
                       : elastic      ? FINE_ELASTIC
                                      : FINE,
                       job->cancellable))
        return FALSE;
      if (level == finest && !elastic && own.metric == RSP_METRIC_INFORMATION)
        try_squares (&matches, own, job->cancellable, estimate);
      if (level == finest && !elastic)
        simplify (&matches, choices->model,
                  own.metric == RSP_METRIC_SQUARES && (least > 0 || focus_varies (&matches)),
                  estimate);
      rsp_job_report (job, 1 - 0.5 * (level - finest) / (first - finest + 1));
    }
  return TRUE;
}
