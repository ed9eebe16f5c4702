/* The vector loop that interpolates at arbitrary points. See loops.h for what it does.
 *
 * It needs no gather. Points that huddle find all their taps of a row in one load, and pick them by
 * permutation. Others load four taps each, which a transposition turns into lanes. */
#pragma once

#include "core/simd/levels/vector-interleave.h"
#include "core/simd/warp/vector-weights.h"

/* Points are found, weighed and summed in runs, as short loops overlap best. A run has room for
 * this many vectors of weights. */
#define RUN_WEIGHTS 192

/* Sums that run side by side, in half of the registers. */
#define MOST_SUMS 16

/* What is constant in one version of the loop. */
typedef struct
{
  int taps, channels;
  int group; /* columns of taps that are picked from one load */
} Shape;

/* Adds `group` columns of taps, from `first` on, to the sums of huddled points. */
INLINE void
add_columns (Vector sums[4], const RspPatch *patch, const Points *points, const Vector *weights,
             gssize first, int group, Shape shape)
{
  const int at_once = MIN (MOST_SUMS / group, shape.channels);
  const int parts = (shape.channels + at_once - 1) / at_once;
  const Vector *down = weights + shape.taps, *end = down + shape.taps + points->spread;

  EACH (part, parts)
    {
      const gssize channel = part * at_once, count = MIN (at_once, shape.channels - channel);
      const float *row = patch->data + points->corner + channel * patch->plane + first;
      Vector columns[4][HALF];

      EACH (c, count)
        {
          const Vector taps = load_once (row + c * patch->plane);

          EACH (k, group)
            columns[c][k] = *down * permute (taps, points->column + (int) k);
        }
      for (const Vector *weight = down + 1; weight < end; weight++)
        {
          row += patch->stride;
          EACH (c, count)
            {
              const Vector taps = load_once (row + c * patch->plane);

              EACH (k, group)
                columns[c][k] += *weight * permute (taps, points->column + (int) k);
            }
        }
      EACH (k, group)
        EACH (c, count)
          sums[channel + c] += weights[first + k] * columns[c][k];
    }
}

INLINE void
sum_huddled (Vector sums[4], const RspPatch *patch, const Points *points, const Vector *weights,
             Shape shape)
{
  int k = 0;

  for (; k + shape.group <= shape.taps; k += shape.group)
    add_columns (sums, patch, points, weights, k, shape.group, shape);
  for (; k < shape.taps; k++)
    add_columns (sums, patch, points, weights, k, 1, shape);
}

/* Narrow points find each column of their taps among four floats. Under a slight turn, as when a horizon
 * is levelled, most find them in order. */
INLINE void
sum_narrow (Vector sums[4], const RspPatch *patch, const Points *points, const Vector *across,
            Shape shape, gboolean in_line)
{
  const Vector *down = across + shape.taps, *end = down + shape.taps + points->spread;

  for (const float *row = patch->data + points->corner; down < end; down++, row += patch->stride)
    {
      const float *taps[4];
      Vector own[4];

      EACH (c, shape.channels)
        {
          taps[c] = as_one_register (row + c * patch->plane);
          own[c] = across[0] * pick_of_four (taps[c], points->column, in_line);
        }
      _Pragma ("GCC unroll 8") for (int k = 1; k < shape.taps; k++) EACH (c, shape.channels)
          own[c] += across[k] * pick_of_four (taps[c] + k, points->column, in_line);
      EACH (c, shape.channels)
        sums[c] += *down * own[c];
    }
}

#define IN_GROUP(i, lane) ((i) / 4 * 4 + (lane))

/* Sums the rows of one point in each group of lanes, for four columns of taps. */
INLINE void
sum_rows (Vector v[4][4], const float *data, const RspPatch *patch, const gint32 *corners,
          const Vector *down, gssize lane, Shape shape)
{
  EACH (c, shape.channels)
    v[c][lane] = splat (0);
  UNROLL_FOUR
  for (gssize y = 0; y < shape.taps; y++)
    {
      const Vector weight = lane == 0   ? SHUFFLE (down[y], down[y], IN_GROUP, 0)
                            : lane == 1 ? SHUFFLE (down[y], down[y], IN_GROUP, 1)
                            : lane == 2 ? SHUFFLE (down[y], down[y], IN_GROUP, 2)
                                        : SHUFFLE (down[y], down[y], IN_GROUP, 3);

      EACH (c, shape.channels)
        v[c][lane] +=
            weight * load_groups (data + y * patch->stride + c * patch->plane, corners + lane);
    }
}

/* Sums points that may lie anywhere. */
INLINE void
sum_apart (Vector sums[4], const RspPatch *patch, const Points *points, const Vector *across,
           Shape shape)
{
  const Vector *down = across + shape.taps;
  gint32 corners[LANES];

  store_lanes (corners, points->corner + points->row * patch->stride + points->column);
  for (int first = 0; first < shape.taps; first += 4)
    {
      Vector v[4][4];

      EACH (lane, 4)
        sum_rows (v, patch->data + first, patch, corners, down, lane, shape);
      EACH (c, shape.channels)
        {
          transpose_groups (v[c]);
          EACH (k, 4)
            if (first + k < shape.taps)
              sums[c] += across[first + k] * v[c][k];
        }
    }
}

