/* The part of the comparison's model that searches for better kernels. */
#pragma once

#include "ui/compare/comparison.h"

/* These run on the comparison's searcher. Both need scores, so they turn to an experiment if none is
 * shown, and both end with the best pane chosen.
 *
 * The first scores the presets and the catalogue, and gives the winner a pane. The second gives one to
 * the best of Said's kernels that overshoot by at most `limit`. That pane is the worst one; neither the
 * chosen nor the best is ever replaced. */
void rsp_comparison_rank (RspComparison *self);
void rsp_comparison_tune (RspComparison *self, double limit);
