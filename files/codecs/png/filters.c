/* The loops have no branches, so that the compiler makes vectors of them. */
#include "files/codecs/png/filters.h"

#include <stdlib.h>

typedef enum
{
  FILTER_NONE,
  FILTER_LEFT,
  FILTER_ABOVE,
  FILTER_MEAN,
  FILTER_PAETH,
  FILTER_COUNT
} Filter;

/* The magnitudes of so many bytes add up within an int. */
#define RUN (1 << 20)

static inline guint8
distance (guint8 a, guint8 b)
{
  return (guint8) (MAX (a, b) - MIN (a, b));
}

/* The neighbour that is nearest to left + above - corner. That can be the corner only if it lies
 * between the others, and then all three distances fit in bytes. */
static inline guint8
paeth (guint8 left, guint8 above, guint8 corner)
{
  const guint8 to_left = distance (above, corner), to_above = distance (left, corner);
  const guint8 beyond = (left >= corner) == (above >= corner) ? G_MAXUINT8 : 0;
  const guint8 to_corner = distance (to_left, to_above) | beyond;
  const guint8 nearer = to_left <= to_above ? left : above;

  return MIN (to_left, to_above) <= to_corner ? nearer : corner;
}

static inline guint8
predict (Filter filter, guint8 left, guint8 above, guint8 corner)
{
  switch (filter)
    {
    case FILTER_LEFT:
      return left;
    case FILTER_ABOVE:
      return above;
    case FILTER_MEAN:
      return (guint8) ((left & above) + ((left ^ above) >> 1));
    case FILTER_PAETH:
      return paeth (left, above, corner);
    default:
      return 0;
    }
}

static inline __attribute__ ((always_inline)) void
subtract (Filter filter, guint8 *restrict out, const guint8 *row, const guint8 *above, gsize size,
          gsize step)
{
  for (gsize i = 0; i < step; i++)
    out[i] = row[i] - predict (filter, 0, above[i], 0);
  for (gsize i = step; i < size; i++)
    out[i] = row[i] - predict (filter, row[i - step], above[i], above[i - step]);
}

/* Each filter has a loop of its own. */
static void
apply (Filter filter, guint8 *out, const guint8 *row, const guint8 *above, gsize size, gsize step)
{
  if (filter == FILTER_LEFT)
    subtract (FILTER_LEFT, out, row, above, size, step);
  else if (filter == FILTER_ABOVE)
    subtract (FILTER_ABOVE, out, row, above, size, step);
  else if (filter == FILTER_MEAN)
    subtract (FILTER_MEAN, out, row, above, size, step);
  else if (filter == FILTER_PAETH)
    subtract (FILTER_PAETH, out, row, above, size, step);
  else
    subtract (FILTER_NONE, out, row, above, size, step);
}

static guint64
sum_of_magnitudes (const guint8 *bytes, gsize size)
{
  guint64 total = 0;

  for (gsize start = 0; start < size; start += RUN)
    {
      const gsize end = MIN (size, start + RUN);
      int sum = 0;

      for (gsize i = start; i < end; i++)
        sum += abs ((guint8) (bytes[i] ^ 0x80) - 0x80);
      total += sum;
    }
  return total;
}

void
filter_row (guint8 *out, const guint8 *row, const guint8 *above, gsize size, gsize step)
{
  guint64 least = G_MAXUINT64;

  for (Filter filter = FILTER_NONE; filter < FILTER_COUNT; filter++)
    {
      apply (filter, out + 1, row, above, size, step);

      const guint64 sum = sum_of_magnitudes (out + 1, size);

      if (sum < least)
        {
          least = sum;
          out[0] = filter;
        }
    }
  if (out[0] != FILTER_COUNT - 1)
    apply (out[0], out + 1, row, above, size, step);
}
