/* The convolutional networks of method=adaptive. Each gives four quarters for each position; a position
 * is a pixel, or for the chroma two pixels each way. */
#pragma once

#include "core/adaptive/blocks.h"
#include "core/adaptive/planes.h"

typedef enum
{
  RSP_NETWORK_CLEAN,
  RSP_NETWORK_JPEG,
  RSP_NETWORK_LATER,
  RSP_NETWORK_CHROMA
} RspNetwork;

/* How many pixels around a position it reads. */
int rsp_network_reach (RspNetwork network);

/* `rect` is in pixels. It is made of whole positions, counted from the corner of a block. The answer for
 * its first position goes to `out`. A failure is left in the worker. */
gboolean rsp_network_run (RspNetwork network, const RspPlanes *in, int first_plane, RspRect rect,
                          const RspBlocks *blocks, RspPlanar out, RspWorker *worker);
