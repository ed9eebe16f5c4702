/* Correlates small copies of orientation fields at every shift. */
#pragma once

#include "core/align/fourier.h"
#include "core/align/pair.h"

/* A picture spans so many points of the grid, and is shifted by at most so many. */
#define RSP_SEARCH_SPAN 60
#define RSP_SEARCH_REACH 44
/* Peaks and periods are at least so many points apart. */
#define RSP_PEAKS_APART 3

/* Takes a grid, about its middle, to the middle of `place`. */
RspMatrix rsp_grid_on (RspRect place, double spacing, double degrees);

/* The transform of the orientation field within `reach` of the grid's middle, with a mean of 0 and a sum of
 * squares of 1. `masked` may be NULL. */
void rsp_spectrum_of (RspSquare *square, const RspGreyPyramid *pyramid, const RspPair *masked,
                      const RspMatrix *place, int reach);

static inline float *
rsp_correlation_at (RspSquare *correlation, int x, int y)
{
  return &correlation->real[(y + RSP_FOURIER_SIDE) % RSP_FOURIER_SIDE]
                           [(x + RSP_FOURIER_SIDE) % RSP_FOURIER_SIDE];
}

/* The best shift that is at least `least` long, and as far from the line along `aside`. Gives its height. */
double rsp_find_peak (RspSquare *correlation, int least, RspPoint aside, RspPoint *shift);

/* The shifts, in different directions, at which the reference's middle is much like itself, on a grid of this
 * spacing. Gives their number. */
int rsp_find_periods (const RspPair *pair, double spacing, RspPoint periods[2]);
