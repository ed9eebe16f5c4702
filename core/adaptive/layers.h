/* A network's layers, laid out for the inner loops. */
#pragma once

#include "core/adaptive/conditions.h"
#include "core/adaptive/weights.h"
#include "core/simd/network/convolution.h"

#define RSP_MOST_LAYERS 6
/* The first layer's bias repeats after this many pixels. */
#define RSP_BIAS_PERIOD 8

typedef struct
{
  RspLayer first, rest[RSP_MOST_LAYERS];
  int count;         /* of the rest */
  int period;        /* of the bias, in positions */
  float *bias;       /* [channel][row][column], or NULL */
  GPtrArray *memory; /* that all these point into */
} RspLayers;

RspLayers rsp_layers_of (const RspWeightTable *weights, const RspConditions *conditions);
void rsp_layers_clear (RspLayers *self);

/* All of a table's weights, for g_free(). `end` gets the number of those in its filters. */
float *rsp_weights_unpack (const RspWeightTable *weights, gsize *end);
