/* A picture as alignment sees it: grey, on the rungs of a least-squares pyramid. A rung's samples
 * weigh cubic B-splines directly. That smooths a little, and so keeps noise and aliasing from drawing
 * the result towards whole pixels. */
#pragma once

#include "core/resample/pyramid.h"

typedef struct
{
  RspImage *image; /* floats: grey, and alpha if any of the picture is not opaque */
  RspRect place;   /* on the canvas */
  RspPoint scale;  /* its pixels to one of the canvas */
} RspRung;

typedef struct
{
  int count;
  RspRung rungs[RSP_MAX_LEVELS + 1]; /* the finest first */
} RspLadder;

/* The picture lies at (x, y) on the canvas. */
RspLadder *rsp_ladder_new (const RspSource *source, int x, int y, RspJob *job, GError **error);
void rsp_ladder_free (RspLadder *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspLadder, rsp_ladder_free)

/* The number of the rung whose pixels are nearest to this many of the canvas's. */
int rsp_ladder_rung_for (const RspLadder *self, double spacing);

/* The model at a point. Slopes are per pixel of the canvas, and the bend per pixel of the rung. */
typedef struct
{
  float value, slope[2], bend;
} RspProbe;

/* FALSE near the border, and near what is transparent. */
gboolean rsp_rung_probe (const RspRung *self, RspPoint point, RspProbe *probe);
