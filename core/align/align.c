/* From peaks to a result: each is refined on coarse levels and judged, and the best goes on alone. */
#include "core/align/align.h"

#include "core/align/metrics.h"
#include "core/align/orientation.h"
#include "core/align/refine.h"
#include "core/align/search.h"

/* The true peak is nearly always among the first three; each further one costs a refinement. */
#define MOST_PEAKS 5
/* Steps from period to period. A search peak is rarely further from the true place. */
#define MOST_PERIODS 12

/* The longer sides of levels. On the first, a search peak is within a pixel. The second is the
 * coarsest that tells a match from a likeness. On the third, a cell of the elastic grid has 4 pixels. */
#define FIRST_SIDE 56
#define JUDGED_SIDE 300
#define ELASTIC_SIDE 70
#define ELASTIC_CELLS 16
/* How many cells of a level are sampled: the error falls with their root, and the time grows. */
#define FEW_CELLS 400
#define JUDGED_CELLS 3000
#define FINAL_CELLS 6000

/* In pixels of a level. A refinement ends with a step below its tolerance: the next level needs only a
 * start, the last stops well under the noise, and the grid's many unknowns never lie as still. */
#define ROUGH 0.03
#define FINE 3e-4
#define FINE_ELASTIC 6e-3
/* Estimates this close converge to one place; those further apart than an edge is wide are two. */
#define SAME_PLACE 0.3
#define OTHER_PLACE 2.5

/* Scores of the orientation fields. Unrelated pictures stay below the first; below the second, a fit
 * is too poor for its neighbours in a pattern to be better. */
#define HOPELESS 0.08
#define WORTH_SHIFTING 0.2
/* A result is trusted if most of a fair overlap agrees. A small overlap can agree by chance, so below
 * a half it lowers the merit. */
#define LEAST_AGREEING 0.6
#define LEAST_OVERLAP 0.2
#define AMPLE_OVERLAP 0.5
/* More than noise does to a score, and less than any real asymmetry. */
#define UPRIGHT_BONUS 0.05
/* Two errors are alike if one is within this factor of the other, plus what noise alone causes. */
#define ALIKE_SCORE_FACTOR 1.25
#define SCORE_NOISE 0.03
#define ALIKE_MISFIT_FACTOR 2.5
#define MISFIT_NOISE 0.002

/* The search finds a picture whose scale is off by up to this much. */
#define SCALE_REACH 0.05
/* Squared gradients that differ by this many powers of two come from blur, not from exposure. */
#define UNEQUAL_FOCUS 2

typedef struct
{
  RspEstimate estimate;
  RspAgreement agreement;
  double misfit; /* see rsp_misfit_of() */
} Candidate;

typedef struct
{
  const RspPair *pair;
  RspAlignChoices choices;
  RspJob *job;
  RspRect frame;
  int first, judged; /* levels */
  RspMatches rough[RSP_MAX_LEVELS + 1], judges[2];
  GArray *candidates;
} Aligner;

static int
level_of_side (const RspPair *pair, int side)
{
  const RspRect frame = rsp_pair_frame (pair), other = pair->moving->levels[0].place;

  return rsp_grey_pyramid_level (
      pair->reference,
      (double) MIN (MAX (frame.width, frame.height), MAX (other.width, other.height)) / side);
}

static Aligner
aligner_new (const RspPair *pair, const RspAlignChoices *choices, RspJob *job)
{
  Aligner self = { pair,
                   *choices,
                   job,
                   rsp_pair_frame (pair),
                   level_of_side (pair, FIRST_SIDE),
                   level_of_side (pair, JUDGED_SIDE),
                   .candidates = g_array_new (FALSE, FALSE, sizeof (Candidate)) };

  for (int level = self.judged; level <= self.first; level++)
    self.rough[level] = rsp_matches_new (pair, level, FEW_CELLS);
  for (int i = 0; i < 2; i++)
    self.judges[i] = rsp_matches_new (pair, MIN (self.judged + i, self.first), JUDGED_CELLS);
  return self;
}

static void
aligner_clear (Aligner *self)
{
  for (int level = self->judged; level <= self->first; level++)
    rsp_matches_clear (&self->rough[level]);
  for (int i = 0; i < 2; i++)
    rsp_matches_clear (&self->judges[i]);
  g_array_unref (self->candidates);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Aligner, aligner_clear)

static gboolean
is_trusted (const RspAgreement *agreement)
{
  return agreement->agreeing >= LEAST_AGREEING && agreement->overlap >= LEAST_OVERLAP;
}

/* Where one picture is blurred or noisy, only the coarser orientation field can agree. */
static RspAgreement
judge (Aligner *self, const RspEstimate *estimate)
{
  RspAgreement agreement = rsp_agreement_of (&self->judges[0], estimate);

  if (agreement.agreeing < LEAST_AGREEING)
    agreement.agreeing = rsp_agreement_of (&self->judges[1], estimate).agreeing;
  return agreement;
}

