/* The vector type of this level, and the operations on it that C has no operator for. */
#pragma once

#include "core/simd/loops.h"
#include "core/simd/prefetch.h"

#if defined(LEVEL_AVX512)
#define LANES 16
#define HALF 8
#elif defined(LEVEL_AVX2)
#define LANES 8
#define HALF 4
#else
#define LANES 4
#define HALF 2
#endif

typedef float Vector __attribute__ ((vector_size (4 * LANES)));
typedef gint32 Integers __attribute__ ((vector_size (4 * LANES)));
typedef guint32 Naturals __attribute__ ((vector_size (4 * LANES))); /* their sums wrap around */
typedef guint8 Bytes __attribute__ ((vector_size (4 * LANES)));     /* four times as many */
typedef guint16 Words __attribute__ ((vector_size (4 * LANES)));    /* twice as many */
typedef double Doubles __attribute__ ((vector_size (4 * LANES)));   /* half as many lanes */

/* A loop is written once with its shape as an argument, and inlined for each constant shape. */
#define INLINE static inline __attribute__ ((always_inline))
#define UNROLL _Pragma ("GCC unroll 16")
#define UNROLL_FOUR _Pragma ("GCC unroll 4")

#define LANES_2(f, a, i) f (i, a), f ((i) + 1, a)
#define LANES_4(f, a, i) LANES_2 (f, a, i), LANES_2 (f, a, (i) + 2)
#define LANES_8(f, a, i) LANES_4 (f, a, i), LANES_4 (f, a, (i) + 4)
#define LANES_16(f, a, i) LANES_8 (f, a, i), LANES_8 (f, a, (i) + 8)
#define EACH_LANE(f, a) G_PASTE (LANES_, LANES) (f, a, 0)
#define EACH_OF_HALF(first) G_PASTE (LANES_, HALF) (OWN, 0, first)

/* Lane i of the result is lane index (i, argument) of a and b, laid end to end. */
#define SHUFFLE(a, b, index, argument) __builtin_shufflevector (a, b, EACH_LANE (index, argument))

#define SAME(i, value) (value)
#define OWN(i, unused) (i)

INLINE Vector
splat (float value)
{
  return (Vector){ EACH_LANE (SAME, value) };
}

INLINE Vector
load (const void *from)
{
  Vector v;

  memcpy (&v, from, sizeof v);
  return v;
}

/* The compiler would load it anew for every use, and each time perhaps across two cache lines. */
INLINE Vector
load_once (const void *from)
{
  Vector v = load (from);

#if LANES > 4
  __asm__("" : "+v"(v));
#endif
  return v;
}

/* The compiler would regroup a long sum of integers, and then run out of registers. */
INLINE Naturals
in_this_order (Naturals sum)
{
#ifdef __SSE2__
  __asm__("" : "+v"(sum));
#endif
  return sum;
}

INLINE void
store (void *to, Vector v)
{
  memcpy (to, &v, sizeof v);
}

INLINE Vector
choose (Integers mask, Vector yes, Vector no)
{
  return (Vector) ((mask & (Integers) yes) | (~mask & (Integers) no));
}

INLINE Vector
magnitude (Vector v)
{
  return (Vector) ((Integers) v & G_MAXINT32);
}

INLINE Vector
to_floats (Integers v)
{
  return __builtin_convertvector(v, Vector);
}

/* Towards zero. */
INLINE Integers
to_integers (Vector v)
{
  return __builtin_convertvector(v, Integers);
}

/* Each level supplies these, as the compiler does not find the instructions by itself:
 *
 *   lesser, greater     (value, bound), which give `bound` where `value` is NaN
 *   lesser_bytes, greater_bytes
 *   load_u8, load_u16   LANES samples, widened
 *   store_u8, store_u16 four vectors, rounded to nearest and saturated
 *   root                the square root
 *   any_negative        whether any lane is
 *   load_groups         for each group g of four lanes, the floats from offsets[4 g] on
 *   load_apart          the same from g times a step on
 *   split               doubles, clamped to [0, limit], as whole parts and fractions
 *   scale_words         products over 2^15, with halves rounded up; for factors below 2^15 and 2^14
 *   add_products        adds to each lane its two signed words times the two of a weight
 *
 * It may also supply these, and then defines the name on the right:
 *
 *   permute             lanes by variable indices                            LEVEL_PERMUTES
 *   pick_of_four        the same among four floats, where that is cheaper    LEVEL_PICKS
 *   shuffle_bytes       the same for bytes, within each group of 16          LEVEL_PERMUTES
 *   load_words          bytes, widened to 257 times their value              LEVEL_HAS_WORDS
 *   lessen_words        their differences, or 0 where those are negative     LEVEL_HAS_WORDS
 *   multiply_high       the upper halves of unsigned products                LEVEL_HAS_WORDS
 *   look_up_bytes       bytes through a table                                LEVEL_LOOKS_UP
 *   store_past_cache    an aligned, non-temporal store                       LEVEL_STREAMS
 */
#if defined(LEVEL_AVX512)
#include "core/simd/levels/level-avx512.h"
#elif defined(LEVEL_AVX2)
#include "core/simd/levels/level-avx2.h"
#else
#include "core/simd/levels/level-baseline.h"
#endif

