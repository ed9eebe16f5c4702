/* The cubic B-spline of the table of kernels, for code that evaluates it at many single points. */
#pragma once

#include "core/base.h"

typedef float RspFour __attribute__ ((vector_size (4 * sizeof (float))));

/* The weights of four samples, for a point that lies a fraction beyond the second, as polynomials in
 * that fraction less 1/2. Term n holds the coefficients of its n-th power. */
typedef struct
{
  double exact[4][4];
  RspFour terms[4];
} RspCubic;

const RspCubic *rsp_cubic (void);

static inline double
rsp_cubic_weight (const RspCubic *self, int tap, double fraction)
{
  const double u = fraction - 0.5, (*c)[4] = self->exact;

  return ((c[3][tap] * u + c[2][tap]) * u + c[1][tap]) * u + c[0][tap];
}

/* All four weights, and their first and second derivatives. */
static inline void
rsp_cubic_weights (const RspCubic *self, float fraction, RspFour weights[3])
{
  const float u = fraction - 0.5F;
  const RspFour *c = self->terms;

  weights[0] = ((c[3] * u + c[2]) * u + c[1]) * u + c[0];
  weights[1] = (3 * u * c[3] + 2 * c[2]) * u + c[1];
  weights[2] = 6 * u * c[3] + 2 * c[2];
}
