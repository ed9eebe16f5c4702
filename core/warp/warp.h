/* Plans that resample through any mapping. */
#pragma once

#include "core/plan/plan.h"
#include "core/warp/outside.h"
#include "core/warp/scales.h"

RspPlan *rsp_warp_new_sized (const RspLayout *source, const RspMapping *mapping, int width,
                             int height, const RspOptions *options, const RspBackdrop *backdrop,
                             GError **error);
/* The result has the source's size. */
RspPlan *rsp_warp_new (const RspLayout *source, const RspMapping *mapping,
                       const RspOptions *options, const RspBackdrop *backdrop, GError **error);

/* The matrix acts on a canvas, where the source lies at `place`. The result covers `result` of
 * that canvas or, if that is NULL, what the options' bounds say. */
RspPlan *rsp_transform_new (const RspLayout *source, RspRect place, RspMatrix matrix,
                            const RspRect *result, const RspOptions *options,
                            const RspBackdrop *backdrop, GError **error);

/* Turns a whole image about its centre. */
RspPlan *rsp_rotate_new (const RspLayout *source, double degrees, const RspOptions *options,
                         const RspBackdrop *backdrop, GError **error);

/* A rectangle of the result that holds every pixel that depends on `rect` of the source, for any
 * plan that these functions made. */
RspRect rsp_warp_reaches (const RspPlan *plan, RspRect rect);
