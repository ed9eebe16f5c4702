/* How two renderings of one view differ, as they are seen on the screen. */
#pragma once

#include "draw/plot.h"

/* In levels of 255, of the channel that differs most in each pixel. */
typedef struct
{
  double mean;
  int most;
} RspDeviation;

/* Both take two ARGB32 surfaces of one size, and pass over what is not opaque in both. */
RspDeviation rsp_deviation_of (cairo_surface_t *first, cairo_surface_t *second);
/* Mid-grey plus the amplified difference. */
cairo_surface_t *rsp_difference_surface_new (cairo_surface_t *first, cairo_surface_t *second,
                                             int gain);

/* So few levels are lost in any picture's own texture. */
static inline gboolean
rsp_deviation_is_visible (RspDeviation deviation)
{
  return deviation.most > 3;
}
