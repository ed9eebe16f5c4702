/* The plan that runs every separable job. Resizing, smoothing and derivatives differ only in the
 * recipes of their axes. */
#pragma once

#include "core/plan/plan.h"
#include "core/resample/axis.h"

/* Both layouts have their curve only if it is to be applied. Arrays are horizontal, vertical.
 *
 * A premultiplied result leaves halo control to a later step: each row of a tile is then followed by
 * its lows and its highs, a third of the stride apart. */
RspPlan *rsp_separable_new (const RspLayout *source, const RspLayout *result,
                            const RspGrid grids[2], const RspRecipe recipes[2],
                            const RspEdge edges[2], RspHalos halos, GError **error);
