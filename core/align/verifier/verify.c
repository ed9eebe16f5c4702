/* The verifier's three questions. The second is an a-contrario test (Desolneux, Moisan and Morel, 2000). */
#include "core/align/verifier/verify.h"

#include "core/align/constants.h"
#include "core/align/spectrum.h"
#include "core/align/verifier/grain.h"
#include "core/align/verifier/votes.h"

/* Where the pictures overlap, it neither mirrors them, nor zooms or squeezes them beyond reason. */
static gboolean
is_plausible (const RspPair *pair, const RspMatrix *back)
{
  const RspRect frame = rsp_pair_frame (pair), other = pair->moving->levels[0].place;
  const double sizes = rsp_pair_size_ratio (pair);

  for (int i = 0; i < 25; i++)
    {
      const int column = i % 5, row = i / 5;
      const RspPoint at = { frame.x + frame.width * column / 4.0,
                            frame.y + frame.height * row / 4.0 };
      RspPoint to, right, down;

      if (!rsp_matrix_apply (back, at, &to) || to.x < other.x || to.x > other.x + other.width
          || to.y < other.y || to.y > other.y + other.height
          || !rsp_matrix_apply (back, (RspPoint){ at.x + 1, at.y }, &right)
          || !rsp_matrix_apply (back, (RspPoint){ at.x, at.y + 1 }, &down))
        continue;

      /* The parts of the Jacobian that keep angles, and that reverse them. */
      const double zoom =
                       hypot (right.x - to.x + down.y - to.y, right.y - to.y - down.x + to.x) / 2,
                   squeeze =
                       hypot (right.x - to.x - down.y + to.y, right.y - to.y + down.x - to.x) / 2;

      if (zoom > LARGEST_ZOOM * MAX (sizes, 1) || zoom * LARGEST_ZOOM < MIN (sizes, 1)
          || zoom + squeeze > LARGEST_SQUEEZE * (zoom - squeeze))
        return FALSE;
    }
  return TRUE;
}

/* In pixels of its level. */
static double
motion_of (const RspCandidates *all, const RspCandidate *candidate)
{
  return ldexp (rsp_pair_motion (all->pair, &candidate->estimate.back), -candidate->level);
}

static gboolean
stands_still (const RspCandidates *all, const RspCandidate *candidate)
{
  return motion_of (all, candidate) < STILL;
}

static gboolean
moves_clearly (const RspCandidates *all, const RspCandidate *candidate)
{
  return motion_of (all, candidate) > OTHER_PLACE;
}

/* A matrix that can stretch may follow the subject in one place, and lay the marks on each other elsewhere. */
static gboolean
may_cling_to_marks (const RspCandidates *all, const RspCandidate *candidate)
{
  const RspRect frame = rsp_pair_frame (all->pair);

  return candidate->model > RSP_MODEL_SIMILARITY && all->still_score > MARKS_SCORE
         && candidate->agreement.score < all->still_score && moves_clearly (all, candidate)
         && rsp_pair_motion (all->pair, &candidate->estimate.back)
                < CLINGING_MOTION * MAX (frame.width, frame.height);
}

/* The logarithm of the odds against so many confirmations, by Chernoff's bound. In a sky only the strongest
 * patches hold stars, so it is the best over the first so many. */
static double
evidence_of (const GArray *votes)
{
  double confirming = 0, expected = 0, best = 0;

  for (guint count = 1; count <= votes->len; count++)
    {
      const RspVote *vote = &g_array_index (votes, RspVote, count - 1);
      const double others = count - (confirming += vote->confirms);

      expected += vote->chance;
      if (confirming > expected)
        best = MAX (best, confirming * log (confirming / expected)
                              + (others > 0 ? others * log (others / (count - expected)) : 0));
    }
  return best;
}

/* The confirming patches are spread over the picture, and outnumber those that oppose. What has stayed opposes
 * a motion, unless it also lies over the patches that confirm: then it is the camera's. */
