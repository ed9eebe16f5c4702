/* Contenders in comparisons. */
#include "bridge/contender.h"

gboolean
rsp_contender_parse (const char *text, RspContender *contender, GError **error)
{
  contender->sampler = RSP_OURS;
  if (g_ascii_strncasecmp (text, "gimp", 4) == 0)
    return rsp_parse_choice (text, "kernel", rsp_gimp_samplers, &contender->sampler, error);
  return rsp_kernel_spec_parse (text, &contender->options.kernel, error);
}

char *
rsp_contender_print (const RspContender *contender)
{
  return contender->sampler == RSP_OURS ? rsp_kernel_spec_print (&contender->options.kernel)
                                        : g_strdup (rsp_gimp_samplers[contender->sampler].name);
}

char *
rsp_contender_label (const RspContender *contender)
{
  return contender->sampler == RSP_OURS
             ? rsp_kernel_spec_label (&contender->options.kernel)
             : g_strdup (_ (rsp_gimp_samplers[contender->sampler].label));
}

/* GEGL's cubic, the first of the samplers, is one of Mitchell's. */
RspKernelSpec
rsp_contender_kernel (const RspContender *contender)
{
  if (contender->sampler == RSP_OURS)
    return contender->options.kernel;
  return contender->sampler == 0 ? rsp_kernel_spec ("mitchell:0.5,0.25") : (RspKernelSpec){ 0 };
}

/* The values are passed off as linear, so that GEGL too works on them as they are stored. */
static RspImage *
step_with_sampler (const RspImage *image, const RspStep *step, gconstpointer sampler, RspJob *job,
                   GError **error)
{
  const RspPicture picture = rsp_picture_like ((RspImage *) image, babl_format ("RGB float"));
  g_autoptr (RspPlan) plan = rsp_gimp_plan_new (*(const int *) sampler, &picture, &step->matrix,
                                                step->width, step->height, FALSE);

  return rsp_plan_render_image (plan, &image->source, job, error);
}

RspImage *
rsp_contender_run (const RspContender *contender, RspTest test, const RspImage *original,
                   RspJob *job, RspScore *score, GError **error)
{
  if (contender->sampler == RSP_OURS)
    return rsp_experiment_run (test, original, rsp_step_with_options, &contender->options, job,
                               score, error);
  return rsp_experiment_run (test, original, step_with_sampler, &contender->sampler, job, score,
                             error);
}
