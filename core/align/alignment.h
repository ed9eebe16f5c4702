/* An alignment that has been found, and what can be done with it. */
#pragma once

#include "core/align/refine/models.h"
#include "core/warp/warp.h"

struct RspAlignment
{
  RspMatrix matrix; /* from the moving picture's canvas to the reference's */
  RspField *field;  /* of an elastic one: see RspEstimate */
  double score;
  RspRect frame;              /* the reference's place */
  const RspChoice *estimator; /* whose proposal it was */
  RspFits fits;               /* unless it is elastic */
};

/* NULL for NULL. */
RspAlignment *rsp_alignment_copy (const RspAlignment *self);

/* It is scaled so that its last number is 1. */
void rsp_alignment_set_matrix (RspAlignment *self, RspMatrix matrix);

/* Where a picture that lay at `place` comes to lie: all of it, or a rectangle that it covers. */
gboolean rsp_alignment_bounds (const RspAlignment *self, RspRect place, RspBounds bounds,
                               RspRect *result, GError **error);

/* Narrows `common` to what that picture covers. On failure it stays as it was. */
gboolean rsp_alignment_narrow (const RspAlignment *self, RspRect place, RspRect *common,
                               GError **error);

/* As rsp_transform_new(). */
RspPlan *rsp_alignment_plan (const RspAlignment *self, const RspLayout *source, RspRect place,
                             RspRect result, const RspOptions *options, const RspBackdrop *backdrop,
                             GError **error);

/* What it does to the centre of `place`. */
typedef struct
{
  RspPoint shift;
  double degrees, scale;
} RspMove;

RspMove rsp_alignment_move (const RspAlignment *self, RspRect place);
