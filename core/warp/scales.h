/* How much a mapping shrinks, and how many samples that calls for. */
#pragma once

#include "core/geometry/mapping.h"

/* A scale is the number of source pixels to one of the result. Antialiasing sets in above the
 * first of these. Where the scale varies, it is faded in up to the second, so no seam shows. */
#define RSP_PLAIN_SCALE 1.02
#define RSP_FILTERED_SCALE 1.25

/* The most source pixels that may lie between two samples. */
#define RSP_MAX_STEP 1.125

/* How many samples a pixel of the result gets along an axis that is antialiased. */
static inline int
rsp_count_samples (double scale, int most)
{
  return (int) CLAMP (ceil (scale / (RSP_MAX_STEP - 0.025)), 2, most);
}

typedef struct
{
  double most[2], least;
} RspScales;

/* The scales across and down, probed over a rectangle of the result. */
RspScales rsp_scales_in (const RspMapping *mapping, RspRect rect);
