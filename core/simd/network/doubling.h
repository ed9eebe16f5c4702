/* What the loop that doubles a picture works with. docs/mathematics.md has the definition.
 *
 * Each pixel is split into four. They differ by three details: across, down and diagonal. A fixed
 * filter gives those of a smooth picture, and a network adds what an edge, a line or a corner has
 * beyond that. The network sees the luma, and each colour takes its share of the answer. */
#pragma once

#include "core/simd/network/convolution.h"

#define RSP_SMOOTH_REACH 3
/* The detail of the polynomial that has the means of seven pixels, by their distance. */
static const float rsp_smooth_detail[] = { 0, 201.0F / 1024, -44.0F / 1024, 5.0F / 1024 };

/* JPEG's Y (ITU-R BT.601). It is the plane that a camera's file holds at full resolution, so it is the
 * one in which to look for detail. */
static const float rsp_luma_weights[] = { 0.299F, 0.587F, 0.114F };

/* Less room than this, or a difference of colours below it, is rounding. */
#define RSP_DOUBLING_NOISE 1e-6F

/* In the sum of their squares, the quarters may depart from a pixel's colour this many times as far as its neighbours. */
#define RSP_MOST_DEPARTURE 4

typedef struct
{
  int channels;
  float strength; /* of the network's details */
  float rounding; /* details this small may be the source's rounding, sharpened, and are halved */
  gboolean restores; /* the network may also change a pixel's mean */
  float tinting;     /* 1 if each colour takes its share of that, and 0 if all change alike */
  gboolean bounded;  /* colours lie between 0 and 1, as alpha always does */
} RspDoubling;
