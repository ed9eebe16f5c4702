/* The verifier, which alone accepts or refuses a candidate. docs/aligning.md states its test. */
#pragma once

#include "core/align/verifier/candidates.h"

typedef struct
{
  RspCandidate *best;       /* of those that were accepted, or NULL */
  RspVerdict refusal;       /* the most telling one */
  gboolean has_seen_motion; /* that explains a part of the pictures */
  gboolean is_pattern;      /* that repeats without a flaw, so nothing can be accepted */
} RspStanding;

/* TRUE if the candidate has become the best, or in a pattern one that lies some periods from it. */
gboolean rsp_verify (RspStanding *standing, RspCandidates *all, RspCandidate *candidate);

/* No further candidate could change it. */
gboolean rsp_standing_is_final (const RspStanding *self, const RspCandidates *all);

/* Nothing matches; or only the outlines do, or a part of the detail. */
gboolean rsp_standing_is_weak (const RspStanding *self, const RspCandidates *all);

/* The last word, on the best candidate as it has been refined to the end. */
RspVerdict rsp_verify_finished (const RspStanding *standing, const RspCandidates *all,
                                RspCandidate *candidate);

/* Only the pictures' outlines have confirmed it, and none of their detail. */
gboolean rsp_is_outline (const RspCandidates *all, const RspCandidate *candidate);
