/* Improves an estimate on one level, by damped steps of Gauss and Newton. */
#pragma once

#include "core/align/choices.h"
#include "core/align/matches.h"

/* It ends when a step is below `tolerance` pixels of the level, or on a cancel. For the elastic model
 * the estimate has its field, and only that changes. FALSE if the pictures do not settle the estimate. */
gboolean rsp_refine (RspMatches *matches, RspEstimate *estimate, const RspAlignChoices *choices,
                     double tolerance, GCancellable *cancellable);

/* After a refinement: for each part of the frame, where one more step would go without that part. */
void rsp_refine_without_parts (const RspMatches *matches, const RspEstimate *estimate,
                               RspMotion model, RspMatrix others[RSP_PARTS]);
