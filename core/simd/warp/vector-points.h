/* Finds the first taps of points, for the loops in vector-warp.h and vector-ranges.h.
 *
 * Each lane is one point. A vector holds HALF neighbours from each of two lines. */
#pragma once

#include "core/simd/levels/vector-lanes.h"

/* Where a vector of points lies in the patch. */
typedef struct
{
  int corner;           /* the top left of their first taps, in floats from the patch's */
  int spread;           /* the most in `row`; more than HALF unless they huddle */
  gboolean narrow;      /* no `column` exceeds 3 */
  gboolean in_line;     /* those of each half are 0, 1, 2 and 3 */
  Integers column, row; /* of each first tap, from the corner. Huddled, neither exceeds HALF */
  Vector x, y;          /* fractions */
} Points;

/* The coordinates of HALF points. */
INLINE void
read_line (Doubles *x, Doubles *y, const RspLine *line, gssize at)
{
  const Doubles index = (Doubles){ EACH_OF_HALF (0) } + (double) at;

  if (line->x)
    {
      *x = (Doubles) load (line->x + at);
      *y = (Doubles) load (line->y + at);
      return;
    }

  const Doubles inverse = 1 / (line->start[2] + index * line->step[2]);

  *x = (line->start[0] + index * line->step[0]) * inverse;
  *y = (line->start[1] + index * line->step[1]) * inverse;
}

/* Gives the fractions of the positions along one axis, and sets their first taps. */
INLINE Vector
locate (const RspPatch *patch, int axis, const Doubles coordinates[2], Integers *first)
{
  const Doubles positions[2] = { coordinates[0] * patch->scale[axis] + patch->shift[axis],
                                 coordinates[1] * patch->scale[axis] + patch->shift[axis] };

  return split (positions, patch->last[axis] + RSP_LAST_FRACTION, first);
}

#define ALONG(i, unused) ((i) % HALF)

INLINE gboolean
are_in_line (Integers columns)
{
  return LEVEL_PICKS && !any_negative (columns != (Integers){ EACH_LANE (ALONG, 0) });
}

#define ACROSS(i, distance) ((i) ^ (distance) % LANES)

/* The least of the lanes, in all of them. */
INLINE Vector
least_lane (Vector v)
{
  v = lesser (v, SHUFFLE (v, v, ACROSS, 1));
  v = lesser (v, SHUFFLE (v, v, ACROSS, 2));
  if (LANES > 4)
    v = lesser (v, SHUFFLE (v, v, ACROSS, 4));
  if (LANES > 8)
    v = lesser (v, SHUFFLE (v, v, ACROSS, 8));
  return v;
}

/* Counts first taps from their own corner, not from the patch's. */
INLINE void
find_corner (Points *p, gssize stride)
{
  const Vector rows = to_floats (p->row);
  const Integers left = to_integers (least_lane (to_floats (p->column))),
                 top = to_integers (least_lane (rows));

  p->corner = (int) (top[0] * stride + left[0]);
  p->column -= left;
  p->row -= top;
  p->narrow = !any_negative (3 - p->column);
  p->in_line = are_in_line (p->column);
  p->spread = any_negative (HALF - p->column) ? G_MAXINT : (int) -least_lane (-rows)[0] - top[0];
}

static void
find_anyhow (Points *restrict points, int count, const RspLine lines[2], gssize at,
             const RspPatch *patch)
{
  for (Points *p = points; p < points + count; p++, at += HALF)
    {
      Doubles x[2], y[2];

      EACH (i, 2)
        read_line (&x[i], &y[i], &lines[i], at);
      p->x = locate (patch, 0, x, &p->column);
      p->y = locate (patch, 1, y, &p->row);
    }
}

#define LINE_OF(i, unused) ((i) >= HALF)

/* Over this many points, floats hold the way from the first one finely enough. */
#define STRETCH 32

/* One axis of a stretch of two lines. Point i lies `start + slope i / w` from the origin. */
typedef struct
{
  Vector start, slope, least, most;
  int origin;
} Stretch;

INLINE Vector
by_line (const double values[2])
{
  return choose ((Integers){ EACH_LANE (LINE_OF, 0) } != 0, splat ((float) values[1]),
                 splat ((float) values[0]));
}

/* `inverses` are those of w at the lines' first points. */
INLINE Stretch
stretch_of (const RspLine lines[2], gssize at, const double inverses[2], const RspPatch *patch,
            int axis)
{
  double starts[2], slopes[2];

  EACH (i, 2)
    {
      const double first = (lines[i].start[axis] + (double) at * lines[i].step[axis]) * inverses[i];

      starts[i] = first * patch->scale[axis] + patch->shift[axis];
      slopes[i] =
          (lines[i].step[axis] - first * lines[i].step[2]) * inverses[i] * patch->scale[axis];
    }

  const int origin = starts[0] > 0 ? (int) MIN (starts[0], patch->last[axis]) : 0;

  return (Stretch){ by_line ((double[]){ starts[0] - origin, starts[1] - origin }),
                    by_line (slopes), splat ((float) -origin),
                    splat ((float) (patch->last[axis] - origin) + (float) RSP_LAST_FRACTION),
                    origin };
}

