/* What the plain loops share. */
#pragma once

/* Unlike fminf(), these pass over NaN in `value` only, as the processors' instructions do. */
static inline float
lesser (float value, float bound)
{
  return value < bound ? value : bound;
}

static inline float
greater (float value, float bound)
{
  return value > bound ? value : bound;
}

static inline float
clamp (float value, float low, float high)
{
  return lesser (greater (value, low), high);
}

static inline float
weighted_sum (const float *const *rows, int at, const float *weights, int taps)
{
  float sum = 0;

  for (int t = 0; t < taps; t++)
    sum += weights[t] * rows[t][at];
  return sum;
}
