/* Turns a vector for each channel into interleaved pixels, and back. */
#pragma once

#include "core/simd/levels/vector-lanes.h"

#define ZIP(i, half) ((half) *HALF + (i) / 2 + (i) % 2 * LANES)

/* Three is prime to the number of lanes, so in three vectors of pixels a channel takes each lane once.
 * Blends, which are cheap, gather it in one vector, and a single permutation puts it in order. */
#define CHANNEL_AT(i, part) (((part) *LANES + (i)) % 3)
#define PART_AT(i, c) (CHANNEL_AT (i, 0) == (c) ? 0 : CHANNEL_AT (i, 1) == (c) ? 1 : 2)
#define IN_ORDER(i, c) ((3 * (i) + (c)) % LANES)
#define IN_PLACE(i, c) ((PART_AT (i, c) * LANES + (i)) / 3)
#define IF_CHANNEL_1(i, part) ((i) + (CHANNEL_AT (i, part) == 1) * LANES)
#define IF_CHANNEL_2(i, part) ((i) + (CHANNEL_AT (i, part) == 2) * LANES)
#define IF_PART_1(i, c) ((i) + (PART_AT (i, c) == 1) * LANES)
#define IF_PART_2(i, c) ((i) + (PART_AT (i, c) == 2) * LANES)
#define BLEND(v, rule, which) \
  SHUFFLE (SHUFFLE ((v)[0], (v)[1], rule##_1, which), (v)[2], rule##_2, which)
#define REORDER(v, index, c) SHUFFLE (v, v, index, c)

INLINE void
zip (Vector out[2], Vector a, Vector b)
{
  out[0] = SHUFFLE (a, b, ZIP, 0);
  out[1] = SHUFFLE (a, b, ZIP, 1);
}

INLINE void
store_halves (float *lower, float *upper, Vector v)
{
  typedef float Half __attribute__ ((vector_size (2 * LANES), aligned (4)));

  *(Half *) lower = __builtin_shufflevector (v, v, EACH_OF_HALF (0));
  *(Half *) upper = __builtin_shufflevector (v, v, EACH_OF_HALF (HALF));
}

/* The lower half of the lanes goes to `first`, and the upper to `second`. */
INLINE void
store_pixels (float *first, float *second, const Vector v[4], int channels)
{
  Vector pixels[4];

  if (channels == 1)
    store_halves (first, second, v[0]);
  else if (channels == 3)
    {
      const Vector placed[3] = { REORDER (v[0], IN_PLACE, 0), REORDER (v[1], IN_PLACE, 1),
                                 REORDER (v[2], IN_PLACE, 2) };

      store (first, BLEND (placed, IF_CHANNEL, 0));
      store_halves (first + LANES, second, BLEND (placed, IF_CHANNEL, 1));
      store (second + HALF, BLEND (placed, IF_CHANNEL, 2));
    }
  else
    {
      if (channels == 2)
        zip (pixels, v[0], v[1]);
      else
        {
          zip (pixels, SHUFFLE (v[0], v[2], ZIP, 0), SHUFFLE (v[1], v[3], ZIP, 0));
          zip (pixels + 2, SHUFFLE (v[0], v[2], ZIP, 1), SHUFFLE (v[1], v[3], ZIP, 1));
        }
      EACH (k, channels / 2)
        {
          store (first + k * LANES, pixels[k]);
          store (second + k * LANES, pixels[channels / 2 + k]);
        }
    }
}

#define ALTERNATE(i, odd) (2 * (i) + (odd))

INLINE void
unzip (Vector *even, Vector *odd, Vector a, Vector b)
{
  *even = SHUFFLE (a, b, ALTERNATE, 0);
  *odd = SHUFFLE (a, b, ALTERNATE, 1);
}

INLINE void
part_channels (Vector v[4], int channels)
{
  if (channels == 2)
    unzip (v, v + 1, v[0], v[1]);
  else if (channels == 3)
    {
      const Vector own[3] = { BLEND (v, IF_PART, 0), BLEND (v, IF_PART, 1), BLEND (v, IF_PART, 2) };

      v[0] = REORDER (own[0], IN_ORDER, 0);
      v[1] = REORDER (own[1], IN_ORDER, 1);
      v[2] = REORDER (own[2], IN_ORDER, 2);
    }
  else if (channels == 4)
    {
      unzip (v, v + 1, v[0], v[1]);
      unzip (v + 2, v + 3, v[2], v[3]);
      unzip (v, v + 2, v[0], v[2]);
      unzip (v + 1, v + 3, v[1], v[3]);
    }
}
