/* A patch of the model's coefficients, prefiltered with the margin that makes it agree with the
 * whole; private to this folder. */
#pragma once

#include "core/warp/engine.h"

typedef struct
{
  RspPatch coefficients;
  RspPatch samples; /* themselves, with straight alpha; only for halo control */
  RspRect rect;     /* of the level, with the margins */
} RspModel;

/* Lays out the patch for all points of the source within `box`. */
RspModel rsp_model_around (const RspSampler *sampler, const int level[2], RspBox box);

/* Fetches and prefilters it, in scratch memory. An alpha that is all opaque is left out. */
gboolean rsp_model_load (RspModel *model, const RspSampler *sampler, const int level[2]);
