/* The primitives of vector-lanes.h for AVX2. */
#pragma once

#include <immintrin.h>

#define LEVEL_NAME "avx2"
#define LEVEL_TABLE rsp_loops_avx2

INLINE Vector
lesser (Vector value, Vector bound)
{
  return _mm256_min_ps (value, bound);
}

INLINE Vector
greater (Vector value, Vector bound)
{
  return _mm256_max_ps (value, bound);
}

INLINE Bytes
lesser_bytes (Bytes a, Bytes b)
{
  return (Bytes) _mm256_min_epu8 ((__m256i) a, (__m256i) b);
}

INLINE Bytes
greater_bytes (Bytes a, Bytes b)
{
  return (Bytes) _mm256_max_epu8 ((__m256i) a, (__m256i) b);
}

INLINE Vector
load_u8 (const guint8 *from)
{
  return _mm256_cvtepi32_ps (_mm256_cvtepu8_epi32 (_mm_loadu_si64 (from)));
}

INLINE Vector
load_u16 (const guint8 *from)
{
  return _mm256_cvtepi32_ps (_mm256_cvtepu16_epi32 (_mm_loadu_si128 ((const void *) from)));
}

INLINE void
store_u8 (guint8 *to, const Vector v[4])
{
  const __m256i first = _mm256_packs_epi32 (_mm256_cvtps_epi32 (v[0]), _mm256_cvtps_epi32 (v[1]));
  const __m256i second = _mm256_packs_epi32 (_mm256_cvtps_epi32 (v[2]), _mm256_cvtps_epi32 (v[3]));
  const __m256i order = _mm256_setr_epi32 (0, 4, 1, 5, 2, 6, 3, 7);

  store (to, (Vector) _mm256_permutevar8x32_epi32 (_mm256_packus_epi16 (first, second), order));
}

INLINE void
store_u16 (guint8 *to, const Vector v[4])
{
  for (int i = 0; i < 4; i += 2, to += sizeof (Vector))
    {
      const __m256i words =
          _mm256_packus_epi32 (_mm256_cvtps_epi32 (v[i]), _mm256_cvtps_epi32 (v[i + 1]));

      store (to, (Vector) _mm256_permute4x64_epi64 (words, 0xd8));
    }
}

#define LEVEL_STREAMS
INLINE void
store_past_cache (guint8 *to, Vector v)
{
  _mm256_stream_ps ((float *) to, v);
}

INLINE Vector
split (const Doubles positions[2], double limit, Integers *whole)
{
  __m128i wholes[2];
  __m128 fractions[2];

  for (int i = 0; i < 2; i++)
    {
      const __m256d clamped = _mm256_min_pd (_mm256_max_pd (positions[i], _mm256_setzero_pd ()),
                                             _mm256_set1_pd (limit));

      wholes[i] = _mm256_cvttpd_epi32 (clamped);
      fractions[i] = _mm256_cvtpd_ps (clamped - _mm256_floor_pd (clamped));
    }
  *whole = (Integers) _mm256_set_m128i (wholes[1], wholes[0]);
  return _mm256_set_m128 (fractions[1], fractions[0]);
}

INLINE gboolean
any_negative (Integers v)
{
  return _mm256_movemask_ps ((Vector) v) != 0;
}

INLINE Vector
load_groups (const float *from, const gint32 *offsets)
{
  return _mm256_loadu2_m128 (from + offsets[4], from + offsets[0]);
}

INLINE Vector
load_apart (const float *from, gssize step)
{
  return _mm256_loadu2_m128 (from + step, from);
}

#define LEVEL_PICKS TRUE
/* On AMD's processors, a permutation within each half takes a quarter of the time of one across. */
INLINE Vector
pick_of_four (const float *from, Integers index, gboolean in_order)
{
  const Vector four = _mm256_broadcast_ps ((const __m128 *) from);

  if (in_order)
    return four;
  return _mm256_permutevar_ps (four, (__m256i) index);
}

#define LEVEL_PERMUTES TRUE
INLINE Vector
permute (Vector v, Integers index)
{
  return _mm256_permutevar8x32_ps (v, (__m256i) index);
}

INLINE Vector
shuffle_bytes (Vector v, Integers index)
{
  return (Vector) _mm256_shuffle_epi8 ((__m256i) v, (__m256i) index);
}

INLINE Vector
root (Vector v)
{
  return _mm256_sqrt_ps (v);
}

INLINE Words
scale_words (Words words, Words factors)
{
  return (Words) _mm256_mulhrs_epi16 ((__m256i) words, (__m256i) factors);
}

INLINE Naturals
add_products (Naturals sums, Words words, guint32 weights)
{
  return in_this_order (
      sums + (Naturals) _mm256_madd_epi16 ((__m256i) words, _mm256_set1_epi32 ((int) weights)));
}

#define LEVEL_HAS_WORDS
INLINE Words
load_words (const guint8 *from)
{
  const Words twice = (Words){ LANES_16 (OWN, 0, 0) } * 0x101;

  return (Words) _mm256_shuffle_epi8 (
      _mm256_broadcastsi128_si256 (_mm_loadu_si128 ((const void *) from)), (__m256i) twice);
}

INLINE Words
lessen_words (Words a, Words b)
{
  return (Words) _mm256_subs_epu16 ((__m256i) a, (__m256i) b);
}

INLINE Words
multiply_high (Words a, Words b)
{
  return (Words) _mm256_mulhi_epu16 ((__m256i) a, (__m256i) b);
}
