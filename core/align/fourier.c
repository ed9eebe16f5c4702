/* Cooley and Tukey's transform, on whole rows at a time. */
#include "core/align/fourier.h"

#include "core/base.h"

#define SIDE RSP_FOURIER_SIDE

static int
reversed (int index)
{
  int result = 0;

  for (int bit = 1; bit < SIDE; bit *= 2)
    result = 2 * result + ((index & bit) != 0);
  return result;
}

static void
butterfly (float *restrict ar, float *restrict ai, float *restrict br, float *restrict bi, float c,
           float s)
{
  for (int x = 0; x < SIDE; x++)
    {
      const float real = ar[x] - br[x], imaginary = ai[x] - bi[x];

      ar[x] += br[x];
      ai[x] += bi[x];
      br[x] = c * real - s * imaginary;
      bi[x] = c * imaginary + s * real;
    }
}

/* Leaves the rows in the order of their reversed bits. */
static void
transform_columns (RspSquare *self)
{
  for (int half = SIDE / 2; half > 0; half /= 2)
    for (int k = 0; k < half; k++)
      {
        const float c = (float) cos (G_PI * k / half), s = (float) -sin (G_PI * k / half);

        for (int y = k; y < SIDE; y += 2 * half)
          butterfly (self->real[y], self->imaginary[y], self->real[y + half],
                     self->imaginary[y + half], c, s);
      }
}

static void
put_in_order (float plane[SIDE][SIDE], gboolean transposes)
{
  /* Rows that are a power of two apart would evict each other from the cache. */
  float copy[SIDE][SIDE + 4];

  for (int y = 0; y < SIDE; y++)
    memcpy (copy[reversed (y)], plane[y], sizeof plane[y]);
  for (int y = 0; y < SIDE; y++)
    if (transposes)
      for (int x = 0; x < SIDE; x++)
        plane[y][x] = copy[x][y];
    else
      memcpy (plane[y], copy[y], sizeof plane[y]);
}

void
rsp_fourier (RspSquare *square)
{
  for (int pass = 0; pass < 2; pass++)
    {
      transform_columns (square);
      put_in_order (square->real, pass == 0);
      put_in_order (square->imaginary, pass == 0);
    }
}

/* The inverse transform of a conjugate is the conjugate of the transform. */
void
rsp_correlate (const RspSquare *first, RspSquare *second)
{
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      {
        const float a = first->real[y][x], b = first->imaginary[y][x], c = second->real[y][x],
                    d = second->imaginary[y][x];

        second->real[y][x] = (a * c + b * d) / (SIDE * SIDE);
        second->imaginary[y][x] = (b * c - a * d) / (SIDE * SIDE);
      }
  rsp_fourier (second);
}
