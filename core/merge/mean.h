/* The plan of a burst's mean, in which each frame counts by its weight and its outlier mask. */
#pragma once

#include "core/merge/frame.h"

/* Of an array of RspBurstFrame, which must outlive the plan. The first is the reference, and the plan's source. The result
 * has its size, its channels and its curve. */
RspPlan *rsp_mean_new (const GArray *frames, const RspLayout *result);
