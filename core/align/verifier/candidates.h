/* The matrices that have been proposed for a pair, each roughly refined and scored. */
#pragma once

#include "core/align/choices.h"
#include "core/align/orientation.h"

/* In this order, each says less about why two pictures do not align. */
typedef enum
{
  RSP_ACCEPTED,
  RSP_AMBIGUOUS,
  RSP_HIDDEN, /* by the sensor's pattern */
  RSP_PARTLY_MATCHED,
  RSP_OUTVOTED, /* by what stands still */
  RSP_FEATURELESS,
  RSP_IMPLAUSIBLE,
  RSP_UNMATCHED,
  RSP_UNTESTED
} RspVerdict;

typedef struct
{
  RspMatrix proposed;
  int proposed_level;
  RspEstimate estimate;
  RspMatrix held_out[RSP_PARTS]; /* fitted without that part */
  RspMotion richest, model;      /* as it was proposed, and as it is refined */
  int level;                     /* the finest on which it has been refined */
  RspAgreement agreement;
  double misfit; /* see rsp_misfit_of() */

  /* From the verifier: what it is on its own, and the level that has confirmed it. */
  RspVerdict verdict;
  int confirmed;
  double evidence[RSP_MAX_LEVELS + 1]; /* the logarithm of the odds against chance, or 0 */
  gboolean is_tried, is_disputed;
} RspCandidate;

typedef struct
{
  const RspPair *pair;
  RspAlignChoices choices;
  RspJob *job;
  int coarsest, judged; /* levels */
  RspMatches rough[RSP_MAX_LEVELS + 1], judges;
  double still_score; /* without any motion */
  GPtrArray *all;
} RspCandidates;

RspCandidates rsp_candidates_new (const RspPair *pair, const RspAlignChoices *choices, RspJob *job);
void rsp_candidates_clear (RspCandidates *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspCandidates, rsp_candidates_clear)

/* The matrix is good to a pixel of this level. Gives the candidate that it has become, which may be an old one. */
RspCandidate *rsp_candidates_add (RspCandidates *self, RspMatrix back, int level,
                                  RspMotion richest);

/* The most promising of those from `first` to before `end` that are untried, or NULL. */
RspCandidate *rsp_candidates_next (const RspCandidates *self, guint first, guint end);

static inline gboolean
rsp_candidate_is_upright (const RspCandidate *self)
{
  const double *m = self->estimate.back.m;

  return m[0] + m[4] > fabs (m[3] - m[1]);
}
