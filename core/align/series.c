/* A series of alignments. */
#include "core/align/series.h"

static gboolean
set_reference (RspSeries *self, RspGreyPyramid *pyramid, RspMatrix to_canvas)
{
  if (!pyramid)
    return FALSE;
  rsp_series_clear (self);
  self->reference = pyramid;
  self->to_canvas = to_canvas;
  return TRUE;
}

gboolean
rsp_series_start (RspSeries *self, const RspSource *reference, int x, int y, RspJob *job,
                  GError **error)
{
  self->frame = (RspRect){ x, y, reference->layout.width, reference->layout.height };
  return set_reference (self, rsp_grey_pyramid_new (reference, x, y, job, error),
                        rsp_matrix_shift (0, 0));
}

/* Fields cannot be composed as matrices are, so the next reference is this picture as it has been aligned. */
static gboolean
take_bent_as_reference (RspSeries *self, const RspAlignment *alignment, const RspSource *moving,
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

  return aligned
         && set_reference (self,
                           rsp_grey_pyramid_new (&aligned->source, result.x, result.y, job, error),
                           rsp_matrix_shift (0, 0));
}

RspAlignment *
rsp_series_align (RspSeries *self, const RspSource *moving, int x, int y, RspJob *job,
                  GError **error)
{
  g_autoptr (RspGreyPyramid) pyramid = rsp_grey_pyramid_new (moving, x, y, job, error);
  g_autoptr (RspAlignment) alignment =
      pyramid ? rsp_align (
          &(RspPair){ self->reference, pyramid, self->region, self->to_canvas, self->chained },
          &self->choices, job, error)
              : NULL;

  if (!alignment || !self->chained)
    return g_steal_pointer (&alignment);
  if (alignment->field)
    return take_bent_as_reference (self, alignment, moving, pyramid->levels[0].place, job, error)
               ? g_steal_pointer (&alignment)
               : NULL;
  rsp_alignment_set_matrix (alignment, rsp_matrix_then (alignment->matrix, self->to_canvas));
  set_reference (self, g_steal_pointer (&pyramid), alignment->matrix);
  return g_steal_pointer (&alignment);
}

void
rsp_series_settle (const RspSeries *self, RspAlignment *const *alignments, int count)
{
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (RspFits));
  RspMatrix back = rsp_matrix_shift (0, 0);

  if (!self->chained || self->choices.model == RSP_MODEL_ELASTIC)
    return;
  for (int i = 0; i < count; i++)
    if (alignments[i])
      g_array_append_val (steps, alignments[i]->fits);

  const int model =
      rsp_model_of_chain ((RspFits *) steps->data, (int) steps->len, self->frame, &self->choices);

  for (int i = 0; i < count; i++)
    if (alignments[i])
      {
        back = rsp_matrix_then (back, rsp_fits_matrix (&alignments[i]->fits, model));
        rsp_alignment_set_matrix (alignments[i], rsp_matrix_invert (&back));
      }
}

void
rsp_series_clear (RspSeries *self)
{
  g_clear_pointer (&self->reference, rsp_grey_pyramid_free);
}
