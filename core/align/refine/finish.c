/* The last refinements. */
#include "core/align/refine/finish.h"

#include "core/align/constants.h"
#include "core/align/orientation.h"
#include "core/align/refine/refine.h"

static double
sharpness_on (const RspPair *pair, const RspEstimate *estimate, int level)
{
  g_auto (RspMatches) matches = rsp_matches_new (pair, level, FEW_CELLS);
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
finest_level (const RspPair *pair, RspMetric metric, const RspEstimate *estimate, int confirmed)
{
  const int least = rsp_grey_pyramid_level (
      pair->reference, 1 / rsp_estimate_scale (estimate, rsp_pair_frame (pair)));

  if (metric == RSP_METRIC_INFORMATION)
    return least;

  int level = rsp_pair_level_of_side (pair, COARSEST_SIDE);
  const double coarse = sharpness_on (pair, estimate, level);

  while (level > least && fabs (sharpness_on (pair, estimate, level - 1) - coarse) < UNEQUAL_FOCUS)
    level--;
  return MAX (confirmed <= rsp_pair_level_of_side (pair, JUDGED_SIDE) ? MIN (level, confirmed)
                                                                      : level,
              least);
}

/* Where one picture's tones are a function of the other's, a histogram's bins are coarser than the noise,
 * and draw the result aside. Least squares is then more exact, which the orientations can tell. */
static void
try_squares (RspMatches *matches, RspAlignChoices choices, GCancellable *cancellable,
             RspEstimate *estimate)
{
  RspEstimate other = *estimate;

  choices.metric = RSP_METRIC_SQUARES;
  if (rsp_refine (matches, &other, &choices, FINE_STEP, cancellable)
      && 1 - rsp_agreement_of (matches, &other).score
             < CLEARLY_BETTER * (1 - rsp_agreement_of (matches, estimate).score))
    *estimate = other;
}

/* What a richer model has mimicked in a focus stack is still in its nearest similarity, and would add up. */
static void
refit_similarity (RspMatches *matches, RspAlignChoices choices, GCancellable *cancellable,
                  RspFits *fits)
{
  RspEstimate estimate = { .back = fits->backs[RSP_MODEL_SIMILARITY] };

  choices.model = RSP_MODEL_SIMILARITY;
  if (fits->distances[RSP_MODEL_SIMILARITY] < STILL
      && rsp_refine (matches, &estimate, &choices, FINE_ELASTIC_STEP, cancellable))
    fits->backs[RSP_MODEL_SIMILARITY] = estimate.back;
}

gboolean
rsp_finish (const RspPair *pair, const RspAlignChoices *choices, int start, int confirmed,
            gboolean outlines, RspJob *job, RspEstimate *estimate, RspFits *fits)
{
  const gboolean elastic = choices->model == RSP_MODEL_ELASTIC;
  const int finest = MAX (finest_level (pair, choices->metric, estimate, confirmed),
                          outlines ? start : 0),
            first = MAX (finest,
                         elastic ? rsp_pair_level_of_side (pair, 4 * ELASTIC_CELLS) : start - 1);
  const double last_step = elastic ? FINE_ELASTIC_STEP : FINE_STEP;
  RspAlignChoices own = *choices;

  own.model = elastic ? own.model : (int) rsp_motion_of_matrix (own.model);
  if (elastic)
    estimate->field = rsp_field_new (rsp_pair_frame (pair), ELASTIC_CELLS);
  for (int level = first; level >= finest; level--)
    {
      g_auto (RspMatches) matches = rsp_matches_new (pair, level,
                                                     level == finest ? FINAL_CELLS
                                                     : elastic       ? MANY_CELLS
                                                                     : FEW_CELLS);

      if (!rsp_refine (&matches, estimate, &own, level > finest ? ROUGH_STEP : last_step,
                       job->cancellable))
        return FALSE;
      if (level == finest && !elastic)
        {
          if (own.metric == RSP_METRIC_INFORMATION)
            try_squares (&matches, own, job->cancellable, estimate);
          *fits = rsp_fits_of (&matches, estimate, choices, outlines);
          if (pair->is_step && fits->richest > RSP_MODEL_SIMILARITY)
            refit_similarity (&matches, own, job->cancellable, fits);
          estimate->back = rsp_fits_matrix (fits, fits->simplest);
        }
      rsp_job_report (job, 1 - 0.5 * (level - finest) / (first - finest + 1));
    }
  return TRUE;
}
