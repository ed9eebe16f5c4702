/* The primitives of vector.h for AVX-512. */
#pragma once

#include <immintrin.h>

#define LEVEL_NAME "avx512"
#define LEVEL_TABLE rsp_loops_avx512

INLINE Vector
lesser (Vector value, Vector bound)
{
  return _mm512_min_ps (value, bound);
}

INLINE Vector
greater (Vector value, Vector bound)
{
  return _mm512_max_ps (value, bound);
}

INLINE Vector
load_u8 (const guint8 *from)
{
  return _mm512_cvtepi32_ps (_mm512_cvtepu8_epi32 (_mm_loadu_si128 ((const void *) from)));
}

INLINE Vector
load_u16 (const guint8 *from)
{
  return _mm512_cvtepi32_ps (_mm512_cvtepu16_epi32 (_mm256_loadu_si256 ((const void *) from)));
}

INLINE void
store_u8 (guint8 *to, const Vector v[4])
{
  const __m512i first = _mm512_packs_epi32 (_mm512_cvtps_epi32 (v[0]), _mm512_cvtps_epi32 (v[1]));
  const __m512i second = _mm512_packs_epi32 (_mm512_cvtps_epi32 (v[2]), _mm512_cvtps_epi32 (v[3]));
  const __m512i order = _mm512_setr_epi32 (0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);

  store (to, (Vector) _mm512_permutexvar_epi32 (order, _mm512_packus_epi16 (first, second)));
}

INLINE void
store_u16 (guint8 *to, const Vector v[4])
{
  const __m512i order = _mm512_setr_epi64 (0, 2, 4, 6, 1, 3, 5, 7);

  for (int i = 0; i < 4; i += 2, to += sizeof (Vector))
    {
      const __m512i words =
          _mm512_packus_epi32 (_mm512_cvtps_epi32 (v[i]), _mm512_cvtps_epi32 (v[i + 1]));

      store (to, (Vector) _mm512_permutexvar_epi64 (order, words));
    }
}

INLINE Vector
gather (const float *table, Integers index)
{
  return _mm512_i32gather_ps ((__m512i) index, table, sizeof (float));
}

/* The whole table fits the registers. A permutation picks from 32 entries, and the three upper bits
 * choose among eight of those. */
#define LEVEL_LOOKS_UP
INLINE void
look_up_block (float *out, const guint8 *in, const float *table)
{
  const __m512i index = _mm512_cvtepu8_epi32 (_mm_loadu_si128 ((const void *) in));
  Vector found[8];

  UNROLL
  for (int i = 0; i < 8; i++)
    found[i] = _mm512_permutex2var_ps (load (table + 32 * i), index, load (table + 32 * i + 16));
  UNROLL
  for (int bit = 1; bit < 8; bit *= 2)
    {
      const __mmask16 upper = _mm512_test_epi32_mask (index, _mm512_set1_epi32 (32 * bit));

      UNROLL
      for (int i = 0; i < 8; i += 2 * bit)
        found[i] = _mm512_mask_blend_ps (upper, found[i], found[i + bit]);
    }
  store (out, found[0]);
}

INLINE Vector
split (const Doubles positions[2], double limit, Integers *whole)
{
  __m256i wholes[2];
  __m256 fractions[2];

  for (int i = 0; i < 2; i++)
    {
      const __m512d clamped = _mm512_min_pd (_mm512_max_pd (positions[i], _mm512_setzero_pd ()),
                                             _mm512_set1_pd (limit));

      wholes[i] = _mm512_cvttpd_epi32 (clamped);
      fractions[i] = _mm512_cvtpd_ps (_mm512_reduce_pd (clamped, _MM_FROUND_TO_ZERO));
    }
  *whole = (Integers) _mm512_inserti32x8 (_mm512_castsi256_si512 (wholes[0]), wholes[1], 1);
  return _mm512_insertf32x8 (_mm512_castps256_ps512 (fractions[0]), fractions[1], 1);
}

INLINE Vector
load_four (const float *from)
{
  return _mm512_broadcast_f32x4 (_mm_loadu_ps (from));
}
