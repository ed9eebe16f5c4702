/* Estimates a picture's blur and noise from its pixels. */
#pragma once

#include "core/pixels/source.h"

/* Each errs low, and is 0 where the estimator is unsure. core/adaptive/conditions.h has their meanings. */
typedef struct
{
  double blur, antialiasing, noise, gridless;
} RspDegradation;

/* `jpeg` is the strength of the picture's blocks. It reads at most half a megapixel. */
gboolean rsp_estimate (const RspSource *source, double jpeg, RspDegradation *estimate,
                       GError **error);
