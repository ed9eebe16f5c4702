/* The primitives of vector-lanes.h in portable vector code, for SSE2, NEON and everything else. */
#pragma once

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__ARM_NEON)
#include <arm_neon.h>
#endif

#define LEVEL_NAME "baseline"
#define LEVEL_TABLE rsp_loops_baseline

INLINE Vector
lesser (Vector value, Vector bound)
{
  return choose (value < bound, value, bound);
}

INLINE Vector
greater (Vector value, Vector bound)
{
  return choose (value > bound, value, bound);
}

INLINE Bytes
lesser_bytes (Bytes a, Bytes b)
{
  return (Bytes) choose ((Integers) (a <= b), (Vector) a, (Vector) b);
}

INLINE Bytes
greater_bytes (Bytes a, Bytes b)
{
  return (Bytes) choose ((Integers) (a <= b), (Vector) b, (Vector) a);
}

/* Widening is interleaving with zeros, on the side that the byte order asks for. */
#if G_BYTE_ORDER == G_LITTLE_ENDIAN
#define WIDEN(i, count) ((i) / 2 + (i) % 2 * (count))
#define LOW_HALVES(i, unused) (2 * (i))
#else
#define WIDEN(i, count) ((i) / 2 + (1 - (i) % 2) * (count))
#define LOW_HALVES(i, unused) (2 * (i) + 1)
#endif

INLINE Vector
widen_words (Words words)
{
  return to_floats (
      (Integers) __builtin_shufflevector (words, (Words){ 0 }, LANES_8 (WIDEN, 8, 0)));
}

INLINE Vector
load_u8 (const guint8 *from)
{
  gint32 four;

  memcpy (&four, from, sizeof four);
  return widen_words ((Words) __builtin_shufflevector ((Bytes) (Integers){ four }, (Bytes){ 0 },
                                                       LANES_16 (WIDEN, 16, 0)));
}

INLINE Vector
load_u16 (const guint8 *from)
{
  double four;

  memcpy (&four, from, sizeof four);
  return widen_words ((Words) (Doubles){ four });
}

/* Adding 2^23 leaves the nearest whole number in the low bits. */
INLINE Words
round_to_words (Vector a, Vector b, float top)
{
  a = lesser (greater (a, splat (0)), splat (top)) + 0x1p23F;
  b = lesser (greater (b, splat (0)), splat (top)) + 0x1p23F;
  return __builtin_shufflevector ((Words) a, (Words) b, LANES_8 (LOW_HALVES, 0, 0));
}

INLINE void
store_u8 (guint8 *to, const Vector v[4])
{
  const Bytes first = (Bytes) round_to_words (v[0], v[1], 255);
  const Bytes second = (Bytes) round_to_words (v[2], v[3], 255);

  store (to, (Vector) __builtin_shufflevector (first, second, LANES_16 (LOW_HALVES, 0, 0)));
}

INLINE void
store_u16 (guint8 *to, const Vector v[4])
{
  store (to, (Vector) round_to_words (v[0], v[1], 65535));
  store (to + sizeof (Vector), (Vector) round_to_words (v[2], v[3], 65535));
}

INLINE Vector
split (const Doubles positions[2], double limit, Integers *whole)
{
  Vector fraction = { 0 };

  UNROLL
  for (int i = 0; i < LANES; i++)
    {
      const double position = positions[i / 2][i % 2];
      const double clamped = position > 0 ? MIN (position, limit) : 0;

      (*whole)[i] = (gint32) clamped;
      fraction[i] = (float) (clamped - (*whole)[i]);
    }
  return fraction;
}

INLINE Vector
root (Vector v)
{
#ifdef __SSE__
  return __builtin_ia32_sqrtps (v);
#else
  return (Vector){ sqrtf (v[0]), sqrtf (v[1]), sqrtf (v[2]), sqrtf (v[3]) };
#endif
}

INLINE gboolean
any_negative (Integers v)
{
  return (v[0] | v[1] | v[2] | v[3]) < 0;
}

INLINE Vector
load_groups (const float *from, const gint32 *offsets)
{
  return load (from + offsets[0]);
}

INLINE Vector
load_apart (const float *from, gssize step G_GNUC_UNUSED)
{
  return load (from);
}

INLINE Words
scale_words (Words words, Words factors)
{
#if defined(__SSE2__)
  return (Words) _mm_avg_epu16 (_mm_mulhi_epu16 ((__m128i) words, (__m128i) (factors << 2)),
                                _mm_setzero_si128 ());
#elif defined(__ARM_NEON)
  return (Words) vqrdmulhq_s16 ((int16x8_t) words, (int16x8_t) factors);
#else
  for (int i = 0; i < 2 * LANES; i++)
    words[i] = (guint16) ((words[i] * factors[i] + 0x4000) >> 15);
  return words;
#endif
}

INLINE Naturals
add_products (Naturals sums, Words words, guint32 weights)
{
#if defined(__SSE2__)
  return in_this_order (
      sums + (Naturals) _mm_madd_epi16 ((__m128i) words, _mm_set1_epi32 ((int) weights)));
#elif defined(__ARM_NEON) && G_BYTE_ORDER == G_LITTLE_ENDIAN
  const int16x4_t two = vreinterpret_s16_u32 (vdup_n_u32 (weights));

  return (Naturals) vmlal_lane_s16 (
      vmlal_lane_s16 ((int32x4_t) sums, vmovn_s32 ((int32x4_t) words), two, 0),
      vshrn_n_s32 ((int32x4_t) words, 16), two, 1);
#else
  return sums + (Naturals) (((Integers) ((Naturals) words << 16) >> 16) * (gint16) weights)
         + (Naturals) (((Integers) words >> 16) * (gint16) (weights >> 16));
#endif
}
