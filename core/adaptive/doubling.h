/* One doubling of a rectangle: the networks are asked, and each pixel is split into four. */
#pragma once

#include "core/adaptive/network.h"

/* How many pixels around its rectangle a doubling reads. The network is that of the luma. */
int rsp_doubling_reach (RspNetwork network);

/* `rect` is a whole number of blocks wide. A JPEG's chroma is mended in `coarse` itself. A failure is
 * left in the worker. */
gboolean rsp_double (const RspPlanes *fine, const RspPlanes *coarse, RspRect rect,
                     RspNetwork network, const RspDoubling *doubling, const RspBlocks *blocks,
                     RspWorker *worker);
