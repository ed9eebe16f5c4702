/* Channels that are no colours: the options `alpha` and `vectors`. */
#pragma once

#include "core/plan/plan.h"

/* Its options have `alpha=separate` only for a part of a source. The result must then gain no alpha. */
typedef RspPlan *(*RspPlanFunc) (const RspLayout *source, const RspOptions *options,
                                 gconstpointer data, GError **error);

/* The plan that `make` gives for the source, or one that is put together from such. */
RspPlan *rsp_plan_channels (const RspLayout *source, const RspOptions *options, RspPlanFunc make,
                            gconstpointer data, GError **error);
