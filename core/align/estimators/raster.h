/* A grey picture on a grid of any spacing, in which points are looked for. */
#pragma once

#include "core/align/pyramid.h"

typedef struct
{
  int width, height;
  gssize stride;
  float *pixels;
  RspPoint origin, spacing; /* on the canvas: the corner, and a pixel's size */
} RspRaster;

/* At most `side` pixels long, and at most `zoom` times as fine as the picture. */
RspRaster rsp_raster_new (const RspGreyPyramid *pyramid, int side, double zoom);
/* By a Gaussian. */
RspRaster rsp_raster_blurred (const RspRaster *self, double sigma);
/* Every second pixel each way. */
RspRaster rsp_raster_halved (const RspRaster *self);
void rsp_raster_clear (RspRaster *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspRaster, rsp_raster_clear)

static inline float
rsp_raster_at (const RspRaster *self, int x, int y)
{
  return self->pixels[y * self->stride + x];
}

/* A pixel's centre has whole numbers here. */
static inline RspPoint
rsp_raster_to_canvas (const RspRaster *self, double x, double y)
{
  return (RspPoint){ self->origin.x + (x + 0.5) * self->spacing.x,
                     self->origin.y + (y + 0.5) * self->spacing.y };
}
