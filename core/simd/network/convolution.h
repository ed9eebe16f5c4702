/* What the loops of a convolutional network work with. Its activations lie pixel by pixel, each
 * pixel's channels side by side. */
#pragma once

#include "core/base.h"

/* A network has 16 or 32 channels. */
#define RSP_MOST_CHANNELS 32
/* The taps of the first layer, over all its planes. */
#define RSP_MOST_FIRST_TAPS 108
/* The first layer's bias repeats after this many pixels. */
#define RSP_BIAS_PERIOD 8

/* Winograd's F(4 x 4, 3 x 3) makes a tile of 4 x 4 pixels from 6 x 6 with 36 products in place of 144
 * (Lavin and Gray, 2016). */
#define RSP_WINOGRAD_TILE 4
#define RSP_WINOGRAD_SIDE 6
#define RSP_WINOGRAD_POINTS 36

/* Floats, with each row's channels `plane` floats apart. */
typedef struct
{
  float *data;
  gssize stride, plane;
} RspPlanar;

/* Each filter sums to zero over each plane. It is applied to differences from a pixel in the middle, so
 * that a flat area gives exactly zero. */
typedef struct
{
  int planes, side, stride, channels;
  const float *weights; /* [plane][row][column][channel] */
} RspFirstLayer;

/* A ReLU and a 3 x 3 convolution. */
typedef struct
{
  int channels, outputs;
  gboolean residual;        /* the middle pixel is added as it was */
  const float *weights;     /* [row][column][channel][output, padded to `channels`] */
  const float *transformed; /* the same for Winograd's points */
} RspLayer;