static RspVerdict
count_votes (const GArray *votes, RspCandidate *candidate)
{
  g_autoptr (GArray) confirming = g_array_new (FALSE, FALSE, sizeof (RspMass));
  double opposing = 0, staying = 0, overlaid = 0, by_chance = 0;

  for (guint i = 0; i < votes->len; i++)
    {
      const RspVote *vote = &g_array_index (votes, RspVote, i);

      if (vote->confirms)
        g_array_append_vals (confirming, &(RspMass){ vote->at, 1 }, 1);
      overlaid += vote->confirms && vote->stays;
      staying += !vote->confirms && vote->stays;
      opposing += vote->opposes && !vote->stays;
      by_chance += vote->chance;
    }

  const double extent =
      rsp_area_of (confirming, by_chance) / MAX (candidate->agreement.area, RSP_TINY);

  candidate->is_disputed = opposing > DISPUTED * confirming->len;
  if (3 * overlaid < confirming->len && staying > (extent > AMPLE_EXTENT ? 2 : 1) * confirming->len)
    return RSP_OUTVOTED;
  return confirming->len > opposing && extent >= LEAST_EXTENT ? RSP_ACCEPTED : RSP_PARTLY_MATCHED;
}

/* Blur and noise can hide the agreement on a fine level, so coarser ones are asked too. After one that has seen
 * the estimate fail in part, only the next is. */
static RspVerdict
take_votes (const RspCandidates *all, RspCandidate *candidate)
{
  int last = MIN (all->judged + OUTLINE_LEVELS, all->pair->reference->count - 1);
  RspVerdict verdict = RSP_UNMATCHED;

  for (int level = candidate->level; level <= last; level++)
    {
      g_autoptr (GArray) votes =
          rsp_votes_new (all->pair, level, &candidate->estimate, candidate->held_out);

      if ((candidate->evidence[level] = evidence_of (votes)) < LEAST_EVIDENCE)
        continue;
      candidate->confirmed = level;
      verdict = count_votes (votes, candidate);
      if (verdict == RSP_ACCEPTED)
        break;
      last = MIN (last, MAX (level, all->judged + 1));
    }
  return verdict;
}

/* The first two questions. */
static RspVerdict
verify_alone (const RspCandidates *all, RspCandidate *candidate)
{
  const RspAgreement *agreement = &candidate->agreement;

  if (candidate->verdict != RSP_UNTESTED)
    return candidate->verdict;
  candidate->confirmed = all->judged;
  if (agreement->overlap < LEAST_OVERLAP)
    return candidate->verdict = RSP_UNMATCHED;
  if (!is_plausible (all->pair, &candidate->estimate.back) || may_cling_to_marks (all, candidate))
    return candidate->verdict = RSP_IMPLAUSIBLE;
  if (agreement->score > SAME_SCORE && agreement->overlap > AMPLE_OVERLAP
      && candidate->misfit < MISFIT_NOISE)
    return candidate->verdict = RSP_ACCEPTED;
  return candidate->verdict = take_votes (all, candidate);
}

/* In a pattern, the orientations agree as well a period away. Then only the tones can decide. */
static gboolean
scores_alike (const RspCandidate *other, const RspCandidate *own)
{
  return other->agreement.overlap >= MIN (own->agreement.overlap, AMPLE_OVERLAP) / 2
         && rsp_candidate_is_upright (other) == rsp_candidate_is_upright (own)
         && other->agreement.score > own->agreement.score / 2
         && 1 - other->agreement.score
                < ALIKE_SCORE_FACTOR * (1 - own->agreement.score) + SCORE_NOISE;
}

/* Adds the fits one period away, and goes on from one whose tones fit better. Diagonal steps are tried too: a
 * checkerboard's tones repeat only along those. */
