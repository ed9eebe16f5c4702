/* Vector loops that find the ranges of bytes, for a separable plan's halo control. See loops.h for
 * what each does. */
#pragma once

#include "core/simd/levels/vector-lanes.h"
#include "core/simd/ranges/plain.h"

INLINE void
byte_extremes_group (guint8 *low, guint8 *high, const guint8 *const *lows,
                     const guint8 *const *highs, gssize at, int taps, gboolean resume, int group)
{
  const gssize size = sizeof (Bytes);
  Bytes least[MAX_GROUP], most[MAX_GROUP];

  EACH (k, group)
    {
      least[k] = (Bytes) load ((resume ? low : lows[0]) + at + k * size);
      most[k] = (Bytes) load ((resume ? high : highs[0]) + at + k * size);
    }
  for (int t = !resume; t < taps; t++)
    {
      const guint8 *row = as_one_register (lows[t] + at);

      EACH (k, group)
        {
          const Bytes next = (Bytes) load_once (row + k * size);

          least[k] = lesser_bytes (least[k], next);
          most[k] = greater_bytes (most[k],
                                   lows == highs ? next : (Bytes) load (highs[t] + at + k * size));
        }
    }
  low = (guint8 *) as_one_register (low + at);
  high = (guint8 *) as_one_register (high + at);
  EACH (k, group)
    {
      store (low + k * size, (Vector) least[k]);
      store (high + k * size, (Vector) most[k]);
    }
}

INLINE void
byte_extremes_of (guint8 *low, guint8 *high, const guint8 *const *lows, const guint8 *const *highs,
                  int taps, gboolean resume, int count)
{
  const int size = sizeof (Bytes);
  int at = 0;

  for (; at + 6 * size <= count; at += 6 * size)
    byte_extremes_group (low, high, lows, highs, at, taps, resume, 6);
  /* The last vector may do some bytes again. */
  for (; at < count; at += size)
    byte_extremes_group (low, high, lows, highs, MIN (at, count - size), taps, resume, 1);
}

static void
byte_extremes (guint8 *low, guint8 *high, const guint8 *const *lows, const guint8 *const *highs,
               int taps, gboolean resume, int count)
{
  if (count < (int) sizeof (Bytes))
    rsp_plain_byte_extremes (low, high, lows, highs, taps, resume, count);
  else if (lows == highs)
    byte_extremes_of (low, high, lows, lows, taps, resume, count);
  else
    byte_extremes_of (low, high, lows, highs, taps, resume, count);
}

/* A line holds a block of bytes from each of SIDES planes. Where that is both, it is a whole column. */
#if LANES > 4
#define SIDES 2
#define EACH_OF_LINE(f, a) LANES_16 (f, a, 0), LANES_16 (f, a, RSP_BLOCK)
#else
#define SIDES 1
#define EACH_OF_LINE(f, a) LANES_16 (f, a, 0)
#endif

typedef guint8 Line
    __attribute__ ((vector_size (SIDES * RSP_BLOCK), aligned (RSP_BLOCK), may_alias));

#if LANES > 4
#define load_sides(low, high) ((Line) _mm256_loadu2_m128i ((void *) (high), (void *) (low)))
#define store_sides(low, high, v) \
  _mm256_storeu2_m128i ((void *) (high), (void *) (low), (__m256i) (v))
#define lesser_line(a, b) ((Line) _mm256_min_epu8 ((__m256i) (a), (__m256i) (b)))
#else
#define load_sides(low, high) ((Line) load (low))
#define store_sides(low, high, v) store (low, (Vector) (v))
#define lesser_line lesser_bytes
#endif

#define ZIP_BYTES(i, half) \
  ((i) / RSP_BLOCK * RSP_BLOCK + (half) + (i) % RSP_BLOCK / 2 + (i) % 2 * SIDES * RSP_BLOCK)
#define IF_HIGH(i, side) ((i) / RSP_BLOCK + (side) ? 0xff : 0)

/* Each perfect shuffle turns the bits of a byte's place by one, so four swap its row and column. */
INLINE void
transpose_bytes (Line v[RSP_BLOCK])
{
  EACH (round, 4)
    {
      Line zipped[RSP_BLOCK];

      EACH (k, RSP_BLOCK / 2)
        {
          const Line a = v[k], b = v[k + RSP_BLOCK / 2];

          zipped[2 * k] = __builtin_shufflevector (a, b, EACH_OF_LINE (ZIP_BYTES, 0));
          zipped[2 * k + 1] =
              __builtin_shufflevector (a, b, EACH_OF_LINE (ZIP_BYTES, RSP_BLOCK / 2));
        }
      EACH (k, RSP_BLOCK)
        v[k] = zipped[k];
    }
}

INLINE Line
complement_highs (Line v, int side)
{
  return v ^ (Line) { EACH_OF_LINE (IF_HIGH, side) };
}

static void
to_byte_columns (RspByteColumn *columns, guint8 *const rows[2], gssize stride, int count)
{
  for (int side = 0; side < 2; side += SIDES)
    for (gssize i = 0; i < count; i += RSP_BLOCK)
      {
        const guint8 *low = rows[side] + i, *high = rows[1] + i;
        Line v[RSP_BLOCK];

        EACH (k, RSP_BLOCK)
          {
            v[k] = load_sides (low, high);
            low = as_one_register (low + stride);
            high = as_one_register (high + stride);
          }
        transpose_bytes (v);
        EACH (k, RSP_BLOCK)
          *(Line *) columns[i + k].sides[side] = complement_highs (v[k], side);
      }
}

static void
to_byte_rows (guint8 *const rows[2], gssize stride, const RspByteColumn *columns, int count)
{
  for (int side = 0; side < 2; side += SIDES)
    for (gssize i = 0; i < count; i += RSP_BLOCK)
      {
        guint8 *low = rows[side] + i, *high = rows[1] + i;
        Line v[RSP_BLOCK];

        EACH (k, RSP_BLOCK)
          v[k] = complement_highs (*(const Line *) columns[i + k].sides[side], side);
        transpose_bytes (v);
        EACH (k, RSP_BLOCK)
          {
            store_sides (low, high, v[k]);
            low = (guint8 *) as_one_register (low + stride);
            high = (guint8 *) as_one_register (high + stride);
          }
      }
}

INLINE void
byte_window_of (Line *out, const Line *in, int origin, const RspSpan *windows, gssize lines,
                int pixels)
{
  for (int j = 0; j < pixels; j++, out += lines)
    {
      const Line *pixel = in + (windows[j].start - origin) * lines;
      const Line *last = pixel + (windows[j].length - 1) * lines;
      Line least[6];

      EACH (k, lines)
        least[k] = last[k];
      for (; pixel < last; pixel += lines)
        EACH (k, lines)
          least[k] = lesser_line (least[k], pixel[k]);
      EACH (k, lines)
        out[k] = least[k];
    }
}

static void
byte_window (RspByteColumn *out, const RspByteColumn *in, int origin, const RspSpan *windows,
             int channels, int pixels)
{
  if (channels == 1)
    byte_window_of ((Line *) out, (const Line *) in, origin, windows, 2 / SIDES, pixels);
  else
    byte_window_of ((Line *) out, (const Line *) in, origin, windows, 3 * 2 / SIDES, pixels);
}