#ifndef LEVEL_PERMUTES
#define LEVEL_PERMUTES FALSE
#define permute(v, index) ((void) (index), (v))
#define shuffle_bytes permute
#endif

#ifndef LEVEL_PICKS
#define LEVEL_PICKS FALSE
#define pick_of_four(from, index, in_order) ((void) (in_order), load (from))
#endif

#ifndef LEVEL_LOOKS_UP
#define LEVEL_LOOKS_UP FALSE
/* Scalar loads beat the gather instructions of most processors. */
INLINE void
look_up_bytes (float *restrict out, const guint8 *in, const RspByteTable *restrict table, int count)
{
  for (gssize i = 0; i < count; i += RSP_BLOCK)
    {
      UNROLL
      for (int k = 0; k < RSP_BLOCK; k++)
        out[i + k] = table->values[in[i + k]];
    }
}
#endif

INLINE Vector
clamp (Vector value, Vector low, Vector high)
{
  return lesser (greater (value, low), high);
}

/* Within each group of four lanes, interleave the lower (half = 0) or upper (2) singles or pairs
 * of two vectors. Each is one instruction. */
#define SINGLES(i, half) ((i) / 4 * 4 + (half) + (i) % 4 / 2 + (i) % 2 * LANES)
#define PAIRS(i, half) ((i) / 4 * 4 + (half) + (i) % 2 + (i) % 4 / 2 * LANES)

/* Transposes each group of four lanes across four vectors. */
INLINE void
transpose_groups (Vector v[4])
{
  const Vector a = SHUFFLE (v[0], v[1], SINGLES, 0), b = SHUFFLE (v[0], v[1], SINGLES, 2);
  const Vector c = SHUFFLE (v[2], v[3], SINGLES, 0), d = SHUFFLE (v[2], v[3], SINGLES, 2);

  v[0] = SHUFFLE (a, c, PAIRS, 0);
  v[1] = SHUFFLE (a, c, PAIRS, 2);
  v[2] = SHUFFLE (b, d, PAIRS, 0);
  v[3] = SHUFFLE (b, d, PAIRS, 2);
}

/* Hides how an address came about. The compiler would keep an offset for every load that counts from
 * it, and run out of registers. */
INLINE const void *
as_one_register (const void *address)
{
  __asm__("" : "+r"(address));
  return address;
}

/* Lanes that are wanted one by one. Loading them is faster than the extractions that the compiler
 * would put in place of a plain store. */
INLINE void
store_lanes (gint32 lanes[LANES], Integers v)
{
  memcpy (lanes, &v, sizeof v);
  __asm__("" : "+m"(*(gint32 (*)[LANES]) lanes));
}

/* Interpolates between table[index] and the next entry. Plain loads fetch both, and are faster than
 * a gather on most processors. They read RSP_TABLE_PADDING entries beyond the index. */
INLINE Vector
read_table (const float *table, Integers index, Vector fraction)
{
  gint32 lanes[LANES];
  Vector v[4];

  store_lanes (lanes, index);
  UNROLL
  for (int k = 0; k < 4; k++)
    v[k] = load_groups (table, lanes + k);
  transpose_groups (v);
  return v[0] + fraction * (v[1] - v[0]);
}

/* Runs `call` with CHANNELS as a constant. */
/* NOLINTBEGIN(bugprone-macro-parentheses): the name is declared here */
#define WITH_CONSTANT(name, value, call) \
  {                                      \
    enum                                 \
    {                                    \
      name = (value)                     \
    };                                   \
    call;                                \
  }
/* NOLINTEND(bugprone-macro-parentheses) */
#define FOR_CHANNELS(channels, call)           \
  switch (channels)                            \
    {                                          \
    case 1:                                    \
      WITH_CONSTANT (CHANNELS, 1, call) break; \
    case 2:                                    \
      WITH_CONSTANT (CHANNELS, 2, call) break; \
    case 3:                                    \
      WITH_CONSTANT (CHANNELS, 3, call) break; \
    default:                                   \
      WITH_CONSTANT (CHANNELS, 4, call) break; \
    }

/* Loops work on a group of vectors side by side, which hides the latency of each chain of sums. */
#define MAX_GROUP 8

#define FOR_GROUPS_OF(size, count, call)                   \
  for (; i + (size) *LANES <= (count); i += (size) *LANES) \
  WITH_CONSTANT (GROUP, size, call)

/* Runs `call` for groups of GROUP vectors that begin at float i, until `count` floats are done. */
#define FOR_GROUPS(count, call)    \
  G_STMT_START                     \
  {                                \
    int i = 0;                     \
    FOR_GROUPS_OF (8, count, call) \
    FOR_GROUPS_OF (6, count, call) \
    FOR_GROUPS_OF (4, count, call) \
    FOR_GROUPS_OF (3, count, call) \
    FOR_GROUPS_OF (2, count, call) \
    FOR_GROUPS_OF (1, count, call) \
  }                                \
  G_STMT_END

/* NOLINTBEGIN(bugprone-macro-parentheses): k is declared here */
#define EACH(k, group) \
  UNROLL               \
  for (gssize k = 0; k < (group); k++)
/* NOLINTEND(bugprone-macro-parentheses) */