INLINE Vector
locate_on (const Stretch *stretch, Vector way, Integers *first)
{
  const Vector position =
      clamp (stretch->start + stretch->slope * way, stretch->least, stretch->most);
  Integers whole = to_integers (position);

  whole += position < to_floats (whole);
  *first = whole + stretch->origin;
  return position - to_floats (whole);
}

/* The same as `find_anyhow` for straight lines, with doubles only at the start of each stretch. */
static void
find_on_lines (Points *restrict points, int count, const RspLine lines[2], gssize at,
               const RspPatch *patch)
{
  for (Points *p = points; p < points + count; at += STRETCH)
    {
      const double inverses[2] = { 1 / (lines[0].start[2] + (double) at * lines[0].step[2]),
                                   1 / (lines[1].start[2] + (double) at * lines[1].step[2]) };
      const Stretch x = stretch_of (lines, at, inverses, patch, 0),
                    y = stretch_of (lines, at, inverses, patch, 1);
      const Vector growth = by_line (inverses) * (float) lines[0].step[2];
      Vector index = { EACH_LANE (ALONG, 0) };

      for (const Points *end = p + MIN (STRETCH / HALF, points + count - p); p < end;
           p++, index += HALF)
        {
          const Vector way = index / (1 + growth * index);

          p->x = locate_on (&x, way, &p->column);
          p->y = locate_on (&y, way, &p->row);
        }
    }
}

/* Under an affine mapping, all vectors of points have one pattern. If that is small, floats hold it
 * finely enough, and only its corner needs more bits. This is one axis of it. */
typedef struct
{
  Vector offsets;     /* from the least */
  float extent;       /* the greatest of them */
  gint64 least, step; /* the first vector's position and the way to the next, over FIXED_ONE */
} Pattern;

#define FIXED_ONE ((gint64) 1 << 40)

/* FALSE unless the points huddle, and all lie inside the patch. */
INLINE gboolean
pattern_init (Pattern *pattern, const RspLine lines[2], const RspPatch *patch, int axis, int pixels)
{
  const double scale = patch->scale[axis], along = lines[0].step[axis] * scale,
               across = (lines[1].start[axis] - lines[0].start[axis]) * scale;
  const double first = lines[0].start[axis] * scale + patch->shift[axis] + MIN (across, 0);
  const double back = MIN (along, 0) * (HALF - 1), length = along * (pixels - 1);
  const double extent = fabs (along) * (HALF - 1) + fabs (across);

  if (!(extent < HALF - 0.01 && first + MIN (length, 0) > 0.01
        && first + MAX (length, 0) + fabs (across) < patch->last[axis] + 0.99))
    return FALSE;
  pattern->offsets = greater ((Vector){ EACH_LANE (ALONG, 0) } * (float) along
                                  + (Vector){ EACH_LANE (LINE_OF, 0) } * (float) across
                                  - (float) (back + MIN (across, 0)),
                              splat (0));
  pattern->extent = (float) extent + 1e-4F;
  pattern->least = (gint64) ((first + back) * FIXED_ONE);
  pattern->step = (gint64) (along * HALF * FIXED_ONE);
  return TRUE;
}

INLINE gboolean
patterns_init (Pattern patterns[2], const RspLine lines[2], const RspPatch *patch, int pixels)
{
  return lines[0].start[2] == 1 && lines[1].start[2] == 1 && lines[0].step[2] == 0
         && pattern_init (&patterns[0], lines, patch, 0, pixels)
         && pattern_init (&patterns[1], lines, patch, 1, pixels);
}

INLINE void
find_by_pattern (Points *points, int count, Pattern patterns[2], const RspPatch *patch)
{
  for (Points *p = points; p < points + count; p++)
    {
      const guint64 left = patterns[0].least, top = patterns[1].least;
      const float across = (float) (gint64) (left % FIXED_ONE) / FIXED_ONE,
                  down = (float) (gint64) (top % FIXED_ONE) / FIXED_ONE;
      const Vector x = patterns[0].offsets + across, y = patterns[1].offsets + down;

      p->corner = (int) (top / FIXED_ONE * patch->stride + left / FIXED_ONE);
      p->spread = (int) (patterns[1].extent + down);
      p->narrow = patterns[0].extent + across < 4;
      p->column = to_integers (x);
      p->row = to_integers (y);
      p->in_line = are_in_line (p->column);
      p->x = x - to_floats (p->column);
      p->y = y - to_floats (p->row);
      EACH (axis, 2)
        patterns[axis].least += patterns[axis].step;
    }
}

INLINE gboolean
are_huddled (const Points *points)
{
  return LEVEL_PERMUTES && points->spread <= HALF;
}
