/* Recursive filters, after Unser, Aldroubi and Eden (1993). */
#include "core/resample/recursion.h"

static gboolean
is_negative (double complex z)
{
  return cimag (z) == 0 && creal (z) < 0;
}

/* Two poles share a section if they are conjugate, or both negative: that saves a pass over the
 * data, and only poles near +1 would lose precision by it. */
void
rsp_recursion_add (RspRecursion *recursion, const RspPoles *poles, double precision)
{
  for (int i = 0; i < poles->count; i++)
    {
      const double complex z = poles->z[i];
      const gboolean paired =
          i + 1 < poles->count
          && (cimag (z) != 0 || (is_negative (z) && is_negative (poles->z[i + 1])));
      const double complex other = paired ? poles->z[++i] : 0;
      const float a1 = (float) creal (z + other), a2 = (float) -creal (z * other);

      recursion->sections[recursion->count++] = (RspSection){ (float) (1.0 - a1 - a2), a1, a2 };
    }
  /* The largest pole comes first and sets the decay; each further one delays it a little. */
  if (poles->count)
    recursion->margin += (int) ceil (log (precision) / log (cabs (poles->z[0]))) + poles->count - 1;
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
