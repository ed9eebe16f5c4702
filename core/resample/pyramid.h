/* Pyramids of least-squares halvings. */
#pragma once

#include "core/plan/plan.h"

/* Enough to take the largest image down to one pixel. */
#define RSP_MAX_LEVELS 20

/* Images of half the size, a quarter and so on, in the source's format: `count` of them, or fewer
 * if one pixel is reached. Odd sizes are rounded up. */
GPtrArray *rsp_pyramid_new (const RspSource *source, int count, const RspOptions *options,
                            RspJob *job, GError **error);
