/* Takes a proposal down to the level on which candidates are compared. */
#include "core/align/verifier/candidates.h"

#include "core/align/constants.h"
#include "core/align/refine/metrics.h"
#include "core/align/refine/refine.h"

RspCandidates
rsp_candidates_new (const RspPair *pair, const RspAlignChoices *choices, RspJob *job)
{
  const int judged = rsp_pair_level_of_side (pair, JUDGED_SIDE);
  RspCandidates self = { pair,
                         *choices,
                         job,
                         rsp_pair_level_of_side (pair, COARSEST_SIDE),
                         judged,
                         .judges = rsp_matches_new (pair, judged, MANY_CELLS),
                         .all = g_ptr_array_new_with_free_func (g_free) };

  self.still_score =
      rsp_agreement_of (&self.judges, &(RspEstimate){ .back = rsp_matrix_shift (0, 0) }).score;
  return self;
}

void
rsp_candidates_clear (RspCandidates *self)
{
  for (int level = 0; level < RSP_COUNT (self->rough); level++)
    rsp_matches_clear (&self->rough[level]);
  rsp_matches_clear (&self->judges);
  g_ptr_array_unref (self->all);
}

/* A coarse level settles only a few unknowns. One that settles none, as of a fine pattern, is passed over. */
static void
refine_on (RspCandidates *self, int level, RspCandidate *candidate)
{
  const RspMotion model = rsp_motion_of_matrix (candidate->model);
  RspMatches *matches = &self->rough[level];
  RspAlignChoices choices = self->choices;
  RspEstimate estimate = candidate->estimate;

  choices.model =
      level == self->coarsest && level > self->judged ? MIN (model, RSP_MODEL_SIMILARITY) : model;
  if (!matches->matches)
    *matches = rsp_matches_new (self->pair, level, level < self->judged ? MANY_CELLS : FEW_CELLS);

  const gboolean settled =
      rsp_refine (matches, &estimate, &choices, ROUGH_STEP, self->job->cancellable);

  candidate->estimate = settled ? estimate : candidate->estimate;
  if (level == candidate->level && settled)
    rsp_refine_without_parts (matches, &estimate, model, candidate->held_out);
  else
    for (int part = 0; part < RSP_PARTS; part++)
      candidate->held_out[part] = candidate->estimate.back;
}

RspCandidate *
rsp_candidates_add (RspCandidates *self, RspMatrix back, int level, RspMotion richest)
{
  RspCandidate new = { back,
                       level,
                       .estimate.back = back,
                       .richest = richest,
                       .model = richest == RSP_MODEL_AUTO
                                    ? (RspMotion) self->choices.model
                                    : MIN (richest, rsp_motion_of_matrix (self->choices.model)),
                       .level = MIN (level, self->judged),
                       .verdict = RSP_UNTESTED };

  new.estimate.skips_marks = richest != RSP_MODEL_AUTO
                             && self->still_score
                                    > MARKS_SCORE &&rsp_pair_motion (self->pair, &back)
                                    > ldexp (STILL, new.level);
  for (level = MIN (level, self->coarsest); level >= new.level; level--)
    {
      refine_on (self, level, &new);
      for (guint i = 0; i < self->all->len; i++)
        {
          RspCandidate *old = self->all->pdata[i];

          if (old->level <= new.level && (old->model <= new.model || richest == RSP_MODEL_AUTO)
              && rsp_matrix_distance (&old->estimate.back, &new.estimate.back,
                                      rsp_pair_frame (self->pair))
                     < ldexp (SAME_PLACE, level))
            return old;
        }
      /* Most of a refusal's time would go into refining such a candidate further. */
      if (level > self->judged && level < self->coarsest
          && (new.agreement = rsp_agreement_of (&self->rough[level], &new.estimate)).score
                 < ldexp (HOPELESS_SCORE, level - self->judged - 1))
        {
          new.verdict = RSP_UNMATCHED;
          break;
        }
    }
  if (new.verdict == RSP_UNTESTED)
    new.agreement = rsp_agreement_of (&self->judges, &(RspEstimate){ .back = new.estimate.back });
  new.misfit = new.agreement.score > UNRELATED_SCORE ? rsp_misfit_of (&self->judges) : INFINITY;
  g_ptr_array_add (self->all, g_memdup2 (&new, sizeof new));
  return self->all->pdata[self->all->len - 1];
}

static double
merit_of (const RspCandidate *self)
{
  return self->agreement.score * sqrt (MIN (1, self->agreement.overlap / AMPLE_OVERLAP))
         + UPRIGHT_BONUS * rsp_candidate_is_upright (self);
}

RspCandidate *
rsp_candidates_next (const RspCandidates *self, guint first, guint end)
{
  RspCandidate *best = NULL;

  for (guint i = first; i < end; i++)
    {
      RspCandidate *other = self->all->pdata[i];

      if (!other->is_tried && (!best || merit_of (other) > merit_of (best)))
        best = other;
    }
  return best;
}
