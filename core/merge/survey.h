/* Measures the frames of a burst against their reference. */
#pragma once

#include "core/merge/frame.h"

/* Finds its exposure, noise and blur. The reference is measured first, against itself. */
void rsp_frame_measure (RspBurstFrame *self, const RspBurstFrame *reference);

/* Of an array of RspBurstFrame, each by its blur and its noise. Gives how many good frames they amount to. */
double rsp_frames_weigh (GArray *frames);

/* Whether some frame samples the scene between the reference's pixels. */
gboolean rsp_frames_have_offsets (const GArray *frames);
