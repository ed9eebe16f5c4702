/* Resizing on any grids, by a separable method. */
#pragma once

#include "core/plan/plan.h"
#include "core/resample/axis.h"

/* For plans that resize as one of their steps. The layouts have their curves
 * only if those are to be applied; `precision` is that of the final result. */
RspPlan *rsp_resize_new_on_grids (const RspLayout *source, const RspLayout *result,
                                  const RspGrid grids[2], const RspEdge edges[2],
                                  const RspOptions *options, double precision, GError **error);
