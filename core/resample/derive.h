/* The plan for derivatives of the spline model. */
#pragma once

#include "core/plan/plan.h"

RspPlan *rsp_derive_new (const RspLayout *source, const RspOptions *options, GError **error);

/* Whether the options' derivative takes both signs. */
gboolean rsp_derivative_is_signed (RspDerivative derivative);

/* What a signed derivative of 0 is stored as. Mid-grey is a whole level, so that rounding noise
 * does not speckle flat areas. */
static inline float
rsp_signed_zero (RspSample sample)
{
  return sample == RSP_SAMPLE_U8 ? 128.0F / 255 : sample == RSP_SAMPLE_U16 ? 32768.0F / 65535 : 0;
}
