/* Vector loops of the separable steps. See loops.h for what each does.
 *
 * They work on a group of vectors side by side, which hides the latency of each chain of sums. */
#pragma once

#include "core/simd/vector.h"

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

INLINE void
combine_group (float *out, const float *const *rows, gssize offset, const float *weights, int taps,
               int group)
{
  Vector sums[MAX_GROUP];

  EACH (k, group)
    sums[k] = weights[0] * load (rows[0] + offset + k * LANES);
  for (int t = 1; t < taps; t++)
    EACH (k, group)
      sums[k] += weights[t] * load (rows[t] + offset + k * LANES);
  EACH (k, group)
    store (out + k * LANES, sums[k]);
}

static void
combine (float *restrict out, const float *const *rows, const float *weights, int taps, int count)
{
  if (taps == 4)
    FOR_GROUPS (count, combine_group (out + i, rows, i, weights, 4, GROUP));
  else
    FOR_GROUPS (count, combine_group (out + i, rows, i, weights, taps, GROUP));
}

INLINE void
extremes_group (float *low, float *high, const float *const *lows, const float *const *highs,
                gssize offset, int taps, gboolean resume, int group)
{
  Vector least[MAX_GROUP], most[MAX_GROUP];

  EACH (k, group)
    {
      least[k] = resume ? load (low + k * LANES) : splat (INFINITY);
      most[k] = resume ? load (high + k * LANES) : splat (-INFINITY);
    }
  for (int t = 0; t < taps; t++)
    EACH (k, group)
      {
        least[k] = lesser (load (lows[t] + offset + k * LANES), least[k]);
        most[k] = greater (load (highs[t] + offset + k * LANES), most[k]);
      }
  EACH (k, group)
    {
      store (low + k * LANES, least[k]);
      store (high + k * LANES, most[k]);
    }
}

INLINE void
extremes_of (float *low, float *high, const float *const *lows, const float *const *highs, int taps,
             gboolean resume, int count)
{
  int i = 0;

  FOR_GROUPS_OF (LANES == 16 ? 8 : 4, count,
                 extremes_group (low + i, high + i, lows, highs, i, taps, resume, GROUP))
  FOR_GROUPS_OF (1, count, extremes_group (low + i, high + i, lows, highs, i, taps, resume, GROUP))
}

static void
extremes (float *low, float *high, const float *const *lows, const float *const *highs, int taps,
          gboolean resume, int count)
{
  /* Rows that are known to be the same are loaded once. */
  if (lows == highs)
    extremes_of (low, high, lows, lows, taps, resume, count);
  else
    extremes_of (low, high, lows, highs, taps, resume, count);
}

INLINE Vector
flush (Vector v)
{
  return choose (magnitude (v) < RSP_TINY, splat (0), v);
}

INLINE void
recurse_one_way (float *rows, gssize step, int length, RspSection section, int order, int group)
{
  Vector past[MAX_GROUP][RSP_MAX_ORDER];

  EACH (k, group)
    EACH (age, order)
      past[k][age] = load (rows + k * LANES);
  for (int n = 0; n < length; n++)
    {
      float *row = rows + n * step;

      EACH (k, group)
        {
          Vector next = section.gain * load (row + k * LANES);

          /* The latest output comes last, as it is the one that must be waited for. */
          UNROLL
          for (int age = order - 1; age >= 0; age--)
            {
              next += section.feedback[age] * past[k][age];
              past[k][age] = age > 0 ? past[k][age - 1] : next;
            }
          store (row + k * LANES, next);
        }
      /* A few steps cannot carry the state from RSP_TINY down to the denormals. */
      if (n % 8 == 7)
        EACH (k, group)
          EACH (age, order)
            past[k][age] = flush (past[k][age]);
    }
}

/* A narrow group would wait for each output. To first order, the one after next does not need it. */
INLINE void
recurse_by_pairs (float *rows, gssize step, int length, RspSection section, int group)
{
  const float pole = section.feedback[0];
  Vector last[MAX_GROUP];
  int n = 0;

  EACH (k, group)
    last[k] = load (rows + k * LANES);
  for (; n + 1 < length; n += 2)
    {
      float *row = rows + n * step;

      EACH (k, group)
        {
          const Vector first = section.gain * load (row + k * LANES);
          const Vector both = section.gain * load (row + step + k * LANES) + pole * first;

          store (row + k * LANES, pole * last[k] + first);
          last[k] = pole * pole * last[k] + both;
          store (row + step + k * LANES, last[k]);
        }
      if (n % 8 == 6)
        EACH (k, group)
          last[k] = flush (last[k]);
    }
  if (n < length)
    EACH (k, group)
      store (rows + n * step + k * LANES,
             pole * last[k] + section.gain * load (rows + n * step + k * LANES));
}

