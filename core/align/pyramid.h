/* A picture as alignment sees it: grey, on the levels of a least-squares pyramid. A level's samples
 * weigh cubic B-splines directly. That smooths a little, and so keeps noise and aliasing from drawing
 * the result towards whole pixels. */
#pragma once

#include "core/kernel/cubic.h"
#include "core/resample/pyramid.h"

typedef struct
{
  RspImage *image; /* floats: grey, and alpha if any of the picture is not opaque */
  RspRect place;   /* on the canvas */
  RspPoint scale;  /* its pixels to one of the canvas */
  const RspCubic *cubic;
} RspPyramidLevel;

typedef struct
{
  int count;
  RspPyramidLevel levels[RSP_MAX_LEVELS + 1]; /* the finest first */
} RspGreyPyramid;

/* The picture lies at (x, y) on the canvas. */
RspGreyPyramid *rsp_grey_pyramid_new (const RspSource *source, int x, int y, RspJob *job,
                                      GError **error);
void rsp_grey_pyramid_free (RspGreyPyramid *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspGreyPyramid, rsp_grey_pyramid_free)

/* The number of the level whose pixels are nearest to this many of the canvas's. */
int rsp_grey_pyramid_level (const RspGreyPyramid *self, double spacing);

/* The model at a point. Slopes are per pixel of the canvas, and the Laplacian per pixel of the level. */
typedef struct
{
  float value, slope[2], laplacian;
} RspProbe;

/* FALSE near the border, and near what is transparent. */
gboolean rsp_level_probe (const RspPyramidLevel *self, RspPoint point, RspProbe *probe);

/* The values alone, on a grid that begins at `first` and keeps off the border. What is transparent continues
 * what lies to its left. */
void rsp_level_sample (const RspPyramidLevel *self, RspPoint first, double spacing, int width,
                       int height, float *values, gssize stride);

static inline float
rsp_probe_squared_gradient (const RspProbe *self)
{
  return self->slope[0] * self->slope[0] + self->slope[1] * self->slope[1];
}

/* On the canvas. A pixel's centre has whole numbers here. */
static inline RspPoint
rsp_level_point (const RspPyramidLevel *self, double x, double y)
{
  return (RspPoint){ self->place.x + (x + 0.5) / self->scale.x,
                     self->place.y + (y + 0.5) / self->scale.y };
}
