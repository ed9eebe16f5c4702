/* The vector loop of the recursive filters. See loops.h for what it does. */
#pragma once

#include "core/simd/levels/vector-lanes.h"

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
