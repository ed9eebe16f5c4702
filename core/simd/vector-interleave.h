/* Turns a vector for each channel into interleaved pixels, and back. */
#pragma once

#include "core/simd/vector-lanes.h"

#define ZIP(i, half) ((half) *HALF + (i) / 2 + (i) % 2 * LANES)
#define RED_GREEN(i, part) (((part) *LANES + (i)) / 3 + (((part) *LANES + (i)) % 3 == 1) * LANES)
#define WITH_BLUE(i, part) \
  (((part) *LANES + (i)) % 3 == 2 ? ((part) *LANES + (i)) / 3 + LANES : (i))
#define RGB(v, part) SHUFFLE (SHUFFLE ((v)[0], (v)[1], RED_GREEN, part), (v)[2], WITH_BLUE, part)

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
      store (first, RGB (v, 0));
      store_halves (first + LANES, second, RGB (v, 1));
      store (second + HALF, RGB (v, 2));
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
#define OF_FIRST_TWO(i, c) (3 * (i) + (c) < 2 * LANES ? 3 * (i) + (c) : 0)
#define WITH_LAST(i, c) (3 * (i) + (c) < 2 * LANES ? (i) : 3 * (i) + (c) -LANES)
#define THIRD(v, c) SHUFFLE (SHUFFLE ((v)[0], (v)[1], OF_FIRST_TWO, c), (v)[2], WITH_LAST, c)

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
      const Vector parted[3] = { THIRD (v, 0), THIRD (v, 1), THIRD (v, 2) };

      EACH (c, 3)
        v[c] = parted[c];
    }
  else if (channels == 4)
    {
      unzip (v, v + 1, v[0], v[1]);
      unzip (v + 2, v + 3, v[2], v[3]);
      unzip (v, v + 2, v[0], v[2]);
      unzip (v + 1, v + 3, v[1], v[3]);
    }
}
