/* One doubling of a rectangle: the networks are asked, and each pixel is split into four. */
#pragma once

#include "core/adaptive/doubler.h"

/* How many pixels around its rectangle a doubling may read. */
int rsp_doubling_reach (gboolean first);

/* `rect` is a whole number of blocks wide. The chroma is mended in `coarse` itself. A failure is left in
 * the worker. */
gboolean rsp_double (const RspDoubler *self, const RspPlanes *fine, const RspPlanes *coarse,
                     RspRect rect, RspWorker *worker);
