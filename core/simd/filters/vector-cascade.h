/* The vector loop that filters along a row. See loops.h for what it does.
 *
 * A block passes through all stages in registers. Each stage looks ahead into the blocks after it,
 * so the row is walked backwards. */
#pragma once

#include "core/simd/pixels/vector-pixels.h"

#define BLOCK_VECTORS (RSP_BLOCK / LANES)

/* A stage's input: the present block, and as many after it as the last stage looks into. */
#define WINDOW_VECTORS (BLOCK_VECTORS + (1 << RSP_MAX_STAGES) / LANES)

#define LATER(i, by) ((i) + (by))

/* The vector that begins `floats` into an array of vectors. */
#define SHIFTED(v, floats) \
  SHUFFLE ((v)[(floats) / LANES], (v)[((floats) + LANES - 1) / LANES], LATER, (floats) % LANES)

INLINE void
push_block (Vector window[WINDOW_VECTORS], const Vector block[BLOCK_VECTORS])
{
  EACH (i, WINDOW_VECTORS - BLOCK_VECTORS)
    window[WINDOW_VECTORS - 1 - i] = window[WINDOW_VECTORS - 1 - i - BLOCK_VECTORS];
  EACH (i, BLOCK_VECTORS)
    window[i] = block[i];
}

/* This is a macro as a shuffle needs a constant. */
#define RUN_STAGE(k)                                                                     \
  if ((k) < stages)                                                                      \
    {                                                                                    \
      push_block (windows[k], block);                                                    \
      EACH (i, BLOCK_VECTORS)                                                            \
        block[i] = SHIFTED (windows[k] + i, 1 << (k))                                    \
                   + factors.sides[k] * (block[i] + SHIFTED (windows[k] + i, 2 << (k))); \
    }

INLINE void
cascade_stages (float *out, const float *in, RspCascade factors, int stages, int count,
                guintptr wanted)
{
  const gssize run_up = rsp_round_up (2 * rsp_cascade_reach (stages), RSP_BLOCK);
  Vector windows[RSP_MAX_STAGES][WINDOW_VECTORS] = { 0 }, block[BLOCK_VECTORS];

  for (gssize at = count + run_up - RSP_BLOCK; at >= 0; at -= RSP_BLOCK, wanted += RSP_CACHE_LINE)
    {
      __builtin_prefetch ((const void *) wanted);
      EACH (i, BLOCK_VECTORS)
        block[i] = factors.gain * load (in + at + i * LANES);
      RUN_STAGE (0)
      RUN_STAGE (1)
      RUN_STAGE (2)
      RUN_STAGE (3)
      RUN_STAGE (4)
      if (at < count)
        EACH (i, BLOCK_VECTORS)
          store (out + at + i * LANES, block[i]);
    }
}

static void
cascade (float *out, const float *in, const RspCascade *factors, int count, guintptr wanted)
{
  EACH (stages, RSP_MAX_STAGES + 1)
    if (stages == factors->stages)
      cascade_stages (out, in, *factors, (int) stages, count, wanted);
}
