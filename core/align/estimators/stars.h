/* Finds the stars of a night sky. */
#pragma once

#include "core/align/estimators/raster.h"

typedef struct
{
  RspPoint at;   /* on the canvas */
  double height; /* in standard deviations of the noise */
} RspStar;

typedef struct
{
  GArray *stars; /* the brightest first; hot pixels that a camera has spread are among them */
  double pixel;  /* the size of those in which they were found */
} RspSky;

RspSky rsp_sky_of (const RspGreyPyramid *pyramid);
void rsp_sky_clear (RspSky *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspSky, rsp_sky_clear)
