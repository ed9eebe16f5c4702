/* The prefilter of a warp. */
#include "core/warp/prefilter.h"

/* The strongest sharpening has died away within this, at any precision. */
#define MOST_REACH 32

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

static void
add_response (RspPrefilter *prefilter, double sharpen, double precision)
{
  RspRecursion recursion = { 0 };

  rsp_recursion_add_sharpening (&recursion, sharpen, precision);

  g_autofree double *response = rsp_recursion_response (&recursion);
  int reach = MIN (recursion.margin, MOST_REACH);
  double sum = 0;

  while (reach > 0 && fabs (response[recursion.margin + reach]) < precision / 2)
    reach--;
  for (int k = -reach; k <= reach; k++)
    sum += response[recursion.margin + k];
  prefilter->response = g_new (float, 2 * reach + 1);
  for (int k = -reach; k <= reach; k++)
    prefilter->response[reach + k] = (float) (response[recursion.margin + k] / sum);
  prefilter->reach = reach;
  prefilter->margins[0] += reach;
}

void
rsp_prefilter_init (RspPrefilter *prefilter, const RspPoles *poles, const double sharpen[2],
                    double precision)
{
  *prefilter = (RspPrefilter){ .cascades = MAX (poles->count, 1) };
  for (int i = 0; i < prefilter->cascades; i++)
    {
      prefilter->across[i] = cascade_of (i < poles->count ? creal (poles->z[i]) : 0, precision);
      prefilter->margins[0] += rsp_cascade_reach (prefilter->across[i].stages);
    }
  rsp_recursion_add (&prefilter->down, poles, precision);
  rsp_recursion_add_sharpening (&prefilter->down, sharpen[1], precision);
  prefilter->margins[1] = prefilter->down.margin;
  if (sharpen[0] != 0)
    add_response (prefilter, sharpen[0], precision);
}

void
rsp_prefilter_clear (RspPrefilter *prefilter)
{
  g_free (prefilter->response);
}

void
rsp_prefilter_across (const RspPrefilter *prefilter, const RspLoops *loops, float *out, float *in,
                      float *spare, int count, guintptr wanted)
{
  count += 2 * prefilter->margins[0];
  if (prefilter->response)
    {
      const float *shifted[2 * MOST_REACH + 1];

      for (int k = 0; k <= 2 * prefilter->reach; k++)
        shifted[k] = in + k;
      count -= 2 * prefilter->reach;
      loops->combine (spare, shifted, prefilter->response, 2 * prefilter->reach + 1,
                      rsp_round_up (count, RSP_BLOCK));
      in = spare;
    }
  for (int i = 0; i < prefilter->cascades; i++)
    {
      count -= 2 * rsp_cascade_reach (prefilter->across[i].stages);
      loops->cascade (i + 1 < prefilter->cascades ? in : out, in, &prefilter->across[i],
                      rsp_round_up (count, RSP_BLOCK), wanted);
    }
}
