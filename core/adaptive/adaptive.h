/* The plan of method=adaptive: an enlargement that follows edges, and may undo blur, noise and
 * compression. Without that, a reduction by pixel areas undoes it. */
#pragma once

#include "core/plan/plan.h"
#include "core/resample/axis.h"

/* At least one grid enlarges. The layouts have their curve only if it is to be applied. */
RspPlan *rsp_adaptive_new (const RspLayout *source, const RspLayout *result, const RspGrid grids[2],
                           const RspOptions *options, GError **error);