static gboolean
refine_as (const Aligner *self, RspMatches *matches, RspEstimate *estimate, RspMotion model,
           double tolerance)
{
  RspAlignChoices choices = self->choices;

  choices.model = model;
  return rsp_refine (matches, estimate, &choices, tolerance, self->job->cancellable);
}

static RspMotion
matrix_model (const Aligner *self)
{
  return self->choices.model == RSP_MODEL_ELASTIC ? RSP_MODEL_AFFINE : self->choices.model;
}

/* A coarse level settles only a few unknowns. One that settles none, as of a fine pattern, is passed
 * over. */
static void
add_candidate (Aligner *self, RspMatrix back, int first)
{
  const RspMotion model = matrix_model (self);
  Candidate candidate = { .estimate.back = back };

  for (int level = first; level >= self->judged; level--)
    {
      RspEstimate estimate = candidate.estimate;
      const gboolean coarsest = level == self->first && level > self->judged;

      if (refine_as (self, &self->rough[level], &estimate,
                     coarsest ? MIN (model, RSP_MODEL_SIMILARITY) : model, ROUGH))
        candidate.estimate = estimate;
      for (guint i = 0; i < self->candidates->len; i++)
        if (rsp_matrix_distance (&g_array_index (self->candidates, Candidate, i).estimate.back,
                                 &estimate.back, self->frame)
            < ldexp (SAME_PLACE, level))
          return;
    }
  candidate.agreement = judge (self, &candidate.estimate);
  candidate.misfit =
      is_trusted (&candidate.agreement) ? rsp_misfit_of (&self->judges[0]) : INFINITY;
  g_array_append_val (self->candidates, candidate);
}

static gboolean
is_upright (const Candidate *candidate)
{
  const double *m = candidate->estimate.back.m;

  return m[0] + m[4] > fabs (m[3] - m[1]);
}

/* A small overlap agrees more easily. Of a symmetric picture, the upright fit is meant. */
static double
merit_of (const Candidate *candidate)
{
  return candidate->agreement.score * sqrt (MIN (1, candidate->agreement.overlap / AMPLE_OVERLAP))
         + UPRIGHT_BONUS * is_upright (candidate);
}

/* In a pattern, the orientation field agrees as well a period away. Then only the tones can decide. */
static gboolean
score_alike (const Candidate *other, const Candidate *best)
{
  return is_trusted (&other->agreement) && is_upright (other) == is_upright (best)
         && 1 - other->agreement.score
                < ALIKE_SCORE_FACTOR * (1 - best->agreement.score) + SCORE_NOISE;
}

static Candidate
best_of (const Aligner *self)
{
  const Candidate *all = (const Candidate *) self->candidates->data,
                  *end = all + self->candidates->len, *first = all;

  for (const Candidate *other = all; other < end; other++)
    first = merit_of (other) > merit_of (first) ? other : first;

  const Candidate *best = first;

  for (const Candidate *other = all; other < end; other++)
    best = score_alike (other, first) && other->misfit < best->misfit ? other : best;
  return *best;
}

static void
search_scales (Aligner *self, const double *scales, int count, int degrees)
{
  g_autoptr (GArray) peaks = g_array_new (FALSE, FALSE, sizeof (RspPeak));

  for (int i = 0; i < count && !g_cancellable_is_cancelled (self->job->cancellable); i++)
    rsp_search (self->pair, self->choices.model >= RSP_MODEL_RIGID ? degrees : 0, scales[i], peaks);
  rsp_peaks_choose (peaks, self->frame, MOST_PEAKS);
  for (guint i = 0; i < peaks->len; i++)
    add_candidate (self, g_array_index (peaks, RspPeak, i).back, self->first);
}

/* Other scales are searched only if the pictures do not match at their own, or at that of their
 * sizes. */
static void
find_candidates (Aligner *self)
{
  static const double wider[] = {
    0.5, 0.56, 0.63, 0.71, 0.8, 0.89, 1.12, 1.26, 1.41, 1.59, 1.78, 2
  };
  const RspRect other = self->pair->moving->levels[0].place;
  const double ratio =
      sqrt ((double) other.width * other.height / self->frame.width / self->frame.height);
  const gboolean scales = self->choices.model >= RSP_MODEL_SIMILARITY;

  add_candidate (self, rsp_matrix_shift (0, 0), self->first);
  search_scales (self, (double[]){ 1, ratio }, scales && fabs (ratio - 1) > SCALE_REACH ? 2 : 1,
                 180);
  rsp_job_report (self->job, 0.3);

  const Candidate best = best_of (self);

  if (scales && !is_trusted (&best.agreement))
    search_scales (self, wider, RSP_COUNT (wider), 45);
}

/* If the reference repeats itself, the fits one period away are candidates too, and so on for as
 * long as they get better. Diagonal steps are tried too: a checkerboard's tones repeat only along
 * those. */
static void
try_periods (Aligner *self, int level)
{
  RspPoint periods[2] = { 0 };
  const int count = rsp_find_periods (self->pair, ldexp (1, level), periods);

  for (int step = 0; step < MOST_PERIODS && count; step++)
    {
      const Candidate best = best_of (self);

      for (int i = -1; i <= 1 && best.agreement.score > WORTH_SHIFTING; i++)
        for (int k = 1 - count; k < count; k++)
          add_candidate (self,
                         rsp_matrix_then (rsp_matrix_shift (i * periods[0].x + k * periods[1].x,
                                                            i * periods[0].y + k * periods[1].y),
                                          best.estimate.back),
                         level);
      if (best_of (self).misfit >= best.misfit)
        break;
    }
}

