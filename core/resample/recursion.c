/* Recursive filters, after Unser, Aldroubi and Eden (1993). */
#include "core/resample/recursion.h"

void
rsp_recursion_add (RspRecursion *recursion, const RspPoles *poles, double precision)
{
  int margin = 0;

  for (int i = 0; i < poles->count; i++)
    {
      const double complex z = poles->z[i];
      const float a1 = (float) (cimag (z) == 0 ? creal (z) : 2 * creal (z));
      const float a2 = (float) (cimag (z) == 0 ? 0 : -cabs (z) * cabs (z));

      /* The largest pole comes first and sets the decay; each further one delays it a little. */
      margin += i == 0 ? (int) ceil (log (precision) / log (cabs (z))) : 1;
      if (cimag (z) >= 0)
        recursion->sections[recursion->count++] = (RspSection){ (float) (1.0 - a1 - a2), a1, a2 };
    }
  recursion->margin += margin;
}

void
rsp_recursion_run (const RspRecursion *recursion, const RspLoops *loops, float *rows, gssize stride,
                   int length, int count)
{
  for (int i = 0; i < recursion->count; i++)
    loops->recurse (rows, stride, length, &recursion->sections[i], count);
}

double *
rsp_recursion_response (const RspRecursion *recursion)
{
  const int margin = recursion->margin, length = 4 * margin + 1;
  g_autofree double *signal = g_new0 (double, length);
  double *response = g_new (double, 2 * margin + 1);
  double sum = 0;

  signal[2 * margin] = 1;
  for (int pass = 0; pass < 2 * recursion->count; pass++)
    {
      const RspSection *section = &recursion->sections[pass / 2];
      double last = 0, before = 0;

      for (int n = 0; n < length; n++)
        {
          double *value = &signal[pass % 2 ? length - 1 - n : n];

          *value = section->gain * *value + section->a1 * last + section->a2 * before;
          before = last;
          last = *value;
        }
    }
  for (int k = -margin; k <= margin; k++)
    sum += signal[2 * margin + k];
  for (int k = -margin; k <= margin; k++)
    response[margin + k] = signal[2 * margin + ABS (k)] / sum;
  return response;
}
