/* Gathers the frames' pixels that lie on a patch, and leaves out what has moved. */
#pragma once

#include "core/merge/model.h"

typedef struct
{
  int count;
  RspObservation *at;
  float *values[RSP_PLANES];
} RspObservations;

typedef struct
{
  const GArray *frames; /* the reference first */
  RspPoint zoom;
  RspRect rect; /* of the patch, among the fine pixels */
  const RspFineGrid *grid;
  int planes;
  float *expected[RSP_PLANES]; /* the coefficients of the enlarged reference */
} RspPatchView;

/* They lie in scratch memory. On failure the worker has the error. */
RspObservations rsp_observe (const RspPatchView *view, RspWorker *worker);