/* Candidates that the elastic grid can bend into one another are one place. */
static gboolean
is_ambiguous (const Aligner *self, const Candidate *best)
{
  const double reach = self->choices.model == RSP_MODEL_ELASTIC
                           ? (double) MAX (self->frame.width, self->frame.height) / ELASTIC_CELLS
                           : 0,
               apart = MAX (ldexp (OTHER_PLACE, self->judged), reach / 2);

  for (guint i = 0; i < self->candidates->len; i++)
    {
      const Candidate *other = &g_array_index (self->candidates, Candidate, i);

      if (score_alike (other, best)
          && other->misfit < ALIKE_MISFIT_FACTOR * best->misfit + MISFIT_NOISE
          && rsp_matrix_distance (&other->estimate.back, &best->estimate.back, self->frame) > apart)
        return TRUE;
    }
  return FALSE;
}

static double
sharpness_on (const Aligner *self, const RspEstimate *estimate, int level)
{
  g_auto (RspMatches) matches = rsp_matches_new (self->pair, level, FEW_CELLS);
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
finest_level (const Aligner *self, const RspEstimate *estimate)
{
  const int least = rsp_grey_pyramid_level (self->pair->reference,
                                            1 / rsp_estimate_scale (estimate, self->frame));

  if (self->choices.metric == RSP_METRIC_INFORMATION)
    return least;

  const double coarse = sharpness_on (self, estimate, self->first);
  int level = self->first;

  while (level > least && fabs (sharpness_on (self, estimate, level - 1) - coarse) < UNEQUAL_FOCUS)
    level--;
  return MAX (level, least);
}

/* Takes the best estimate down to that level. */
static gboolean
finish (Aligner *self, RspEstimate *estimate)
{
  const gboolean elastic = self->choices.model == RSP_MODEL_ELASTIC;
  const int finest = finest_level (self, estimate),
            first =
                MAX (finest, elastic ? level_of_side (self->pair, ELASTIC_SIDE) : self->judged - 1);

  if (elastic)
    estimate->field = rsp_field_new (self->frame, ELASTIC_CELLS);
  for (int level = first; level >= finest; level--)
    {
      g_auto (RspMatches) matches = rsp_matches_new (self->pair, level,
                                                     level == finest ? FINAL_CELLS
                                                     : elastic       ? JUDGED_CELLS
                                                                     : FEW_CELLS);

      if (!refine_as (self, &matches, estimate, self->choices.model,
                      level > finest ? ROUGH
                      : elastic      ? FINE_ELASTIC
                                     : FINE))
        return FALSE;
      rsp_job_report (self->job, 1 - 0.5 * (level - finest) / (first - finest + 1));
    }
  return TRUE;
}

static gboolean
no_match (const char *cause, GError **error)
{
  return rsp_fail (error, RSP_ERROR_NO_MATCH, "%s", cause);
}

static gboolean
check (Aligner *self, Candidate *best, GError **error)
{
  const gboolean ambiguous = is_ambiguous (self, best),
                 settled = best->agreement.score < HOPELESS || finish (self, &best->estimate);

  best->agreement = judge (self, &best->estimate);
  if (g_cancellable_set_error_if_cancelled (self->job->cancellable, error))
    return FALSE;
  if (!settled && best->agreement.overlap >= LEAST_OVERLAP)
    return no_match (_ ("There is too little detail to go by"), error);
  if (!settled || !is_trusted (&best->agreement))
    return no_match (best->agreement.score > HOPELESS && best->agreement.overlap >= LEAST_OVERLAP
                         ? _ ("It matches only in part; a freer model may help")
                         : _ ("No match was found"),
                     error);
  return !ambiguous || no_match (_ ("It matches in several places"), error);
}

RspAlignment *
rsp_align (const RspPair *pair, const RspAlignChoices *choices, RspJob *job, GError **error)
{
  g_auto (Aligner) self = aligner_new (pair, choices, job);

  find_candidates (&self);
  for (int level = self.first; level >= self.judged; level--)
    try_periods (&self, level);
  rsp_job_report (job, 0.5);

  Candidate best = best_of (&self);
  const gboolean trusted = check (&self, &best, error);
  g_autoptr (RspAlignment) alignment = g_new (RspAlignment, 1);

  *alignment = (RspAlignment){ rsp_matrix_invert (&best.estimate.back), best.estimate.field,
                               best.agreement.score, self.frame };
  if (!trusted)
    return NULL;
  /* The last number becomes 1, and is divided last. No zero keeps a sign. */
  for (int i = 0; i < 9; i++)
    alignment->matrix.m[i] = alignment->matrix.m[i] / fabs (alignment->matrix.m[8]) + 0.0;
  return g_steal_pointer (&alignment);
}
