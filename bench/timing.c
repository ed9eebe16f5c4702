/* Statistics of times. */
#include "bench/bench.h"

#include <stdlib.h>

static int
ascending (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

double
median_of (double *values, int count)
{
  qsort (values, count, sizeof *values, ascending);
  return values[count / 2];
}
