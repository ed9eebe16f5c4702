/* Resamplers in comparisons. */
#include "bridge/resampler.h"

gboolean
rsp_resampler_parse (const char *text, RspResampler *resampler, GError **error)
{
  resampler->sampler = RSP_OURS;
  if (g_ascii_strncasecmp (text, "gimp", 4) == 0)
    return rsp_parse_choice (text, "kernel", rsp_gimp_samplers, &resampler->sampler, error);
  return rsp_kernel_spec_parse (text, &resampler->options.kernel, error);
}

char *
rsp_resampler_print (const RspResampler *resampler)
{
  return resampler->sampler == RSP_OURS ? rsp_kernel_spec_print (&resampler->options.kernel)
                                        : g_strdup (rsp_gimp_samplers[resampler->sampler].name);
}

gboolean
rsp_resampler_equal (const RspResampler *a, const RspResampler *b)
{
  g_autofree char *first = rsp_options_print (&a->options);
  g_autofree char *second = rsp_options_print (&b->options);

  return a->sampler == b->sampler && (a->sampler != RSP_OURS || strcmp (first, second) == 0);
}

char *
rsp_resampler_label (const RspResampler *resampler)
{
  return resampler->sampler == RSP_OURS
             ? rsp_kernel_spec_label (&resampler->options.kernel)
             : g_strdup (_ (rsp_gimp_samplers[resampler->sampler].label));
}

/* GEGL's cubic, the first of the samplers, is one of Mitchell's. */
RspKernelSpec
rsp_resampler_kernel (const RspResampler *resampler)
{
  if (resampler->sampler == RSP_OURS)
    return resampler->options.kernel;
  return resampler->sampler == 0 ? rsp_kernel_spec ("mitchell:0.5,0.25") : (RspKernelSpec){ 0 };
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
rsp_resampler_run (const RspResampler *resampler, RspTest test, const RspImage *original,
                   RspJob *job, RspScore *score, GError **error)
{
  if (resampler->sampler == RSP_OURS)
    return rsp_experiment_run (test, original, rsp_step_with_options, &resampler->options, job,
                               score, error);
  return rsp_experiment_run (test, original, step_with_sampler, &resampler->sampler, job, score,
                             error);
}
