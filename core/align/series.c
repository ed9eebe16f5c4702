/* A series of alignments. */
#include "core/align/series.h"

gboolean
rsp_series_start (RspSeries *self, const RspSource *reference, int x, int y, RspJob *job,
                  GError **error)
{
  RspGreyPyramid *pyramid = rsp_grey_pyramid_new (reference, x, y, job, error);

  if (!pyramid)
    return FALSE;
  rsp_series_clear (self);
  self->reference = pyramid;
  return TRUE;
}

static gboolean
take_as_reference (RspSeries *self, const RspAlignment *alignment, const RspSource *moving,
                   RspRect place, RspJob *job, GError **error)
{
  RspOptions options = rsp_options_standard (RSP_USE_WARP);
  RspRect result;

  options.light = RSP_LIGHT_STORED;
  rsp_job_set_share (job, job->progress_to, job->progress_to);

  g_autoptr (RspPlan) plan =
      rsp_alignment_bounds (alignment, place, RSP_BOUNDS_EXPAND, &result, error)
          ? rsp_alignment_plan (alignment, &moving->layout, place, result, &options, NULL, error)
          : NULL;
  g_autoptr (RspImage) aligned = plan ? rsp_plan_render_image (plan, moving, job, error) : NULL;

  return aligned && rsp_series_start (self, &aligned->source, result.x, result.y, job, error);
}

RspAlignment *
rsp_series_align (RspSeries *self, const RspSource *moving, int x, int y, RspJob *job,
                  GError **error)
{
  g_autoptr (RspGreyPyramid) pyramid = rsp_grey_pyramid_new (moving, x, y, job, error);
  g_autoptr (RspAlignment) alignment =
      pyramid ? rsp_align (&(RspPair){ self->reference, pyramid, self->region }, &self->choices,
                           job, error)
              : NULL;

  if (!alignment
      || (self->chained
          && !take_as_reference (self, alignment, moving, pyramid->levels[0].place, job, error)))
    return NULL;
  return g_steal_pointer (&alignment);
}

void
rsp_series_clear (RspSeries *self)
{
  g_clear_pointer (&self->reference, rsp_grey_pyramid_free);
}
