/* The primitives of vector-lanes.h for AVX-512. */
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

INLINE Bytes
lesser_bytes (Bytes a, Bytes b)
{
  return (Bytes) _mm512_min_epu8 ((__m512i) a, (__m512i) b);
}

INLINE Bytes
greater_bytes (Bytes a, Bytes b)
{
  return (Bytes) _mm512_max_epu8 ((__m512i) a, (__m512i) b);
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

#define LEVEL_STREAMS
INLINE void
store_past_cache (guint8 *to, Vector v)
{
  _mm512_stream_ps ((float *) to, v);
}

/* The whole table fits the registers. Each permutation replaces the indices that lie in its quarter
 * of the table by their entries, and leaves the others for the next. */
INLINE void
look_up_pair (Vector out[2], __m256i bytes, const RspByteTable *table)
{
  const __m512i index = _mm512_cvtepu8_epi16 (bytes), quarter = _mm512_srli_epi16 (index, 6);
  const Integers zip = (Integers){ EACH_LANE (OWN, 0) } * 0x10001 + (32 << 16);
  __m512i halves[2] = { index, index };

  UNROLL
  for (int i = 0; i < 8; i++)
    {
      const guint16 *entries = table->halves[i % 2] + i / 2 * 64;

      halves[i % 2] = _mm512_mask2_permutex2var_epi16 (
          (__m512i) load (entries), halves[i % 2],
          _mm512_cmpeq_epi16_mask (quarter, _mm512_set1_epi16 ((short) (i / 2))),
          (__m512i) load (entries + 32));
    }
  out[0] = (Vector) _mm512_permutex2var_epi16 (halves[0], (__m512i) zip, halves[1]);
  out[1] = (Vector) _mm512_permutex2var_epi16 (halves[0], (__m512i) (zip + 0x100010), halves[1]);
}

#define LEVEL_LOOKS_UP TRUE
INLINE void
look_up_bytes (float *restrict out, const guint8 *in, const RspByteTable *restrict table, int count)
{
  Vector v[2];
  gssize i = 0;

  for (; i + 2 * LANES <= count; i += 2 * LANES)
    {
      look_up_pair (v, _mm256_loadu_si256 ((const void *) (in + i)), table);
      store (out + i, v[0]);
      store (out + i + LANES, v[1]);
    }
  if (i < count)
    {
      look_up_pair (v, _mm256_zextsi128_si256 (_mm_loadu_si128 ((const void *) (in + i))), table);
      store (out + i, v[0]);
    }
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

#define LEVEL_PERMUTES TRUE
INLINE Vector
permute (Vector v, Integers index)
{
  return _mm512_permutexvar_ps ((__m512i) index, v);
}

INLINE gboolean
any_negative (Integers v)
{
  return _mm512_movepi32_mask ((__m512i) v) != 0;
}

INLINE Vector
load_groups (const float *from, const gint32 *offsets)
{
  Vector v = _mm512_castps128_ps512 (_mm_loadu_ps (from + offsets[0]));

  v = _mm512_insertf32x4 (v, _mm_loadu_ps (from + offsets[4]), 1);
  v = _mm512_insertf32x4 (v, _mm_loadu_ps (from + offsets[8]), 2);
  return _mm512_insertf32x4 (v, _mm_loadu_ps (from + offsets[12]), 3);
}

INLINE Vector
load_apart (const float *from, gssize step)
{
  Vector v = _mm512_castps128_ps512 (_mm_loadu_ps (from));

  v = _mm512_insertf32x4 (v, _mm_loadu_ps (from + step), 1);
  v = _mm512_insertf32x4 (v, _mm_loadu_ps (from + 2 * step), 2);
  return _mm512_insertf32x4 (v, _mm_loadu_ps (from + 3 * step), 3);
}

INLINE Vector
shuffle_bytes (Vector v, Integers index)
{
  return (Vector) _mm512_shuffle_epi8 ((__m512i) v, (__m512i) index);
}

INLINE Vector
root (Vector v)
{
  return _mm512_sqrt_ps (v);
}

INLINE Words
scale_words (Words words, Words factors)
{
  return (Words) _mm512_mulhrs_epi16 ((__m512i) words, (__m512i) factors);
}

INLINE Naturals
add_products (Naturals sums, Words words, guint32 weights)
{
  return in_this_order (
      sums + (Naturals) _mm512_madd_epi16 ((__m512i) words, _mm512_set1_epi32 ((int) weights)));
}

#define LEVEL_HAS_WORDS
INLINE Words
load_words (const guint8 *from)
{
  const Words bytes = (Words) _mm512_cvtepu8_epi16 (_mm256_loadu_si256 ((const void *) from));

  return bytes << 8 | bytes;
}

INLINE Words
lessen_words (Words a, Words b)
{
  return (Words) _mm512_subs_epu16 ((__m512i) a, (__m512i) b);
}

INLINE Words
multiply_high (Words a, Words b)
{
  return (Words) _mm512_mulhi_epu16 ((__m512i) a, (__m512i) b);
}
