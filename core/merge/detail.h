/* Super-resolution: the plan of one picture, on a finer grid, that explains the pixels of all frames. */
#pragma once

#include "core/merge/frame.h"

/* Of an array of RspBurstFrame, which must outlive the plan. The first is the reference, and the plan's source. The result
 * has its channels and its curve. */
RspPlan *rsp_detail_new (const GArray *frames, const RspLayout *result, GError **error);
