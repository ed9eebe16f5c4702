/* The plan of merge=detail: one picture, on a finer grid, that explains the pixels of all frames. */
#pragma once

#include "core/align/detail/frame.h"

/* Of an array of two RspFrame or more, which must outlive the plan. The first is the reference, and the plan's source. The
 * result has its channels and its curve. */
RspPlan *rsp_detail_new (const GArray *frames, const RspLayout *result, GError **error);

/* Whether some frame samples the scene between the reference's pixels. */
gboolean rsp_frames_have_offsets (const GArray *frames);
