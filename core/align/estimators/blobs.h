/* Finds points that can be recognised at any scale and turn. */
#pragma once

#include "core/align/estimators/descriptor.h"

/* An array of RspFeature. `pixel` gets the size of the finest pixels in which they were looked for. */
GArray *rsp_features_of (const RspGreyPyramid *pyramid, double *pixel);
