/* What the loops of a convolutional network work with.
 *
 * A network treats the eight turns and mirror images of a picture alike. Its channels come in fields of eight,
 * one for each symmetry, and what a filter reads comes in orbits: one value, and the seven to which the
 * symmetries take it. With x for the values of an orbit and w for their weights, channel h of a field gets the
 * sum of w[g] x[h after g], over all symmetries g and all orbits.
 *
 * The products are of integers. For each pixel, the values of its window are rounded to steps of a power of
 * two, such that the greatest has RSP_VALUE_BITS bits. So the precision follows the local contrast, at any
 * brightness, and the result depends neither on the tile nor on the processor. */
#pragma once

#include "core/base.h"

/* Bit 2 of a symmetry swaps the axes. Then bit 0 mirrors x, and bit 1 mirrors y. */
#define RSP_SYMMETRIES 8

/* A layer has 2 or 4 fields. The last may also have 1 or 8. */
#define RSP_MOST_FIELDS 8
#define RSP_MOST_ORBITS 36

/* The sum of an orbit's values just fits 16 bits. */
#define RSP_VALUE_BITS 12
/* A pixel is kept with these, until the windows around it are known. */
#define RSP_PIXEL_BITS 15
/* A peak is taken to be this much greater, so that rounding never carries it into a further bit. */
#define RSP_PEAK_MARGIN (1 + 0x1p-11F)
/* Up to this, a window may count as flat. */
#define RSP_LEAST_PEAK 0x1p-80F

/* Floats, with each row's channels `plane` floats apart. */
typedef struct
{
  float *data;
  gssize stride, plane;
} RspPlanar;

/* A row of channels after the ReLU, in steps of 2^(1 - RSP_PIXEL_BITS) times each pixel's scale. Plane 8 p + g
 * has channel g of field 2 p in its low half, and that of field 2 p + 1 in its high half. */
typedef struct
{
  float *scales;
  guint32 *pairs;
  gssize plane;
} RspRectified;

/* The first layer reads planes, in windows of 5 x 5 pixels or, at every other pixel, of 6 x 6. Each plane gives
 * RSP_WINDOW_ORBITS orbits. Its filters are blind to a plane that is laid through the window, and that is taken off
 * before the rounding. The other layers read 3 x 3 pixels; each of these taps gives an orbit for each field. */
typedef struct
{
  int side, stride;
  int orbits, fields;
  gboolean quarters;     /* each field is averaged into the four quarters of a pixel */
  float unit;            /* what a weight of 1 stands for */
  const gint16 *weights; /* [field][orbit][symmetry] */
  const guint32
      *spectra; /* their transforms: [frequency of the result][pair of orbits][term][field] */
} RspLayer;

/* In half pixels from the middle of a window. */
typedef struct
{
  int x, y;
} RspTap;

static inline RspTap
rsp_tap_moved (int symmetry, RspTap from)
{
  const RspTap to = symmetry & 4 ? (RspTap){ from.y, from.x } : from;

  return (RspTap){ symmetry & 1 ? -to.x : to.x, symmetry & 2 ? -to.y : to.y };
}

/* From the corner of a window whose rows are `stride` apart. */
static inline gssize
rsp_tap_offset (RspTap tap, int side, gssize stride)
{
  return (tap.y + side) / 2 * stride + (tap.x + side) / 2;
}

#define RSP_WINDOW_ORBITS 6

/* A tap of each of the first layer's orbits. Those on an axis or a diagonal come up more than once in theirs. */
static inline RspTap
rsp_window_tap (int orbit, int side)
{
  static const RspTap taps[RSP_WINDOW_ORBITS] = { { 0, 0 }, { 0, 2 }, { 0, 4 },
                                                  { 2, 2 }, { 2, 4 }, { 4, 4 } };

  return (RspTap){ taps[orbit].x + 1 - side % 2, taps[orbit].y + 1 - side % 2 };
}

/* The tap of orbit `number` of a later layer, where the symmetry is the identity. */
static inline RspTap
rsp_layer_tap (int number)
{
  return (RspTap){ 2 * (number % 3 - 1), 2 * (number / 3 - 1) };
}

/* The Fourier transform of the eight symmetries turns the 64 products of an orbit into 12 (Maslen and Rockmore, 1997).
 * It replaces each of these pairs by its sum and its difference. */
#define RSP_BUTTERFLIES 10
static const guint8 rsp_butterflies[RSP_BUTTERFLIES][2] = { { 0, 1 }, { 2, 3 }, { 4, 5 }, { 6, 7 },
                                                            { 0, 2 }, { 1, 3 }, { 4, 6 }, { 5, 7 },
                                                            { 0, 4 }, { 3, 7 } };

#define RSP_BUTTERFLY(values, i)                                               \
  G_STMT_START                                                                 \
  {                                                                            \
    const __auto_type first = (values)[rsp_butterflies[i][0]];                 \
    (values)[rsp_butterflies[i][0]] = first + (values)[rsp_butterflies[i][1]]; \
    (values)[rsp_butterflies[i][1]] = first - (values)[rsp_butterflies[i][1]]; \
  }                                                                            \
  G_STMT_END

/* Where that leaves the frequencies. The first four are numbers, which are multiplied one by one. The others are the
 * rows of a 2 x 2 matrix, and the values' matrix is multiplied by the transpose of the weights'. With that product
 * doubled, the same butterflies in the reverse order give 8 times the channels. */
#define RSP_NUMBERS 4
static const guint8 rsp_frequencies[RSP_SYMMETRIES] = { 0, 3, 4, 7, 1, 5, 6, 2 };
