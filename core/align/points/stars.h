/* Finds the stars of a night sky. */
#pragma once

#include "core/align/points/raster.h"

typedef struct
{
  RspPoint at;   /* on the canvas */
  double height; /* in standard deviations of the noise */
} RspStar;

typedef struct
{
  GArray *stars;   /* the brightest first; hot pixels that a camera has spread are among them */
  double pixel;    /* the size of those in which they were found */
  gboolean is_sky; /* bright points are all that it shows */
  gboolean is_mostly_hot; /* and most of them are hot pixels */
} RspSky;

RspSky rsp_sky_of (const RspGreyPyramid *pyramid);
void rsp_sky_clear (RspSky *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspSky, rsp_sky_clear)
