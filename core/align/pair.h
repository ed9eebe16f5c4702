/* Two pictures, and an estimate of how one lies on the other. */
#pragma once

#include "core/align/pyramid.h"
#include "core/geometry/field.h"
#include "core/geometry/matrix.h"

/* From the reference's canvas to the moving picture's: the matrix, plus the field if there is one. */
typedef struct
{
  RspMatrix back;
  RspField *field;
  gboolean skips_marks; /* what is the same in both pictures without motion is not looked at */
} RspEstimate;

typedef struct
{
  const RspGreyPyramid *reference, *moving;
  const RspImage *region; /* one channel: what is looked at. NULL for all */
  RspMatrix to_region;    /* from the reference's canvas */
  gboolean is_step;       /* of a chain */
} RspPair;

static inline RspRect
rsp_pair_frame (const RspPair *self)
{
  return self->reference->levels[0].place;
}

/* Halfway to its corners. Two fits that are loose differ most at those. */
static inline RspRect
rsp_rect_middle (RspRect frame)
{
  return rsp_rect_grow (frame, -MIN (frame.width, frame.height) / 4);
}

/* The moving picture's size over the reference's, as the root of their areas' ratio. */
double rsp_pair_size_ratio (const RspPair *self);

/* The level on which the smaller picture is about so long. */
int rsp_pair_level_of_side (const RspPair *self, int side);

gboolean rsp_pair_looks_at (const RspPair *self, RspPoint point);

/* The moving picture's pixels to one of the reference's, in the middle. */
double rsp_estimate_scale (const RspEstimate *self, RspRect frame);

/* How far the matrix moves a corner of the reference, at most. */
double rsp_pair_motion (const RspPair *self, const RspMatrix *back);

/* The moving picture's level that is about as fine as this one of the reference. */
const RspPyramidLevel *rsp_pair_other_level (const RspPair *self, const RspPyramidLevel *own,
                                             const RspEstimate *estimate);

/* The two levels have the same slope there, without motion. */
gboolean rsp_is_mark (const RspPyramidLevel *own, const RspPyramidLevel *other, RspPoint at);

/* Probes that level where the estimate takes a point. The slopes are along the reference's axes; the field's
 * own are slight, and left out. */
static inline gboolean
rsp_estimate_probe (const RspEstimate *self, const RspPyramidLevel *other, RspPoint at,
                    RspProbe *probe)
{
  const double *m = self->back.m;
  const RspPoint move = self->field ? rsp_field_at (self->field, at) : (RspPoint){ 0, 0 };
  const double w = 1 / (m[6] * at.x + m[7] * at.y + m[8]),
               x = (m[0] * at.x + m[1] * at.y + m[2]) * w,
               y = (m[3] * at.x + m[4] * at.y + m[5]) * w;

  if (!(w > 0) || !rsp_level_probe (other, (RspPoint){ x + move.x, y + move.y }, probe))
    return FALSE;

  const double across = probe->slope[0] * w, down = probe->slope[1] * w;

  for (int axis = 0; axis < 2; axis++)
    probe->slope[axis] =
        (float) (across * (m[axis] - x * m[6 + axis]) + down * (m[3 + axis] - y * m[6 + axis]));
  return TRUE;
}
