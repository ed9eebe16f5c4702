/* What a block of source rows adds to the open rows of a reduction; private to this folder. */
#pragma once

#include "core/plan/worker.h"

typedef struct
{
  RspWorker *worker;
  RspScatter *scatters;
  int count;
} RspSums;

/* For this many open rows at most. */
RspSums rsp_sums_new (RspWorker *worker, int open);

/* Adds these rows of the block to `out`; with `resumes`, to what an earlier block has left there. */
void rsp_sums_add (RspSums *sums, float *out, gboolean resumes, RspSpan rows, const float *weights);

/* Sums `count` samples of the block, for the outputs from `at` on. FALSE if the sums are invalid, as
 * stored floats must be checked first. */
gboolean rsp_sums_run (const RspSums *sums, int at, const RspSamples *block, int count,
                       const RspWanted *wanted);