static RspCandidate *
walk_periods (RspCandidates *all, RspCandidate *best, int level, gboolean *is_periodic)
{
  RspPoint periods[2] = { 0 };
  const int count = rsp_find_periods (all->pair, ldexp (1, level), periods);
  const RspCandidate *from = NULL;

  *is_periodic |= count == 2;
  for (int step = 0; step < MOST_PERIODS && count && from != best; step++)
    {
      from = best;
      for (int i = -1; i <= 1; i++)
        for (int k = 1 - count; k < count; k++)
          {
            const RspMatrix shift = rsp_matrix_shift (i * periods[0].x + k * periods[1].x,
                                                      i * periods[0].y + k * periods[1].y);
            RspCandidate *other = rsp_candidates_add (
                all, rsp_matrix_then (shift, from->estimate.back), level, from->richest);

            best = scores_alike (other, best) && other->misfit < best->misfit ? other : best;
          }
    }
  return best;
}

static double
evidence_on (const RspCandidates *all, RspCandidate *candidate, int level)
{
  g_autoptr (GArray) votes =
      candidate->evidence[level] > 0
          ? NULL
          : rsp_votes_new (all->pair, level, &candidate->estimate, candidate->held_out);

  return candidate->evidence[level] = votes ? evidence_of (votes) : candidate->evidence[level];
}

/* On the levels that have confirmed the two. */
static gboolean
has_more_evidence (const RspCandidates *all, RspCandidate *own, RspCandidate *other)
{
  const double mine = evidence_on (all, own, own->confirmed)
                      + evidence_on (all, own, other->confirmed),
               theirs = evidence_on (all, other, own->confirmed)
                        + evidence_on (all, other, other->confirmed);

  return mine > LEAST_EVIDENCE && CLEARLY_MORE * mine > theirs;
}

/* Standing still is no rival to a motion, as the camera's own marks always do. Candidates that the elastic grid
 * can bend into one another are one. */
static gboolean
is_rival (const RspCandidates *all, RspCandidate *other, RspCandidate *own)
{
  const RspRect frame = rsp_pair_frame (all->pair);
  const double reach = all->choices.model == RSP_MODEL_ELASTIC
                           ? (double) MAX (frame.width, frame.height) / ELASTIC_CELLS
                           : 0,
               distance = rsp_matrix_distance (&other->estimate.back, &own->estimate.back,
                                               rsp_rect_middle (frame));

  return distance > MAX (ldexp (OTHER_PLACE, own->confirmed), reach / 2)
         && scores_alike (other, own)
         && other->misfit <= ALIKE_MISFIT_FACTOR * own->misfit + MISFIT_NOISE
         && !stands_still (all, other) && verify_alone (all, other) == RSP_ACCEPTED
         && distance > ldexp (OTHER_PLACE, other->confirmed)
         && !has_more_evidence (all, own, other);
}

static gboolean
has_rival (const RspCandidates *all, RspCandidate *own)
{
  for (guint i = 0; i < all->all->len; i++)
    if (is_rival (all, all->all->pdata[i], own))
      return TRUE;
  return FALSE;
}

/* As it does in a still picture that repeats itself. */
static gboolean
fits_in_reverse (RspCandidates *all, RspCandidate *own)
{
  return is_rival (
      all,
      rsp_candidates_add (all, rsp_matrix_invert (&own->estimate.back), own->level, own->richest),
      own);
}

/* Of two that are accepted, a motion beats standing still, which the camera's marks always do. */
static gboolean
beats (RspCandidates *all, RspCandidate *own, RspCandidate *best)
{
  if (stands_still (all, own))
    return FALSE;
  if (!stands_still (all, best))
    return has_more_evidence (all, own, best);
  return (moves_clearly (all, own) || has_more_evidence (all, own, best))
         && !fits_in_reverse (all, own);
}

/* Whether a candidate, whatever becomes of it, gives reason to doubt that the pictures stand still. */
static gboolean
hints_at_motion (const RspCandidates *all, const RspCandidate *candidate, RspVerdict verdict,
                 RspCandidate *best)
{
  /* The coarse levels have led the search away from standing still, and only finer ones have led back. */
  if (stands_still (all, candidate))
    return !best && all->still_score > PATTERN_SCORE && candidate->proposed_level < all->coarsest;
  /* Little more than the camera's marks has stood still, and something fainter seems to have moved. */
  if (candidate->estimate.skips_marks && best && best->confirmed == all->judged
      && evidence_on (all, best, all->judged) < LEAST_EVIDENCE)
    return TRUE;
  return moves_clearly (all, candidate)
         && (verdict == RSP_PARTLY_MATCHED || (verdict == RSP_OUTVOTED && !best));
}

