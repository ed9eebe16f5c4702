/* The sRGB curve of integer samples, as polynomials. scripts/fitting/srgb.py fits them.
 *
 * Each is a long chain, so up to four vectors go through its steps together. */
#pragma once

#include "core/simd/levels/vector-lanes.h"

#define SRGB_SLOPE (255 * 12.92F)

INLINE void
polynomials (Vector *sums, const Vector *x, const float *factors, int count, int group)
{
  EACH (k, group)
    sums[k] = splat (factors[0]);
  EACH (i, count - 1)
    EACH (k, group)
      sums[k] = sums[k] * x[k] + factors[i + 1];
}

/* The curve is a line up to the byte 10. What it gains on that line is true to 0.014 of a level. */
INLINE void
decode_srgb (Vector *v, const guint8 *bytes, int group)
{
  static const float fit[] = { 8.4422049e-14F, -7.0598337e-11F, 3.7782744e-08F, 9.1232701e-06F,
                               -2.8357293e-06F };
  Vector beyond[4], gain[4];

  EACH (k, group)
    v[k] = load_u8 (bytes + k * LANES);
  EACH (k, group)
    beyond[k] = greater (v[k] - 10, splat (0));
  polynomials (gain, beyond, fit, RSP_COUNT (fit), group);
  EACH (k, group)
    v[k] = v[k] * (1 / SRGB_SLOPE) + beyond[k] * gain[k];
}

/* The same for 16-bit samples, which are true to 0.04 of their level. The power 2.4 is a square times a
 * polynomial of the root. */
INLINE void
decode_deep_srgb (Vector *v, const guint8 *samples, int group)
{
  static const float fit[] = { -0.096289873F, 0.467028671F, -0.976644434F, 1.176061043F,
                               -0.976413516F, 1.373724095F, 0.032533374F };
  Vector base[4], roots[4], rest[4];

  EACH (k, group)
    v[k] = load_u16 (samples + k * sizeof (Vector) / 2);
  EACH (k, group)
    base[k] = v[k] * (1 / (65535 * 1.055F)) + 0.055F / 1.055F;
  EACH (k, group)
    roots[k] = root (base[k]);
  polynomials (rest, roots, fit, RSP_COUNT (fit), group);
  EACH (k, group)
    v[k] = choose (v[k] > 0.04045F * 65535, base[k] * base[k] * rest[k],
                   v[k] * (1 / (65535 * 12.92F)));
}

/* Gives levels that are not yet rounded or clipped, and are true to 0.009. */
INLINE void
encode_srgb (Vector levels[4], const Vector linear[4])
{
  static const float fit[] = { 20.734713F, -85.541261F, 286.27291F, 50.018925F, -16.476529F };
  Vector roots[4];

  EACH (k, 4)
    roots[k] = root (clamp (linear[k], splat (0), splat (1)));
  EACH (k, 4)
    roots[k] = root (roots[k]);
  polynomials (levels, roots, fit, RSP_COUNT (fit), 4);
  EACH (k, 4)
    levels[k] = choose (linear[k] > 0.04045F / 12.92F, levels[k], linear[k] * SRGB_SLOPE);
}

#ifdef LEVEL_HAS_WORDS
/* The same decoding in fixed point, from 257 times a byte. It is true to 0.07 of a level; in the
 * shadows a level is only 20 units. */
INLINE void
decode_srgb_words (guint8 *out, const guint8 *in, int group)
{
  const Words zero = { 0 };
  Words line[MAX_GROUP], beyond[MAX_GROUP], gain[MAX_GROUP];

  EACH (k, group)
    {
      const Words stored = load_words (in + k * 2 * LANES);

      beyond[k] = lessen_words (stored, zero + 2530);
      line[k] = multiply_high (stored, zero + 5072);
    }
  EACH (k, group)
    gain[k] = 24792 - multiply_high (beyond[k], zero + 8263);
  EACH (k, group)
    gain[k] = 45033 - multiply_high (beyond[k], gain[k]);
  EACH (k, group)
    gain[k] = 37695 + multiply_high (beyond[k], gain[k]);
  EACH (k, group)
    gain[k] = multiply_high (beyond[k], gain[k]);
  EACH (k, group)
    store (out + k * sizeof (Words), (Vector) (line[k] + multiply_high (beyond[k], gain[k])));
}

static void
decode_words (float *out, gssize stride, const guint8 *const *rows, int height, int count)
{
  for (int y = 0; y < height; y++, out += stride)
    {
      const guint8 *in = rows[y];
      gssize i = 0;

      for (; i + 8 * LANES <= count; i += 8 * LANES)
        decode_srgb_words ((guint8 *) out + 2 * i, in + i, 4);
      for (; i < count; i += RSP_BLOCK)
        decode_srgb_words ((guint8 *) out + 2 * i,
                           memcpy ((guint8[2 *LANES]){ 0 }, in + i, RSP_BLOCK), 1);
    }
}
#endif
