/* Planar floats of a rectangle, in scratch memory. */
#pragma once

#include "core/plan/worker.h"

typedef struct
{
  RspRect rect;
  RspPlanar planar;
} RspPlanes;

/* The loops may read two blocks beyond any row. On failure the worker has the error. */
static inline RspPlanes
rsp_planes_take (RspWorker *worker, RspRect rect, int count)
{
  const int plane = rsp_round_up (rect.width, RSP_BLOCK);
  const RspRows rows = rsp_worker_take_rows (worker, 0, rect.height + 2, plane * count);

  return (RspPlanes){ rect, { rows.data, rows.stride, plane } };
}

/* The planes from one of them on, as seen from a pixel. */
static inline RspPlanar
rsp_planes_at (const RspPlanes *self, int plane, int x, int y)
{
  const RspPlanar *all = &self->planar;

  return (RspPlanar){ all->data + (y - self->rect.y) * all->stride + plane * all->plane + x
                          - self->rect.x,
                      all->stride, all->plane };
}
