/* From peaks to an estimate: each is refined on coarse levels and judged, and the best goes on alone. */
#include "core/align/candidates.h"

#include "core/align/finish.h"
#include "core/align/metrics.h"
#include "core/align/orientation.h"
#include "core/align/refine.h"
#include "core/align/search.h"

/* The true peak is nearly always among the first three; each further one costs a refinement. */
#define MOST_PEAKS 5
/* Steps from period to period. A search peak is rarely further from the true place. */
#define MOST_PERIODS 12

/* In pixels of a level. Estimates this close converge to one place; those further apart than an edge is
 * wide are two. */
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

static Aligner
aligner_new (const RspPair *pair, const RspAlignChoices *choices, int side, RspJob *job)
{
  Aligner self = { pair,
                   *choices,
                   job,
                   rsp_pair_frame (pair),
                   rsp_pair_level_of_side (pair, RSP_FIRST_SIDE),
                   rsp_pair_level_of_side (pair, side),
                   .candidates = g_array_new (FALSE, FALSE, sizeof (Candidate)) };

  for (int level = self.judged; level <= self.first; level++)
    self.rough[level] = rsp_matches_new (pair, level, RSP_FEW_CELLS);
  for (int i = 0; i < 2; i++)
    self.judges[i] = rsp_matches_new (pair, MIN (self.judged + i, self.first), RSP_MANY_CELLS);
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

/* A coarse level settles only a few unknowns. One that settles none, as of a fine pattern, is passed
 * over. */
static void
add_candidate (Aligner *self, RspMatrix back, int first)
{
  const RspMotion model = rsp_motion_of_matrix (self->choices.model);
  Candidate candidate = { .estimate.back = back };

  for (int level = first; level >= self->judged; level--)
    {
      RspEstimate estimate = candidate.estimate;
      const gboolean coarsest = level == self->first && level > self->judged;

      if (refine_as (self, &self->rough[level], &estimate,
                     coarsest ? MIN (model, RSP_MODEL_SIMILARITY) : model, RSP_ROUGH))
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
  const double reach =
                   self->choices.model == RSP_MODEL_ELASTIC
                       ? (double) MAX (self->frame.width, self->frame.height) / RSP_ELASTIC_CELLS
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

static RspVerdict
check (Aligner *self, Candidate *best, int least)
{
  const gboolean ambiguous = is_ambiguous (self, best),
                 settled = best->agreement.score < HOPELESS
                           || rsp_finish (self->pair, &self->choices, self->judged, least,
                                          self->job, &best->estimate);

  best->agreement = judge (self, &best->estimate);
  if (!settled && best->agreement.overlap >= LEAST_OVERLAP)
    return RSP_FEATURELESS;
  if (!settled || !is_trusted (&best->agreement))
    return best->agreement.score > HOPELESS && best->agreement.overlap >= LEAST_OVERLAP
               ? RSP_PARTLY_MATCHED
               : RSP_UNMATCHED;
  return ambiguous ? RSP_AMBIGUOUS : RSP_MATCHED;
}

RspFinding
rsp_find_by_orientations (const RspPair *pair, const RspAlignChoices *choices, int side, int least,
                          RspJob *job)
{
  g_auto (Aligner) self = aligner_new (pair, choices, side, job);

  find_candidates (&self);
  for (int level = self.first; level >= self.judged; level--)
    try_periods (&self, level);
  rsp_job_report (job, 0.5);

  Candidate best = best_of (&self);
  const RspVerdict verdict = check (&self, &best, least);

  return (RspFinding){ verdict, best.estimate, best.agreement.score };
}
