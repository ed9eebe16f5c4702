/* Plans for the filters that the spline model gives. The result has the source's size and format. */
#pragma once

#include "core/resample/derive.h"

/* The filter that the options are for: smoothing, a derivative or display compensation.
 * Signed derivatives stay signed in float, and lie on mid-grey otherwise. */
RspPlan *rsp_filter_new (const RspLayout *source, const RspOptions *options, GError **error);
