/* The fitted weights. scripts/fitting/network.py is the same network for PyTorch.
 *
 * A network treats all eight turns and mirror images of a picture alike. Its channels come in fields of
 * eight, which run the eight images of one filter, so only that one is stored (Cohen and Welling, 2016). */
#pragma once

#include "core/base.h"

typedef struct
{
  int planes, side, stride; /* of the first layer */
  int fields, depth;        /* of the residual layers */
  int outputs;              /* each is four quarters */
  int terms, levels;        /* see RspBlend; with any levels, the first layer has a bias */
} RspNetworkShape;

typedef struct
{
  RspNetworkShape shape;
  /* Each layer's filters, term by term. Then the bias: by the place in a JPEG's block, and by level.
   * A weight w is the twelve bits of 2048 + 512 w, in Base64. */
  const char *digits;
} RspWeightTable;

/* For the luma of a source, and of what a network has doubled; for the chroma of a source, at half its
 * resolution; and for core/adaptive/estimate.c, whose dense layers follow. */
extern const RspWeightTable rsp_weights_luma, rsp_weights_later, rsp_weights_chroma,
    rsp_weights_estimator;
