/* The prefilter of a warp; private to this folder.
 *
 * Down the columns it is the usual recursion. Along a row, a recursion would need the rows
 * transposed and back, so there each pole is unrolled into a cascade of short filters. The poles of
 * sharpening are complex, and its response is applied as it is. */
#pragma once

#include "core/resample/passes/recursion.h"

typedef struct
{
  RspRecursion down;
  RspCascade across[RSP_MAX_REACH];
  int cascades;    /* at least one */
  float *response; /* of sharpening across, from -reach to reach; or NULL */
  int reach;
  int margins[2]; /* the samples that it needs on each side: across, and down */
} RspPrefilter;

/* The poles must be real. It also sharpens each axis by so much. */
void rsp_prefilter_init (RspPrefilter *prefilter, const RspPoles *poles, const double sharpen[2],
                         double precision);
void rsp_prefilter_clear (RspPrefilter *prefilter);

/* Filters `count` samples across, into whole blocks of `out`. `in` holds them between their margins,
 * is padded to whole blocks and one more, and is overwritten, as is `spare` of that size. `wanted` is as for the
 * `cascade` loop. */
void rsp_prefilter_across (const RspPrefilter *prefilter, const RspLoops *loops, float *out,
                           float *in, float *spare, int count, guintptr wanted);
