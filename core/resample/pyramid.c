/* Pyramids, after Unser, Aldroubi and Eden (1993). */
#include "core/resample/pyramid.h"

#include "core/resample/methods.h"

static RspImage *
resample (const RspSource *source, const RspLayout *from, const RspLayout *to,
          const RspOptions *options, RspJob *job, GError **error)
{
  const RspGrid grids[2] = { rsp_grid (from->width, to->width),
                             rsp_grid (from->height, to->height) };
  g_autoptr (RspPlan) plan = rsp_resize_new_on_grids (from, to, grids, rsp_edges_of (options).of,
                                                      options, RSP_FLOAT_CUT / 5, error);

  return plan ? rsp_plan_render_image (plan, source, job, error) : NULL;
}

/* Each level is made from the last one in float, so rounding and clipping do not build up. */
GPtrArray *
rsp_pyramid_new (const RspSource *source, int count, const RspOptions *options, RspJob *job,
                 GError **error)
{
  g_autoptr (GPtrArray) levels = g_ptr_array_new_with_free_func ((GDestroyNotify) rsp_image_unref);
  g_autoptr (RspImage) last = NULL;
  RspLayout from = rsp_layout_in_light (&source->layout, options->light, TRUE), stored = from;

  if (from.width == 1 && from.height == 1)
    {
      g_set_error_literal (error, RSP_ERROR, RSP_ERROR_INVALID,
                           _ ("A single pixel cannot be halved"));
      return NULL;
    }
  for (int i = 0; i < count && MAX (from.width, from.height) > 1; i++)
    {
      const RspLayout half = rsp_float_layout ((from.width + 1) / 2, (from.height + 1) / 2,
                                               from.channels, options->antiring == 0);
      g_autoptr (RspImage) before = g_steal_pointer (&last);

      rsp_job_set_share (job, 1 - ldexp (1, -2 * i), 1 - ldexp (1, -2 * i - 2));
      last = resample (before ? &before->source : source, &from, &half, options, job, error);
      stored.width = half.width;
      stored.height = half.height;
      rsp_job_set_share (job, job->progress_to, job->progress_to);

      RspImage *level = last ? resample (&last->source, &half, &stored, options, job, error) : NULL;

      if (!level)
        return NULL;
      g_ptr_array_add (levels, level);
      from = half;
    }
  rsp_job_set_share (job, 0, 1);
  rsp_job_report (job, 1);
  return g_steal_pointer (&levels);
}