INLINE void
recurse_group (float *rows, gssize stride, int length, RspSection section, int order, int group)
{
  if (order == 1 && group <= 4)
    {
      recurse_by_pairs (rows, stride, length, section, group);
      recurse_by_pairs (rows + (length - 1) * stride, -stride, length, section, group);
      return;
    }
  recurse_one_way (rows, stride, length, section, order, group);
  recurse_one_way (rows + (length - 1) * stride, -stride, length, section, order, group);
}

static void
recurse (float *rows, gssize stride, int length, const RspSection *section, int count)
{
  if (section->order == 1)
    FOR_GROUPS (count, recurse_group (rows + i, stride, length, *section, 1, GROUP));
  else if (section->order == 2)
    FOR_GROUPS (count, recurse_group (rows + i, stride, length, *section, 2, GROUP));
  else
    FOR_GROUPS (count, recurse_group (rows + i, stride, length, *section, 3, GROUP));
}

INLINE void
transpose_square (float *out, gssize out_stride, const float *in, gssize in_stride)
{
  Vector v[LANES];

  EACH (k, LANES)
    v[k] = load (in + k * in_stride);
  transpose (v);
  EACH (k, LANES)
    store (out + k * out_stride, v[k]);
}

static void
to_columns (float *columns, const float *rows, gssize stride, int count)
{
  for (gssize i = 0; i < count; i += LANES)
    for (int row = 0; row < RSP_BLOCK; row += LANES)
      transpose_square (columns + i * RSP_BLOCK + row, RSP_BLOCK, rows + row * stride + i, stride);
}

static void
to_rows (float *rows, gssize stride, const float *columns, gssize step, int count)
{
  for (gssize i = 0; i < count; i += LANES)
    for (int row = 0; row < RSP_BLOCK; row += LANES)
      transpose_square (rows + row * stride + i, stride, columns + i * step + row, step);
}

INLINE void
band_group (float *out, const float *in, gssize size, const float *weights, int taps,
            gboolean resume, int group)
{
  Vector sums[MAX_GROUP];

  EACH (k, group)
    sums[k] = weights[0] * load (in + k * LANES);
  for (int t = 1; t < taps; t++)
    EACH (k, group)
      sums[k] += weights[t] * load (in + t * size + k * LANES);
  if (resume)
    EACH (k, group)
      sums[k] += load (out + k * LANES);
  EACH (k, group)
    store (out + k * LANES, sums[k]);
}

/* Applies `taps` of the band's taps, from `first` on. */
INLINE void
band_part (float *out, const float *in, int origin, RspBand matrix, int first, int taps,
           gssize size, int pixels)
{
  for (int j = 0; j < pixels; j++, out += size)
    {
      const float *weights = matrix.weights + (gssize) matrix.phases[j] * matrix.taps + first;
      const float *pixel = in + (matrix.starts[j] - origin + first) * size;

      FOR_GROUPS (size, band_group (out + i, pixel + i, size, weights, taps, first > 0, GROUP));
    }
}

static void
band (float *out, const float *in, int origin, const RspBand *matrix, int channels, int pixels)
{
  if (matrix->taps == 4)
    {
      FOR_CHANNELS (channels,
                    band_part (out, in, origin, *matrix, 0, 4, CHANNELS * RSP_BLOCK, pixels))
      return;
    }
  for (int first = 0; first < matrix->taps; first += RSP_SUM_PART)
    {
      const int taps = MIN (RSP_SUM_PART, matrix->taps - first);

      FOR_CHANNELS (channels,
                    band_part (out, in, origin, *matrix, first, taps, CHANNELS * RSP_BLOCK, pixels))
    }
}

INLINE void
window_group (float *low, float *high, const float *lows, const float *highs, gssize size, int taps,
              int group)
{
  Vector least[MAX_GROUP], most[MAX_GROUP];

  EACH (k, group)
    {
      least[k] = splat (INFINITY);
      most[k] = splat (-INFINITY);
    }
  for (int t = 0; t < taps; t++)
    EACH (k, group)
      {
        least[k] = lesser (load (lows + t * size + k * LANES), least[k]);
        most[k] = greater (load (highs + t * size + k * LANES), most[k]);
      }
  EACH (k, group)
    {
      store (low + k * LANES, least[k]);
      store (high + k * LANES, most[k]);
    }
}

INLINE void
window_pixels (float *low, float *high, const float *lows, const float *highs, int origin,
               const RspSpan *windows, gssize size, int pixels)
{
  for (int j = 0; j < pixels; j++, low += size, high += size)
    {
      const gssize first = (windows[j].start - origin) * size;

      FOR_GROUPS (size, window_group (low + i, high + i, lows + first + i, highs + first + i, size,
                                      windows[j].length, GROUP));
    }
}

static void
window (float *low, float *high, const float *lows, const float *highs, int origin,
        const RspSpan *windows, int channels, int pixels)
{
  FOR_CHANNELS (channels, window_pixels (low, high, lows, highs, origin, windows,
                                         CHANNELS * RSP_BLOCK, pixels))
}
