/* How the frames' pixels arise from a patch of the fine picture.
 *
 * A frame's pixel is the scene's mean over its area. That mean, as a function of the place, is a cubic spline
 * whose coefficients are the fine pixels after a short filter. So a pixel costs 4 x 4 weights, wherever it
 * lies. The area is taken to be as large as the reference's, and upright. */
#pragma once

#include "core/merge/frame.h"

#define RSP_FILTER_REACH 4
/* Around a patch lie so many pixels that are always 0. */
#define RSP_PATCH_BORDER 8

typedef struct
{
  int width, height; /* of the patch; the width is whole blocks */
  gssize stride;
  float filter[2][2 * RSP_FILTER_REACH + 1];
  const RspLoops *loops;
} RspFineGrid;

/* A frame's pixel. */
typedef struct
{
  RspFour taps[2]; /* the spline's weights, across and down */
  int offset;      /* of its first coefficient */
  float weight;
} RspObservation;

void rsp_fine_filter_init (float filter[2 * RSP_FILTER_REACH + 1], double zoom);

/* A plane of zeros. On failure the worker has the error. */
float *rsp_fine_plane_take (const RspFineGrid *grid, RspWorker *worker);

/* The coefficients of these fine pixels. The filter is symmetric, so this is its own adjoint. It may work in
 * place. */
void rsp_fine_filter (const RspFineGrid *grid, float *out, const float *in, float *spare);

/* Four floats at any address. */
typedef RspFour RspLooseFour __attribute__ ((aligned (sizeof (float)), may_alias));

static inline float
rsp_fine_gather (const float *first, gssize stride, const RspFour weights[2])
{
  const RspFour *down = &weights[1],
                sums = weights[0]
                       * ((*down)[0] * *(const RspLooseFour *) first
                          + (*down)[1] * *(const RspLooseFour *) (first + stride)
                          + ((*down)[2] * *(const RspLooseFour *) (first + 2 * stride)
                             + (*down)[3] * *(const RspLooseFour *) (first + 3 * stride)));

  return sums[0] + sums[1] + (sums[2] + sums[3]);
}

static inline void
rsp_fine_scatter (float *first, gssize stride, const RspFour weights[2], float value)
{
  const RspFour row = value * weights[0];

  *(RspLooseFour *) first += weights[1][0] * row;
  *(RspLooseFour *) (first + stride) += weights[1][1] * row;
  *(RspLooseFour *) (first + 2 * stride) += weights[1][2] * row;
  *(RspLooseFour *) (first + 3 * stride) += weights[1][3] * row;
}
