/* What the loop that doubles a picture works with. docs/mathematics.md has the definition.
 *
 * Each pixel is split into four whose mean it is. They differ by three details: across, down and
 * diagonal. A fixed filter gives those of a smooth picture, and a small network adds what an edge,
 * a line or a corner has beyond that. */
#pragma once

#include "core/base.h"

/* A pixel is seen with those around it, except the square's corners. */
#define RSP_SIGHT_REACH 3
#define RSP_SIGHT_SIDE 7
#define RSP_SIGHT_PIXELS 45
/* The network is also given the two slopes, the contrast, and whether it made the picture itself. */
#define RSP_SIGHT_INPUTS (RSP_SIGHT_PIXELS + 4)
#define RSP_SIGHT_CONTRAST 0.02F
/* Below this, a neighbourhood is a plane but for rounding. */
#define RSP_SIGHT_NOISE 1e-6F
/* Frames are blended within this share of the slope and the contrast from a tie. */
#define RSP_SIGHT_TIE 4e-3F

#define RSP_NETWORK_LAYERS 4
#define RSP_NETWORK_WIDEST 128
/* Outputs are computed this many at a time, and a layer is padded to a multiple of it. */
#define RSP_NETWORK_GROUP 8

/* A neighbourhood is mirrored, transposed and negated into the one of its 16 frames where it bends
 * upwards and slopes to the right more than down. So the network need know only that one. */
enum
{
  RSP_FRAME_NEGATED,
  RSP_FRAME_LEFTWARDS,
  RSP_FRAME_UPWARDS,
  RSP_FRAME_TRANSPOSED,
  RSP_FRAME_CHOICES
};

typedef struct
{
  int dx, dy;
  int mirrored[2], transposed; /* the taps that these make of it */
  float window;                /* for the plane that fits best, and for what that leaves */
  float slope[2];              /* of that plane */
  float frame[3];              /* the slopes and the bend that choose the frame */
} RspSightTap;

typedef struct
{
  RspSightTap taps[RSP_SIGHT_PIXELS];
  int widths[RSP_NETWORK_LAYERS + 1];
  const float *weights; /* for each layer, [group][input, then the bias][output in the group] */
} RspNetwork;

/* The detail of the polynomial that has the means of seven pixels, by their distance. */
static const float rsp_smooth_detail[] = { 0, 201.0F / 1024, -44.0F / 1024, 5.0F / 1024 };

/* Premultiplied floats, with each row's channels `plane` floats apart. */
typedef struct
{
  float *data;
  gssize stride, plane;
} RspPlanar;

typedef struct
{
  const RspNetwork *network;
  int channels;
  float strength;   /* of the network's part */
  gboolean later;   /* the picture is itself a doubled one */
  gboolean bounded; /* colours lie between 0 and 1, as alpha always does */
} RspDoubling;
