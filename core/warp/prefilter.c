/* The prefilter of a warp. */
#include "core/warp/prefilter.h"

/* After k stages, what is left of the pole is its power 2^k. The most stages leave under 5e-7 of
 * the largest pole of any kernel. */
static RspCascade
cascade_of (double pole, double precision)
{
  RspCascade cascade = { 0 };
  double gain = 1;

  for (; fabs (pole) > precision && cascade.stages < RSP_MAX_STAGES; pole *= pole)
    {
      const float side = (float) (pole / (1 + pole * pole));

      cascade.sides[cascade.stages++] = side;
      gain /= 1 + 2.0 * side;
    }
  cascade.gain = (float) gain;
  return cascade;
}

void
rsp_prefilter_init (RspPrefilter *prefilter, const RspPoles *poles, double precision)
{
  *prefilter = (RspPrefilter){ .cascades = MAX (poles->count, 1) };
  for (int i = 0; i < prefilter->cascades; i++)
    {
      prefilter->across[i] = cascade_of (i < poles->count ? creal (poles->z[i]) : 0, precision);
      prefilter->margins[0] += rsp_cascade_reach (prefilter->across[i].stages);
    }
  rsp_recursion_add (&prefilter->down, poles, precision);
  prefilter->margins[1] = prefilter->down.margin;
}

void
rsp_prefilter_across (const RspPrefilter *prefilter, const RspLoops *loops, float *out, float *in,
                      int count, guintptr wanted)
{
  count += 2 * prefilter->margins[0];
  for (int i = 0; i < prefilter->cascades; i++)
    {
      count -= 2 * rsp_cascade_reach (prefilter->across[i].stages);
      loops->cascade (i + 1 < prefilter->cascades ? in : out, in, &prefilter->across[i],
                      rsp_round_up (count, RSP_BLOCK), wanted);
    }
}
