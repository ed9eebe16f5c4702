/* Tries the ways of aligning in turn, the quickest first: orientation fields, stars, features, outlines. */
#include "core/align/align.h"

#include "core/align/candidates.h"
#include "core/align/finish.h"
#include "core/align/orientation.h"
#include "core/align/points/constellations.h"
#include "core/align/points/features.h"
#include "core/align/refine.h"

/* The longer sides of levels. The first is the coarsest that tells a match from a likeness. On the second,
 * sections of a tissue and frames of a focus stack are alike; there the score must be high. */
#define DETAIL_SIDE 300
#define OUTLINE_SIDE 75
#define OUTLINE_SCORE 0.4
/* Unrelated pictures stay below this score. */
#define RELATED_SCORE 0.15
/* A model follows the motion if it keeps this share of the points. */
#define KEPT_SHARE 0.8
/* A sky's orientations are mostly those of its noise, and score below this. */
#define SKY_SCORE 0.5
/* In pixels: a motion below it may be that of the sensor's own marks, which have none. */
#define STILL 1.0

static double
score_of (const RspPair *pair, const RspEstimate *estimate)
{
  g_auto (RspMatches) matches =
      rsp_matches_new (pair, rsp_pair_level_of_side (pair, DETAIL_SIDE), RSP_MANY_CELLS);

  return rsp_agreement_of (&matches, estimate).score;
}

static gboolean
keeps_points (const RspConsensus *consensus, const RspMatrix *back)
{
  g_autoptr (GArray) kept = rsp_inliers_of (consensus->inliers, back, 2 * consensus->tolerance);

  return kept->len >= KEPT_SHARE * consensus->inliers->len;
}

static RspFinding
fit_points (const RspPair *pair, const RspConsensus *consensus, RspMotion model)
{
  RspFinding self = { .verdict = RSP_UNMATCHED };

  if (!consensus->inliers
      || !rsp_fit_simplest (consensus->inliers, rsp_motion_of_matrix (model), &self.estimate.back)
      || !rsp_matrix_check (&self.estimate.back, rsp_pair_frame (pair), NULL))
    return self;
  self.verdict = keeps_points (consensus, &self.estimate.back) ? RSP_MATCHED : RSP_PARTLY_MATCHED;
  self.score = score_of (pair, &self.estimate);
  return self;
}

/* Between the stars there is only noise, so their centroids tell all that there is to know. */
static RspFinding
find_by_stars (const RspPair *pair, const RspSky *sky, RspMotion model)
{
  g_auto (RspConsensus) consensus = rsp_match_stars (pair, sky);

  return fit_points (pair, &consensus, model);
}

/* The refinement counts unless it leaves the features behind. */
static RspFinding
find_by_features (const RspPair *pair, const RspAlignChoices *choices, RspJob *job)
{
  g_auto (RspConsensus) consensus = rsp_match_features (pair, job->cancellable);
  RspFinding self = fit_points (pair, &consensus, choices->model);
  RspEstimate refined = self.estimate;

  if (self.verdict != RSP_MATCHED)
    return self;
  if (rsp_finish (pair, choices, rsp_pair_level_of_side (pair, DETAIL_SIDE), 0, job, &refined)
      && keeps_points (&consensus, &refined.back))
    self = (RspFinding){ RSP_MATCHED, refined, score_of (pair, &refined) };
  else
    rsp_field_unref (refined.field);
  self.verdict = self.score > RELATED_SCORE ? RSP_MATCHED : RSP_UNMATCHED;
  return self;
}

static RspFinding
find_by_outlines (const RspPair *pair, const RspAlignChoices *choices, RspJob *job)
{
  RspAlignChoices own = *choices;

  /* Outlines would rather mislead a tilt than fix it. */
  own.model = own.model == RSP_MODEL_AUTO ? RSP_MODEL_AFFINE : own.model;

  RspFinding self = rsp_find_by_orientations (pair, &own, OUTLINE_SIDE,
                                              rsp_pair_level_of_side (pair, DETAIL_SIDE), job);

  if (self.verdict != RSP_MATCHED || self.score < OUTLINE_SCORE)
    self.verdict = RSP_UNMATCHED;
  return self;
}

