/* Vector loops that find the ranges for a separable plan's halo control. See loops.h for what each
 * does. */
#pragma once

#include "core/simd/vector-lanes.h"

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
    EACH (k, group)
      {
        const Bytes next = (Bytes) load_once (lows[t] + at + k * size);

        least[k] = lesser_bytes (least[k], next);
        most[k] =
            greater_bytes (most[k], lows == highs ? next : (Bytes) load (highs[t] + at + k * size));
      }
  EACH (k, group)
    {
      store (low + at + k * size, (Vector) least[k]);
      store (high + at + k * size, (Vector) most[k]);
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

#if LANES > 4
static void
pick_bytes (guint8 *const out[2], guint8 *const in[2], const RspBytePick *picks, int count)
{
  guint8 *const to[2] = { out[0], out[1] }, *const from[2] = { in[0], in[1] };

  _Pragma ("GCC unroll 4") for (const RspBytePick *next = picks; next < picks + count; next++)
  {
    const gssize source = next->from, target = next->to;
    const __m128i offsets = _mm_loadu_si128 ((const void *) next->offsets);

    EACH (k, 2)
      _mm_storeu_si128 (
          (void *) (to[k] + target),
          _mm_shuffle_epi8 (_mm_loadu_si128 ((const void *) (from[k] + source)), offsets));
  }
}
#else
#define pick_bytes rsp_plain_pick_bytes
#endif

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
