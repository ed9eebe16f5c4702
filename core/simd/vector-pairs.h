/* The vector loops that sum rows of bytes in fixed point, which takes half as many products as floats
 * do. See loops.h for what each does. */
#pragma once

#include "core/simd/vector-pixels.h"

#ifdef LEVEL_HAS_WORDS

#define MOST_TOTALS 12

INLINE void
pair_row (RspWordPair *pairs, const guint8 *first, const guint8 *second, gboolean srgb, int count)
{
  _Pragma ("GCC unroll 4") for (gssize i = 0; i < count; i += RSP_BLOCK)
  {
    Words words[RSP_BLOCK / LANES];

    load_pairs (words, first + i, second + i, srgb);
    EACH (k, RSP_BLOCK / LANES)
      store (pairs + i + k * LANES,
             (Vector) (srgb ? decode_srgb_words (words[k]) ^ 0x8000 : words[k]));
  }
}

static void
pair_rows (RspWordPair *pairs, const guint8 *const *rows, int height, gboolean srgb, int count)
{
  for (int y = 0; y < height; y += 2, pairs += count)
    if (srgb)
      pair_row (pairs, rows[y], rows[y + 1], TRUE, count);
    else
      pair_row (pairs, rows[y], rows[y + 1], FALSE, count);
}

INLINE Integers
weigh_pairs (const RspWordPair *pairs, const RspWordPair *weights)
{
  gint32 both;

  memcpy (&both, weights, sizeof both);
  return multiply_pairs ((Words) load (pairs), (Words) ((Integers){ 0 } + both));
}

INLINE void
combine_pair_group (const RspPairSum *sum, gssize at, const RspWordPair *pairs, gssize stride,
                    int group)
{
  const Vector unit = splat (sum->unit), offset = splat (sum->offset);
  float *out = sum->out + at;
  Integers totals[MOST_TOTALS];

  EACH (k, group)
    totals[k] = weigh_pairs (pairs + k * LANES, sum->weights);
  for (int t = 1; t < sum->count; t++)
    EACH (k, group)
      totals[k] += weigh_pairs (pairs + t * stride + k * LANES, sum->weights + t);
  if (sum->resumes)
    EACH (k, group)
      store (out + k * LANES, to_floats (totals[k]) * unit + offset + load (out + k * LANES));
  else
    EACH (k, group)
      store (out + k * LANES, to_floats (totals[k]) * unit + offset);
}

/* Each sum asks for its share of what is wanted, so memory is busy while they are computed. */
static void
combine_pairs (const RspPairSum *sums, int sum_count, int at, const RspWordPair *pairs, int count,
               const RspWanted *wanted)
{
  for (int s = 0; s < sum_count; s++)
    {
      const RspWordPair *first = pairs + (gssize) sums[s].first * count;
      int i = 0;

      for (int row = s; row < wanted->height; row += sum_count)
        for (int line = 0; line < wanted->size; line += CACHE_LINE)
          prefetch (wanted->rows[row], wanted->ahead + line);
      FOR_GROUPS_OF (MOST_TOTALS, count,
                     combine_pair_group (sums + s, at + i, first + i, count, GROUP))
      FOR_GROUPS_OF (RSP_BLOCK / LANES, count,
                     combine_pair_group (sums + s, at + i, first + i, count, GROUP))
    }
}

#else
#define pair_rows NULL
#define combine_pairs NULL
#endif
