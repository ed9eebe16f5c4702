/* Fits the fine pixels of a patch to its observations. */
#pragma once

#include "core/merge/observe.h"

/* The planes hold a first guess. `noise` is the observations', and `detail` the picture's usual
 * second difference. A failure is left in the worker. */
void rsp_solve_patch (const RspFineGrid *grid, float *const *planes, int count,
                      const RspObservations *observations, float noise, float detail,
                      RspWorker *worker);
