/* Finds what is worth looking at in a picture. */
#pragma once

#include "core/pixels/image.h"

#define RSP_MAX_PLACES 8

/* As fractions of the picture's sides. There is at least one. */
typedef struct
{
  int count;
  RspPoint at[RSP_MAX_PLACES];
} RspPlaces;

/* Where kernels differ most, the best place first. The places keep apart. */
RspPlaces rsp_find_places (const RspImage *image);

/* The clockwise slant in degrees, within 45, of the strongest straight lines against the nearer
 * axis. FALSE if none stand out. It takes a moment for a megapixel. `aspect` is a pixel's height over its
 * width. */
gboolean rsp_find_slant (const RspImage *image, double aspect, double *degrees);
