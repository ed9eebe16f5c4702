/* Estimators propose, the quickest first, until the verifier accepts a candidate. */
#include "core/align/align.h"

#include "core/align/constants.h"
#include "core/align/estimators/estimators.h"
#include "core/align/refine/finish.h"
#include "core/align/verifier/verify.h"

typedef struct
{
  RspChoice name;
  RspProposeFunc *propose;
  gboolean
      is_slow; /* so it is asked only while the standing is weak; the others until it is final */
} Estimator;

static const Estimator estimators[] = {
  { { "correlation", N_ ("Correlation") }, rsp_propose_by_correlation, FALSE },
  { { "asymmetry", N_ ("Asymmetry") }, rsp_propose_by_asymmetry, FALSE },
  { { "stars", N_ ("Stars") }, rsp_propose_by_stars, FALSE },
  { { "scales", N_ ("Scales") }, rsp_propose_by_scales, TRUE },
  { { "features", N_ ("Features") }, rsp_propose_by_features, TRUE },
};

static const char *const refusals[] = {
  [RSP_AMBIGUOUS] = N_ ("It matches in several places"),
  [RSP_HIDDEN] = N_ ("Only the sensor's pattern matches"),
  [RSP_PARTLY_MATCHED] = N_ ("It matches only in part; a freer model may help"),
  [RSP_OUTVOTED] = N_ ("Only a part of it has moved"),
  [RSP_FEATURELESS] = N_ ("There is too little detail to go by"),
  [RSP_IMPLAUSIBLE] = N_ ("No match was found with a plausible zoom and slant"),
  [RSP_UNMATCHED] = N_ ("No match was found that is better than chance"),
};

typedef struct
{
  RspCandidates all;
  RspStanding standing;
  const Estimator *winner;
} Search;

static void
ask (Search *self, const Estimator *estimator)
{
  RspCandidates *all = &self->all;
  g_autoptr (GArray) proposals = g_array_new (FALSE, FALSE, sizeof (RspProposal));
  const guint first = all->all->len;
  RspCandidate *next;

  estimator->propose (all->pair, rsp_motion_of_matrix (all->choices.model), all->job, proposals);
  for (guint i = 0; i < proposals->len; i++)
    {
      const RspProposal *proposal = &g_array_index (proposals, RspProposal, i);

      rsp_candidates_add (all, proposal->back, proposal->level, proposal->richest);
    }

  const guint end = all->all->len;

  for (int i = 0; i < MOST_TESTED && !rsp_standing_is_final (&self->standing, all)
                  && (next = rsp_candidates_next (all, first, end));
       i++)
    self->winner = rsp_verify (&self->standing, all, next) ? estimator : self->winner;
}

/* Refines the best candidate to the end. */
static RspVerdict
finish (Search *self, RspAlignment *result)
{
  RspCandidates *all = &self->all;
  RspCandidate fine = *self->standing.best;
  const gboolean outlines = rsp_is_outline (all, &fine);
  RspAlignChoices choices = all->choices;

  /* Outlines would rather mislead a tilt than fix it. A grid goes on top of any matrix. */
  if (choices.model != RSP_MODEL_ELASTIC)
    choices.model = outlines && fine.model == RSP_MODEL_AUTO ? RSP_MODEL_AFFINE : (int) fine.model;

  const gboolean settled = rsp_finish (all->pair, &choices, fine.level, fine.confirmed, outlines,
                                       all->job, &fine.estimate, &result->fits);

  fine.estimate.skips_marks = FALSE;
  fine.agreement = rsp_agreement_of (&all->judges, &fine.estimate);
  for (int part = 0; part < RSP_PARTS; part++)
    fine.held_out[part] = fine.estimate.back;
  rsp_alignment_set_matrix (result, rsp_matrix_invert (&fine.estimate.back));
  result->field = fine.estimate.field;
  result->score = fine.agreement.score;
  result->frame = rsp_pair_frame (all->pair);
  result->estimator = &self->winner->name;
  return settled ? rsp_verify_finished (&self->standing, all, &fine) : RSP_FEATURELESS;
}

RspAlignment *
rsp_align (const RspPair *pair, const RspAlignChoices *choices, RspJob *job, GError **error)
{
  Search self = { rsp_candidates_new (pair, choices, job), .standing.refusal = RSP_UNMATCHED };
  g_autoptr (RspAlignment) result = g_new0 (RspAlignment, 1);

  for (const Estimator *one = estimators; one < estimators + RSP_COUNT (estimators); one++)
    if (!rsp_standing_is_final (&self.standing, &self.all)
        && !g_cancellable_is_cancelled (job->cancellable)
        && (!one->is_slow || rsp_standing_is_weak (&self.standing, &self.all)))
      ask (&self, one);
  rsp_job_report (job, 0.5);

  const RspVerdict verdict = self.standing.best ? finish (&self, result) : self.standing.refusal;

  rsp_candidates_clear (&self.all);
  if (g_cancellable_set_error_if_cancelled (job->cancellable, error)
      || (verdict != RSP_ACCEPTED
          && !rsp_fail (error, RSP_ERROR_NO_MATCH, "%s", _ (refusals[verdict]))))
    return NULL;
  return g_steal_pointer (&result);
}
