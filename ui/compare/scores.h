/* The rest of the comparison's model: searching for better kernels, and how all of them stand. */
#pragma once

#include "ui/compare/comparison.h"

/* These run on the comparison's searcher. Both need scores, so they turn to an experiment if none is
 * shown. The first scores the catalogue. The second puts into the chosen pane the best of Said's
 * kernels that overshoot by at most `limit`. */
void rsp_comparison_rank (RspComparison *self);
void rsp_comparison_tune (RspComparison *self, double limit);

/* The fresh panes, and then the ranked kernels that are in no pane. */
typedef struct
{
  int count;
  RspResampler *resamplers;
  RspScore *scores;
  char **labels, **words; /* see rsp_tuning_label() */
} RspScores;

RspScores rsp_scores_of (const RspComparison *comparison);
void rsp_scores_clear (RspScores *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspScores, rsp_scores_clear)

/* The outcome among the panes, in one sentence. */
char *rsp_comparison_verdict (const RspComparison *self);
