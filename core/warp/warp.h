/* Plans that resample through any mapping. */
#pragma once

#include "core/plan/plan.h"
#include "core/warp/mapping.h"
#include "core/warp/outside.h"

/* A scale is the number of source pixels to one of the result. Antialiasing sets in above the
 * first of these. Where the scale varies, it is faded in up to the second, so no seam shows. */
#define RSP_PLAIN_SCALE 1.02
#define RSP_FILTERED_SCALE 1.25

/* The most source pixels that may lie between two samples. */
#define RSP_MAX_STEP 1.125

/* How many samples a pixel of the result gets along an axis that is antialiased. */
static inline int
rsp_count_samples (double scale, int most)
{
  return (int) CLAMP (ceil (scale / (RSP_MAX_STEP - 0.025)), 2, most);
}

RspPlan *rsp_warp_new_sized (const RspLayout *source, const RspMapping *mapping, int width,
                             int height, const RspOptions *options, const RspBackdrop *backdrop,
                             GError **error);
/* The result has the source's size. */
RspPlan *rsp_warp_new (const RspLayout *source, const RspMapping *mapping,
                       const RspOptions *options, const RspBackdrop *backdrop, GError **error);

/* transform.c */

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