gboolean
rsp_verify (RspStanding *standing, RspCandidates *all, RspCandidate *candidate)
{
  RspCandidate *best = standing->best;
  gboolean is_periodic = FALSE;

  candidate->is_tried = TRUE;
  if (may_cling_to_marks (all, candidate))
    candidate = rsp_candidates_add (all, candidate->proposed, candidate->proposed_level,
                                    RSP_MODEL_SIMILARITY);
  if (best && stands_still (all, candidate))
    return FALSE;
  if ((!best && candidate->agreement.score > PATTERN_SCORE)
      || verify_alone (all, candidate) == RSP_ACCEPTED)
    for (int level = all->coarsest, finest = candidate->level; level >= finest; level--)
      candidate = walk_periods (all, candidate, level, &is_periodic);

  RspVerdict verdict = verify_alone (all, candidate);

  /* Whether a grid can follow the rest shows only at the end. */
  if (!best && verdict == RSP_PARTLY_MATCHED && all->choices.model == RSP_MODEL_ELASTIC)
    verdict = RSP_ACCEPTED;
  standing->has_seen_motion |= hints_at_motion (all, candidate, verdict, best);
  if (verdict == RSP_ACCEPTED && best && !beats (all, candidate, best))
    return FALSE;
  if (verdict == RSP_ACCEPTED && has_rival (all, candidate))
    verdict = RSP_AMBIGUOUS;
  standing->has_seen_motion |= best && verdict == RSP_AMBIGUOUS;
  if (verdict == RSP_ACCEPTED)
    standing->best = candidate;
  else if (!best)
    standing->refusal = MIN (standing->refusal, verdict);
  standing->is_pattern = !best && verdict == RSP_AMBIGUOUS && is_periodic
                         && candidate->agreement.score > SAME_SCORE
                         && candidate->misfit < MISFIT_NOISE;
  return verdict == RSP_ACCEPTED;
}

/* Under a sky or the camera's marks the score is low, or no better than without motion. A motion of a pixel
 * of the pictures is none of the marks', even if the candidate's level hardly shows it. */
gboolean
rsp_standing_is_final (const RspStanding *self, const RspCandidates *all)
{
  if (self->is_pattern)
    return TRUE;
  return self->best && self->best->agreement.score > MAX (CONVINCING_SCORE, all->still_score)
         && rsp_pair_motion (all->pair, &self->best->estimate.back) > STILL
         && (1 - self->best->agreement.score < CLEARLY_BETTER * (1 - all->still_score)
             || stands_still (all, self->best));
}

gboolean
rsp_standing_is_weak (const RspStanding *self, const RspCandidates *all)
{
  if (!self->best)
    return self->refusal != RSP_AMBIGUOUS;
  return self->best->agreement.score < CONVINCING_SCORE
         && (rsp_is_outline (all, self->best) || self->best->is_disputed);
}

/* A motion that is real, but cannot be accepted, leaves standing still in doubt. Whether a grid can follow the
 * subject shows only now. */
RspVerdict
rsp_verify_finished (const RspStanding *standing, const RspCandidates *all, RspCandidate *candidate)
{
  if (standing->has_seen_motion && stands_still (all, standing->best))
    return RSP_AMBIGUOUS;
  if (!moves_clearly (all, candidate) && all->still_score > CONVINCING_SCORE
      && rsp_grain_hides_change (all->pair, all->judged))
    return RSP_HIDDEN;
  candidate->verdict = RSP_UNTESTED;
  return candidate->estimate.field ? verify_alone (all, candidate) : RSP_ACCEPTED;
}

gboolean
rsp_is_outline (const RspCandidates *all, const RspCandidate *candidate)
{
  return candidate->confirmed == all->judged + OUTLINE_LEVELS;
}
