/* The plan for jobs that only move pixels. It copies bytes, so it is exact in every format. */
#pragma once

#include "core/plan/plan.h"

/* Where each pixel along one axis of the result is found in the source. */
typedef struct
{
  gint64 first, step, divisor; /* pixel j is floor ((first + j * step) / divisor) */
  RspEdge edge;
} RspPick;

/* With `transposed`, the result's horizontal axis runs down the source. Only the size of `result`
 * may differ from `source`. */
RspPlan *rsp_copy_new (const RspLayout *source, const RspLayout *result, const RspPick picks[2],
                       gboolean transposed);
