/* Recursive filters: the inverse of a symmetric filter, scaled so that flat stays flat. */
#pragma once

#include "core/kernel/poles.h"
#include "core/simd/loops.h"

#define RSP_MAX_SECTIONS (2 * RSP_MAX_REACH)

/* Each section is run once in each direction. All zero is the filter that does nothing. */
typedef struct
{
  int count;
  RspSection sections[RSP_MAX_SECTIONS];
  int margin; /* samples after which the way that a run was started no longer shows */
} RspRecursion;

/* Appends the sections for these poles. */
void rsp_recursion_add (RspRecursion *recursion, const RspPoles *poles, double precision);

/* Appends the correction filter of the option `sharpen`. */
void rsp_recursion_add_sharpening (RspRecursion *recursion, double sharpen, double precision);

/* Filters `length` rows of `count` floats down their columns. */
void rsp_recursion_run (const RspRecursion *recursion, const RspLoops *loops, float *rows,
                        gssize stride, int length, int count);

/* The impulse response from -margin to margin. Release it with g_free(). */
double *rsp_recursion_response (const RspRecursion *recursion);
