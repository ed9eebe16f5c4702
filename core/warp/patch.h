/* A patch of the model's coefficients, prefiltered with the margin that makes it agree with the
 * whole; private to this folder. */
#pragma once

#include "core/warp/engine.h"

typedef struct
{
  RspPatch coefficients;
  RspRect rect;     /* of the level, with the margins */
  RspRows straight; /* the samples themselves, for halo control */
} RspModel;

/* Lays out the patch for all points of the source within `box`. */
RspModel rsp_model_around (const RspWarp *warp, const int level[2], RspBox box);

/* Fetches and prefilters it, in scratch memory. */
gboolean rsp_model_load (RspModel *model, const RspSampler *sampler, const int level[2]);

/* The range of the samples next to each point. */
void rsp_model_ranges (const RspModel *model, const RspWarp *warp, const RspLine *line, float *low,
                       float *high, int count);
