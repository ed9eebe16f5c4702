/* The prefilter of a warp; private to this folder.
 *
 * Down the columns it is the usual recursion. Along a row, a recursion would need the rows
 * transposed and back, so there each pole is unrolled into a cascade of short filters. */
#pragma once

#include "core/resample/recursion.h"

typedef struct
{
  RspRecursion down;
  RspCascade across[RSP_MAX_REACH];
  int cascades;   /* at least one */
  int margins[2]; /* the samples that it needs on each side: across, and down */
} RspPrefilter;

/* The poles must be real. */
void rsp_prefilter_init (RspPrefilter *prefilter, const RspPoles *poles, double precision);

/* Filters `count` samples across, into whole blocks of `out`. `in` holds them between their margins,
 * is padded to whole blocks and one more, and is spoiled. `wanted` is as for the `cascade` loop. */
void rsp_prefilter_across (const RspPrefilter *prefilter, const RspLoops *loops, float *out,
                           float *in, int count, guintptr wanted);
