/* Builds a kernel from its family's formula, and evaluates it. */
#include "core/kernel/kernel.h"

#include "core/kernel/formulas.h"

static gboolean
has_jumps (const RspPiecewise *f)
{
  for (int piece = 0; piece < rsp_piecewise_count (f); piece++)
    {
      double step = piece + 1 < rsp_piecewise_count (f) ? -f->pieces[piece + 1][0] : 0;

      for (int power = 0; power <= f->degree; power++)
        step += f->pieces[piece][power];
      if (fabs (step) > 1e-13)
        return TRUE;
    }
  return FALSE;
}

void
rsp_kernel_init (RspKernel *kernel, const RspKernelSpec *spec, double cut)
{
  const RspFamily *family = spec->family;

  *kernel = (RspKernel){ .spec = *spec, .samples.taps = { 1 } };
  if (family->pieces)
    {
      kernel->polynomial = family->pieces (spec->values);
      kernel->width = kernel->polynomial.width;
      kernel->jumps = has_jumps (&kernel->polynomial);
    }
  else
    kernel->width =
        2 * (family->radius ? family->radius (spec->values, cut) : (int) spec->values[0]);

  kernel->reproduces_samples = fabs (rsp_kernel_value (kernel, 0) - 1) < 1e-12;
  if (family->flags & RSP_FAMILY_SPLINE)
    {
      kernel->samples.reach = (kernel->width - 1) / 2;
      for (int k = 0; k <= kernel->samples.reach; k++)
        kernel->samples.taps[k] = rsp_kernel_value (kernel, k);
      kernel->poles = rsp_poles_of_inverse (&kernel->samples);
      kernel->reproduces_samples = TRUE;
    }
}

double
rsp_kernel_value (const RspKernel *kernel, double x)
{
  const RspFamily *family = kernel->spec.family;

  if (rsp_kernel_copies (kernel))
    return x >= -0.5 && x < 0.5;
  if (family->pieces)
    return rsp_piecewise_value (&kernel->polynomial, x);
  if (2 * fabs (x) >= kernel->width)
    return 0;
  return rsp_sinc (x) * family->window (fabs (x), kernel->spec.values);
}

void
rsp_kernel_weights (const RspKernel *kernel, double position, double spacing, double unit,
                    double *weights, int count)
{
  double sum = 0;

  for (int k = 0; k < count; k++)
    {
      weights[k] = rsp_kernel_value (kernel, (position - k * spacing) / unit);
      sum += weights[k];
    }
  for (int k = 0; k < count; k++)
    weights[k] *= kernel->unnormalised ? spacing / unit : 1 / sum;
}
