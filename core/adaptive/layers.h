/* A network's layers, laid out for the inner loops. */
#pragma once

#include "core/adaptive/weights.h"
#include "core/simd/convolution.h"

#define RSP_MOST_LAYERS 6

typedef struct
{
  RspFirstLayer first;
  RspLayer rest[RSP_MOST_LAYERS];
  int count;         /* of the rest */
  int period;        /* of the bias, in positions */
  const float *bias; /* [row][column][channel] at the strength 1, or NULL */
} RspLayers;

/* Their memory is never freed. */
RspLayers rsp_layers_of (const RspWeightTable *weights);
