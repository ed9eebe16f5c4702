/* A plan that leaves the resampling to one or two others, and changes what they read or what they give. */
#pragma once

#include "core/plan/plan.h"

typedef struct
{
  RspPlan plan;
  RspPlan *inner[2]; /* the second may be NULL */
} RspWrapper;

/* Allocates a kind of wrapper, which is `size` bytes long. It takes `inner` over, and has its result and tiles. */
gpointer rsp_wrapper_new (const RspPlanClass *class, gsize size, const RspLayout *source,
                          RspPlan *inner);

/* Has one of the inner plans render a tile. */
gboolean rsp_wrapper_render (const RspPlan *plan, int index, const RspSource *source,
                             const RspTile *tile, RspWorker *worker);

/* The first inner plan, or NULL if this is no wrapper. */
const RspPlan *rsp_plan_wrapped (const RspPlan *plan);

/* For a wrapper's class. */
RspRect rsp_wrapper_needs (const RspPlan *plan, RspRect rect);
void rsp_wrapper_clear (RspPlan *plan);
gpointer rsp_wrapper_share (const RspPlan *plan);
void rsp_wrapper_unshare (gpointer shared);

#define RSP_WRAPPER_METHODS \
  .clear = rsp_wrapper_clear, .share = rsp_wrapper_share, .unshare = rsp_wrapper_unshare
