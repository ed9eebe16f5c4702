/* Symmetric filters, and the poles of their inverses. */
#pragma once

#include "core/base.h"

#include <complex.h>

#define RSP_MAX_REACH 5

/* taps[|k|] for |k| <= reach. */
typedef struct
{
  int reach;
  double taps[RSP_MAX_REACH + 1];
} RspSymmetricFilter;

/* The poles inside the unit circle, largest first. Complex ones come in conjugate pairs. */
typedef struct
{
  int count;
  double complex z[RSP_MAX_REACH];
} RspPoles;

/* The frequency response at `omega` radians per sample. */
double rsp_symmetric_filter_response (const RspSymmetricFilter *filter, double omega);

/* The z inside the unit circle for which z + 1/z is this. */
double complex rsp_pole_of_sum (double complex sum);

/* The poles of 1 / F (z). F must have no zero on the unit circle. */
RspPoles rsp_poles_of_inverse (const RspSymmetricFilter *filter);
