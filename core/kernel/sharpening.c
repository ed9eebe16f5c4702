/* A Gaussian's response is close to exp (-k x), with x = sin² (pi f). A stage divides by the first three
 * terms of that series. They never fall below 1/2, so a stage at most doubles any frequency. */
#include "core/kernel/sharpening.h"

#define STAGES 2
/* The variance that one stage can undo within 4%, up to a quarter of a cycle per sample; and the k for each
 * unit of variance with which it does. */
#define STAGE_VARIANCE 0.49
#define SLOPE 2.57

/* The second stage takes what the first cannot, until both have the same. */
static double
stage_slope (double sharpen, int stage)
{
  const double variance = sharpen * sharpen,
               first = MAX (MIN (variance, STAGE_VARIANCE), variance / 2);

  return copysign (SLOPE * (stage ? variance - first : first), sharpen);
}

RspPoles
rsp_sharpening_poles (double sharpen)
{
  RspPoles poles = { 0 };

  for (int stage = 0; stage < STAGES && fabs (stage_slope (sharpen, stage)) > 1e-9; stage++)
    {
      /* The terms vanish at x = (1 ± i) / k, and z + 1/z = 2 - 4 x. */
      const double complex z = rsp_pole_of_sum (2 - 4 * (1 + I) / stage_slope (sharpen, stage));

      poles.z[poles.count++] = z;
      poles.z[poles.count++] = conj (z);
    }
  return poles;
}

double
rsp_sharpening_response (double sharpen, double frequency)
{
  double response = 1;

  for (int stage = 0; stage < STAGES; stage++)
    {
      const double kx = stage_slope (sharpen, stage) * pow (sin (G_PI * frequency), 2);

      response /= 1 - kx + kx * kx / 2;
    }
  return response;
}

void
rsp_sharpening_taps (double sharpen, double taps[RSP_SHARPENING_REACH + 1])
{
  const int count = 2 * RSP_SHARPENING_REACH;

  memset (taps, 0, (RSP_SHARPENING_REACH + 1) * sizeof *taps);
  for (int i = 0; i < count; i++)
    {
      const double frequency = (i + 0.5) / (2 * count), twice = 2 * cos (2 * G_PI * frequency);
      double wave = rsp_sharpening_response (sharpen, frequency) / count, last = wave * twice / 2;

      for (int k = 0; k <= RSP_SHARPENING_REACH; k++)
        {
          const double next = twice * wave - last;

          taps[k] += wave;
          last = wave;
          wave = next;
        }
    }
}

double
rsp_sharpening_antiring (double sharpen, double antiring)
{
  return sharpen > 0 ? 1 - pow (1 - antiring, 1 + sharpen) : antiring * MAX (1 + 2 * sharpen, 0);
}
