/* Recursive filters, after Unser, Aldroubi and Eden (1993). */
#include "core/resample/passes/recursion.h"

#include "core/kernel/sharpening.h"

static gboolean
is_negative (double complex z)
{
  return cimag (z) == 0 && creal (z) < 0;
}

/* Poles share a section if they are conjugate, or all negative: that saves passes over the data,
 * and only poles near +1 would lose precision by it. */
static int
order_at (const double complex *z, int count)
{
  int order = 1;

  if (cimag (z[0]) != 0)
    return MIN (2, count);
  while (order < MIN (count, RSP_MAX_ORDER) && is_negative (z[0]) && is_negative (z[order]))
    order++;
  return order;
}

static RspSection
section_of (const double complex *z, int order)
{
  double complex denominator[RSP_MAX_ORDER + 1] = { 1 };
  RspSection section = { .order = order };
  double gain = 1;

  for (int i = 0; i < order; i++)
    for (int power = order; power > 0; power--)
      denominator[power] -= z[i] * denominator[power - 1];
  for (int age = 0; age < order; age++)
    {
      section.feedback[age] = (float) -creal (denominator[age + 1]);
      gain -= section.feedback[age];
    }
  section.gain = (float) gain;
  return section;
}

void
rsp_recursion_add (RspRecursion *recursion, const RspPoles *poles, double precision)
{
  for (int i = 0, order; i < poles->count; i += order)
    {
      order = order_at (poles->z + i, poles->count - i);
      recursion->sections[recursion->count++] = section_of (poles->z + i, order);
    }
  /* The largest pole comes first and sets the decay; each further one delays it a little. */
  if (poles->count)
    recursion->margin += (int) ceil (log (precision) / log (cabs (poles->z[0]))) + poles->count - 1;
}

/* Poles that lie far apart do not delay each other, and these are off the real axis. So the slower
 * filter sets the margin, but for the gain that each gives to the other's tail. */
void
rsp_recursion_add_sharpening (RspRecursion *recursion, double sharpen, double precision)
{
  const RspPoles poles = rsp_sharpening_poles (sharpen);
  const int others = recursion->margin;

  recursion->margin = 0;
  rsp_recursion_add (recursion, &poles, precision);
  recursion->margin = MAX (recursion->margin, others) + (others ? poles.count / 2 : 0);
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
      const gssize step = pass % 2 ? -1 : 1;
      double *first = signal + (pass % 2 ? length - 1 : 0);

      for (int n = 0; n < length; n++)
        {
          first[n * step] *= section->gain;
          for (int age = 1; age <= MIN (n, section->order); age++)
            first[n * step] += section->feedback[age - 1] * first[(n - age) * step];
        }
    }
  for (int k = -margin; k <= margin; k++)
    sum += signal[2 * margin + k];
  for (int k = -margin; k <= margin; k++)
    response[margin + k] = signal[2 * margin + ABS (k)] / sum;
  return response;
}
