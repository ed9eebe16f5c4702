/* Turns a vector for each channel into interleaved pixels. */
#pragma once

#include "core/simd/vector.h"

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
