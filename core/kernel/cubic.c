/* Takes the cubic B-spline's Taylor series in the middle of each piece. */
#include "core/kernel/cubic.h"

#include "core/kernel/kernel.h"

const RspCubic *
rsp_cubic (void)
{
  static const int factorials[] = { 1, 1, 2, 6 };
  static RspCubic self;
  static gsize ready;

  if (g_once_init_enter (&ready))
    {
      const RspKernelSpec spec = rsp_kernel_spec ("bspline:3");
      const RspPiecewise spline = spec.family->pieces (spec.values);

      for (int n = 0; n < 4; n++)
        for (int tap = 0; tap < 4; tap++)
          {
            self.exact[n][tap] = rsp_piecewise_derivative (&spline, n, 1.5 - tap) / factorials[n];
            self.terms[n][tap] = (float) self.exact[n][tap];
          }
      g_once_init_leave (&ready, TRUE);
    }
  return &self;
}
