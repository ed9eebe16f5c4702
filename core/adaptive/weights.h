/* The fitted weights. scripts/fitting/network.py is the same network for PyTorch.
 *
 * A network treats all eight turns and mirror images of a picture alike. Its channels come in fields of
 * eight, which run the eight images of one filter, so only that one is stored (Cohen and Welling, 2016). */
#pragma once

#include "core/base.h"

#define RSP_WEIGHT_UNIT 4096

typedef struct
{
  int planes, side, stride; /* of the first layer */
  int fields, depth;        /* of the residual layers */
  int outputs;              /* each is four quarters */
  gboolean biased;          /* by the place in a JPEG's block, times the strength */
} RspNetworkShape;

typedef struct
{
  RspNetworkShape shape;
  const gint16 *table; /* the first layer's filters, the residual ones, the last one's, the bias */
} RspWeightTable;

/* For the luma of a clean picture, of a JPEG, and of what a network has doubled; and for the chroma of a
 * JPEG, at its own resolution. */
extern const RspWeightTable rsp_weights_clean, rsp_weights_jpeg, rsp_weights_later,
    rsp_weights_chroma;
