/* The loupe: two renderings of an edge, magnified, and the profile of their values across it. */
#pragma once

#include "draw/plot.h"

/* A profile has a sample for each pixel, up to so many on either side of the edge. */
#define RSP_LOUPE_REACH 13
#define RSP_LOUPE_SAMPLES (2 * RSP_LOUPE_REACH + 1)
#define RSP_LOUPE_WIDTH 232
#define RSP_LOUPE_HEIGHT 228

/* A pixel on an edge, and the step along a row or a column that crosses it. */
typedef struct
{
  int x, y, step_x, step_y;
} RspCrossing;

/* These take ARGB32 surfaces. The edge is the strongest near the point, which lies on the surface. */
RspCrossing rsp_crossing_near (cairo_surface_t *surface, RspPoint at);
/* The luma, in levels of 255. */
void rsp_crossing_profile (cairo_surface_t *surface, RspCrossing crossing,
                           double profile[RSP_LOUPE_SAMPLES]);

/* Draws at the origin. The sides are of one size, and the second may be NULL. */
void rsp_draw_loupe (cairo_t *cr, cairo_surface_t *const sides[2], RspCrossing crossing);
