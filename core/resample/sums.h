/* What a block of source rows adds to the open rows of a reduction; private to this folder.
 *
 * Samples are summed in floats, straight from the source if they can be. Bytes that must first be decoded,
 * or parted from their alpha, are summed in fixed point where the level can. */
#pragma once

#include "core/resample/passes.h"

/* The samples of a row that are summed at a time, if they must be prepared first. That keeps a block of
 * them in the first-level cache. It is a whole number of blocks of pixels for any number of channels. */
#define RSP_SLICE 384

typedef struct
{
  RspWorker *worker;
  int count;

  RspScatter *scatters;
  int *free_from; /* for each of their sums, the first row that it does not use yet */

  RspWordPair *pairs; /* NULL for floats */
  RspPairSum *pair_sums;
  gboolean srgb;
} RspSums;

/* For this many open rows at most. */
void rsp_sums_init (RspSums *sums, const RspPass *pass, int open);

/* Adds these rows of the block to `out`; with `resumes`, to what an earlier block has left there. */
void rsp_sums_add (RspSums *sums, float *out, gboolean resumes, RspSpan rows, const float *weights);

/* Sums `count` samples of the block, for the outputs from `at` on. A row that is odd needs one after it. */
void rsp_sums_run (const RspSums *sums, int at, const RspSamples *block, int count,
                   const RspWanted *wanted);
