/* The part of the comparison's model that says how the resamplers stand. */
#pragma once

#include "ui/compare/comparison.h"

static inline gboolean
rsp_comparison_is_scored (const RspComparison *self, int pane)
{
  return self->panes[pane].fresh && !rsp_comparison_shows_original (self, pane);
}

/* The panes that have a score, and then what was ranked and is in no pane. */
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

/* The outcome among all of those, in one sentence. */
char *rsp_comparison_verdict (const RspComparison *self);
