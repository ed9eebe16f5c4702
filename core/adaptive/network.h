/* The convolutional networks of method=adaptive. Each gives four quarters for each position; a position
 * is a pixel, or for the chroma two pixels each way. */
#pragma once

#include "core/adaptive/layers.h"
#include "core/adaptive/planes.h"

/* Immutable, so threads may share it. */
typedef struct RspNetwork RspNetwork;

RspNetwork *rsp_network_new (const RspWeightTable *weights, const RspConditions *conditions);
void rsp_network_free (RspNetwork *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspNetwork, rsp_network_free)

/* How many pixels around a position it reads. */
int rsp_network_reach (const RspWeightTable *weights);

/* `rect` is in pixels. It is made of whole positions, counted from the corner of a block. The answer for
 * its first position goes to `out`, whose rows are written in whole blocks. A failure is left in the worker. */
gboolean rsp_network_run (const RspNetwork *self, const RspPlanes *in, int first_plane,
                          RspRect rect, RspPlanar out, RspWorker *worker);
