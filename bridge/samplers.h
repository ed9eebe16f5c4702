/* GIMP's own samplers. */
#pragma once

#include "bridge/formats.h"
#include "core/geometry/matrix.h"
#include "core/plan/plan.h"

/* Ends with a NULL name. */
extern const RspChoice rsp_gimp_samplers[];

/* A plan that computes as GIMP does, with GEGL's own sampler. `forward` takes the
 * picture to a result of this size. With `framed`, the outside is transparent. */
RspPlan *rsp_gimp_plan_new (int sampler, const RspPicture *picture, const RspMatrix *forward,
                            int width, int height, gboolean framed);