/* A later way's match replaces what there is. Else the more telling refusal stays. */
static void
consider (RspFinding *best, RspFinding next)
{
  const gboolean replaces = next.verdict == RSP_MATCHED || next.verdict < best->verdict;

  rsp_field_unref (replaces ? best->estimate.field : next.estimate.field);
  *best = replaces ? next : *best;
}

static gboolean
is_open (const RspFinding *finding, const RspJob *job)
{
  return finding->verdict > RSP_AMBIGUOUS && !g_cancellable_is_cancelled (job->cancellable);
}

/* Of a sky, the stars have the last word. Elsewhere they may still be all that two pictures share. */
static RspFinding
find (const RspPair *pair, const RspAlignChoices *choices, RspJob *job)
{
  const RspMatrix none = rsp_matrix_shift (0, 0);
  RspFinding best = rsp_find_by_orientations (pair, choices, DETAIL_SIDE, 0, job);
  const gboolean still =
      rsp_matrix_distance (&best.estimate.back, &none, rsp_pair_frame (pair)) < STILL;
  RspJob quiet = rsp_job_quiet (job);

  if (best.verdict == RSP_MATCHED && (best.estimate.field || (!still && best.score > SKY_SCORE)))
    return best;

  g_auto (RspSky) sky = rsp_sky_of (pair->reference);

  if (sky.is_sky)
    {
      if (best.score < SKY_SCORE || (still && sky.is_mostly_hot))
        best.verdict = RSP_UNMATCHED;
      consider (&best, find_by_stars (pair, &sky, choices->model));
    }
  if (is_open (&best, job) && !sky.is_mostly_hot)
    consider (&best, find_by_features (pair, choices, &quiet));
  if (is_open (&best, job) && !sky.is_sky)
    consider (&best, find_by_stars (pair, &sky, choices->model));
  if (is_open (&best, job) && !sky.is_sky && choices->model != RSP_MODEL_ELASTIC)
    consider (&best, find_by_outlines (pair, choices, &quiet));
  return best;
}

/* Where pictures agree only roughly, a grid can go astray before the affine part is right. */
static RspFinding
find_with_fallback (const RspPair *pair, const RspAlignChoices *choices, RspJob *job)
{
  RspFinding best = find (pair, choices, job);
  RspAlignChoices affine = *choices;
  RspJob quiet = rsp_job_quiet (job);

  affine.model = RSP_MODEL_AFFINE;
  if (choices->model != RSP_MODEL_ELASTIC || best.verdict != RSP_PARTLY_MATCHED
      || !is_open (&best, job))
    return best;
  consider (&best, find (pair, &affine, &quiet));
  if (best.verdict != RSP_MATCHED)
    return best;

  const int level = rsp_pair_level_of_side (pair, DETAIL_SIDE);
  RspFinding bent = best;
  const gboolean settled = rsp_finish (pair, choices, level, level, &quiet, &bent.estimate);

  bent.score = score_of (pair, &bent.estimate);
  bent.verdict =
      settled && bent.score > score_of (pair, &best.estimate) ? RSP_MATCHED : RSP_UNMATCHED;
  consider (&best, bent);
  return best;
}

RspAlignment *
rsp_align (const RspPair *pair, const RspAlignChoices *choices, RspJob *job, GError **error)
{
  static const char *const causes[] = {
    [RSP_AMBIGUOUS] = N_ ("It matches in several places"),
    [RSP_PARTLY_MATCHED] = N_ ("It matches only in part; a freer model may help"),
    [RSP_FEATURELESS] = N_ ("There is too little detail to go by"),
    [RSP_UNMATCHED] = N_ ("No match was found"),
  };
  const RspFinding best = find_with_fallback (pair, choices, job);
  g_autoptr (RspAlignment) alignment = g_new (RspAlignment, 1);

  *alignment = (RspAlignment){ rsp_matrix_invert (&best.estimate.back), best.estimate.field,
                               best.score, rsp_pair_frame (pair) };
  if (g_cancellable_set_error_if_cancelled (job->cancellable, error)
      || (best.verdict != RSP_MATCHED
          && !rsp_fail (error, RSP_ERROR_NO_MATCH, "%s", _ (causes[best.verdict]))))
    return NULL;
  /* The last number becomes 1, and is divided last. No zero keeps a sign. */
  for (int i = 0; i < 9; i++)
    alignment->matrix.m[i] = alignment->matrix.m[i] / fabs (alignment->matrix.m[8]) + 0.0;
  return g_steal_pointer (&alignment);
}