typedef struct
{
  const Points *points;
  const Vector *weights;
  float *first, *second;
  int count, taps;
} Run;

INLINE void
sum_run (const Run *given, const RspPatch *shared, Shape shape, gboolean huddled)
{
  /* Copies, which the compiler knows that no store can change. */
  const RspPatch patch = *shared;
  const Run run = *given;

  for (gssize i = 0; i < run.count; i++)
    {
      const gssize at = i * HALF * shape.channels;
      const Vector *weights = run.weights + i * weight_count (shape.taps);
      Vector sums[4] = { 0 };

      if (are_huddled (&run.points[i]) != huddled)
        continue;
      if (huddled && LEVEL_PICKS && run.points[i].in_line)
        sum_narrow (sums, &patch, &run.points[i], weights, shape, TRUE);
      else if (huddled && LEVEL_PICKS && run.points[i].narrow)
        sum_narrow (sums, &patch, &run.points[i], weights, shape, FALSE);
      else if (huddled)
        sum_huddled (sums, &patch, &run.points[i], weights, shape);
      else
        sum_apart (sums, &patch, &run.points[i], weights, shape);
      store_pixels (run.first + at, run.second + at, sums, shape.channels);
    }
}

/* Each version is a function of its own, which keeps its pointers in registers. */
typedef void (*SumFunc) (const Run *run, const RspPatch *patch);

typedef struct
{
  SumFunc huddled, apart;
} Sums;

/* clang-format off */
#define DEFINE_SUM(name, shape, huddled)                    \
  static void name (const Run *run, const RspPatch *patch)  \
  {                                                         \
    sum_run (run, patch, shape, huddled);                   \
  }

#define DEFINE_PAIR(name, taps, group, channels)                                     \
  DEFINE_SUM (name##_huddled_##channels, ((Shape){ taps, channels, group }), TRUE)   \
  DEFINE_SUM (name##_apart_##channels, ((Shape){ taps, channels, group }), FALSE)

/* Defines an array of Sums, for one to four channels. */
#define DEFINE_SUMS(name, taps, group)                                               \
  DEFINE_PAIR (name, taps, MIN (group, HALF), 1)                                     \
  DEFINE_PAIR (name, taps, MIN (group, HALF), 2)                                     \
  DEFINE_PAIR (name, taps, MIN (group, HALF), 3)                                     \
  DEFINE_PAIR (name, taps, MIN (group, HALF), 4)                                     \
  static const Sums name[4] = {                                                      \
    { name##_huddled_1, name##_apart_1 }, { name##_huddled_2, name##_apart_2 },      \
    { name##_huddled_3, name##_apart_3 }, { name##_huddled_4, name##_apart_4 },      \
  };

DEFINE_SUMS (four_taps, 4, 4)
DEFINE_SUMS (six_taps, 6, 6)
DEFINE_SUMS (eight_taps, 8, 8)
DEFINE_SUMS (any_taps, run->taps, 4)
/* clang-format on */

static Sums
sums_for (int taps, int channels)
{
  const Sums *sums = taps == 4   ? four_taps
                     : taps == 6 ? six_taps
                     : taps == 8 ? eight_taps
                                 : any_taps;

  return sums[channels - 1];
}

static void
interpolate (const RspLine lines[2], const RspPatch *patch, const RspWeights *weights, int pixels)
{
  const int taps = weights->taps, longest = RUN_WEIGHTS / (int) weight_count (MAX (taps, 4));
  const Sums sums = sums_for (taps, patch->channels);
  Pattern patterns[2] = { 0 };
  /* Where a kernel jumps, the last bits of a position can matter. */
  const gboolean on_lines = taps > 1 && !weights->on_knot && !lines[0].x,
                 regular = on_lines && patterns_init (patterns, lines, patch, pixels);
  Points points[RUN_WEIGHTS / 8];
  Vector values[RUN_WEIGHTS];

  for (gssize at = 0; at < pixels; at += longest * HALF)
    {
      const Run run = { points,
                        values,
                        lines[0].values + at * patch->channels,
                        lines[1].values + at * patch->channels,
                        (int) MIN (longest, (pixels - at) / HALF),
                        taps };

      if (regular)
        find_by_pattern (points, run.count, patterns, patch);
      else
        {
          (on_lines ? find_on_lines : find_anyhow) (points, run.count, lines, at, patch);
          for (int i = 0; i < run.count; i++)
            find_corner (&points[i], patch->stride);
        }
      weigh (values, points, run.count, weights);
      if (LEVEL_PERMUTES)
        sums.huddled (&run, patch);
      if (!LEVEL_PERMUTES || !regular)
        sums.apart (&run, patch);
    }
}
