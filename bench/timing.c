/* Makes times steady, and says how steady they are. */
#define _GNU_SOURCE
#include "bench/bench.h"

#include "core/base.h"

#include <sched.h>
#include <stdlib.h>

#define PARTS 3

void
pin (gboolean pinned G_GNUC_UNUSED)
{
#ifdef __linux__
  static cpu_set_t all, first;

  if (CPU_COUNT (&all) == 0 && sched_getaffinity (0, sizeof all, &all) != 0)
    g_error ("the cores cannot be listed");
  for (int core = 0; CPU_COUNT (&first) == 0; core++)
    if (CPU_ISSET (core, &all))
      CPU_SET (core, &first);
  if (sched_setaffinity (0, sizeof all, pinned ? &first : &all) != 0)
    g_error ("the core cannot be chosen");
#endif
}

static int
ascending (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

double
low_time (const double *times, int count)
{
  g_autofree double *sorted = g_memdup2 (times, count * sizeof *times);

  qsort (sorted, count, sizeof *sorted, ascending);
  return sorted[count / 10];
}

Ratio
ratio_of (const double *times, const double *others, int count)
{
  const double whole = low_time (times, count) / low_time (others, count);
  Ratio ratio = { whole, whole, whole };

  for (int part = 0, length = count / PARTS; part < PARTS; part++)
    {
      const double own =
          low_time (times + part * length, length) / low_time (others + part * length, length);

      ratio.least = MIN (ratio.least, own);
      ratio.most = MAX (ratio.most, own);
    }
  return ratio;
}
