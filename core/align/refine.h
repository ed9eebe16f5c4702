/* Improves an estimate on one level, by damped steps of Gauss and Newton. */
#pragma once

#include "core/align/choices.h"
#include "core/align/matches.h"

/* How many cells of a level are sampled: the error falls with their root, and the time grows. */
#define RSP_FEW_CELLS 400
#define RSP_MANY_CELLS 3000
/* The longer side of the coarsest level that is refined. There a search's peak is within a pixel. */
#define RSP_FIRST_SIDE 56
/* The tolerance where the next level needs only a start. */
#define RSP_ROUGH 0.03
/* Along the frame's longer side. */
#define RSP_ELASTIC_CELLS 16

/* It ends when a step is below `tolerance` pixels of the level, or on a cancel. For the elastic model
 * the estimate has its field, and only that changes. FALSE if the pictures do not settle the estimate. */
gboolean rsp_refine (RspMatches *matches, RspEstimate *estimate, const RspAlignChoices *choices,
                     double tolerance, GCancellable *cancellable);

#define RSP_PARTS_ACROSS 4
#define RSP_PARTS (RSP_PARTS_ACROSS * RSP_PARTS_ACROSS)

static inline int
rsp_part_of (RspRect frame, RspPoint point)
{
  return (int) (RSP_PARTS_ACROSS * (point.y - frame.y) / frame.height) * RSP_PARTS_ACROSS
         + (int) (RSP_PARTS_ACROSS * (point.x - frame.x) / frame.width);
}

/* After a refinement: for each part of the frame, where one more step would go without that part. */
void rsp_refine_without_parts (const RspMatches *matches, const RspEstimate *estimate,
                               RspMotion model, RspMatrix others[RSP_PARTS]);
