/* Vector loops that find the ranges of floats, for a separable plan's halo control. See loops.h for
 * what each does. */
#pragma once

#include "core/simd/levels/vector-lanes.h"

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
