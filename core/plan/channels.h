/* Channels that go their own ways: the options `alpha` and `vectors`, and the colours behind a lens. */
#pragma once

#include "core/plan/plan.h"

/* Its options have `alpha=separate` only for a part of a source. The result must then gain no alpha. */
typedef RspPlan *(*RspPlanFunc) (const RspLayout *source, const RspOptions *options,
                                 gconstpointer data, GError **error);

/* The plan that `make` gives for the source, or one that is put together from such. */
RspPlan *rsp_plan_channels (const RspLayout *source, const RspOptions *options, RspPlanFunc make,
                            gconstpointer data, GError **error);

/* The result of `plan`, with one channel from that of `other`. It takes both over. */
RspPlan *rsp_plan_with_channel (const RspLayout *source, RspPlan *plan, RspPlan *other,
                                int channel);
