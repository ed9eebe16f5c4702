/* The sRGB curve of bytes, as polynomials. scripts/fitting/srgb.py fits them. */
#pragma once

#include "core/simd/vector-lanes.h"

#define SRGB_SLOPE (255 * 12.92F)

INLINE Vector
polynomial (Vector x, const float *factors, int count)
{
  Vector sum = splat (factors[0]);

  EACH (i, count - 1)
    sum = sum * x + factors[i + 1];
  return sum;
}

/* The curve is a line up to the byte 10. What it gains on that line is true to 0.014 of a level. */
INLINE Vector
decode_srgb (Vector bytes)
{
  static const float fit[] = { 8.4422049e-14F, -7.0598337e-11F, 3.7782744e-08F, 9.1232701e-06F,
                               -2.8357293e-06F };
  const Vector beyond = greater (bytes - 10, splat (0));

  return bytes * (1 / SRGB_SLOPE) + beyond * polynomial (beyond, fit, RSP_COUNT (fit));
}

/* Gives levels that are not yet rounded or clipped, and are true to 0.009. */
INLINE Vector
encode_srgb (Vector linear)
{
  static const float fit[] = { 20.734713F, -85.541261F, 286.27291F, 50.018925F, -16.476529F };
  const Vector within = clamp (linear, splat (0), splat (1));

  return choose (within > 0.04045F / 12.92F,
                 polynomial (root (root (within)), fit, RSP_COUNT (fit)), within * SRGB_SLOPE);
}

#ifdef LEVEL_HAS_WORDS
/* The same decoding in fixed point, from 257 times a byte. It is true to 0.07 of a level; in the
 * shadows a level is only 20 units. */
INLINE Words
decode_srgb_words (Words stored)
{
  const Words zero = { 0 }, beyond = lessen_words (stored, zero + 2530);
  Words gain = 24792 - multiply_high (beyond, zero + 8263);

  gain = 45033 - multiply_high (beyond, gain);
  gain = 37695 + multiply_high (beyond, gain);
  return multiply_high (stored, zero + 5072) + multiply_high (multiply_high (beyond, gain), beyond);
}
#endif
