/* The true proportions of a rectangle that a camera has seen at a slant (Zhang and He, 2007). */
#pragma once

#include "core/geometry/matrix.h"

typedef struct
{
  RspPoint axis;       /* where the lens's meets the picture */
  double diagonal;     /* of the picture */
  double focal_length; /* in pixels, or 0 if it is not known */
} RspCamera;

typedef enum
{
  RSP_FROM_METADATA,
  RSP_FROM_CORNERS,
  RSP_FROM_GUESS /* at the focal length, on which the result depends */
} RspEvidence;

typedef struct
{
  double ratio; /* of width to height */
  RspEvidence evidence;
} RspProportions;

/* The corners run clockwise from the top left. */
RspProportions rsp_proportions_of (const RspCamera *camera, const RspPoint corners[4]);
