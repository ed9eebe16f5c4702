/* Hands the pictures to the average, or keeps them for the fit of detail. */
#include "core/align/merge.h"

#include "core/align/detail/detail.h"
#include "core/resample/resize.h"

const RspChoice rsp_merges[] = {
  { "none", N_ ("None") },          { "mean", N_ ("Mean") }, { "median", N_ ("Median") },
  { "detail", N_ ("More detail") }, { NULL, NULL },
};

static gboolean
add_to_average (RspMerger *self, RspImage *image, RspRect place, const RspAlignment *alignment,
                RspJob *job, GError **error)
{
  const RspRect frame = rsp_layout_rect (&self->layout);
  RspOptions options = self->options;
  RspJob quiet = rsp_job_quiet (job);

  options.outside = RSP_OUTSIDE_TRANSPARENT;
  self->average.median = self->kind == RSP_MERGE_MEDIAN;
  self->average.layout = self->layout;
  if (!alignment && rsp_rect_equal (place, frame))
    return rsp_average_add (&self->average, image, error);

  g_autoptr (RspPlan) plan = rsp_alignment_plan (
      alignment ? alignment : &(RspAlignment){ .matrix = rsp_matrix_shift (0, 0) },
      rsp_image_layout (image), place, frame, &options, NULL, error);
  g_autoptr (RspImage) aligned =
      plan ? rsp_plan_render_image (plan, &image->source, &quiet, error) : NULL;

  return aligned && rsp_average_add (&self->average, aligned, error);
}

gboolean
rsp_merger_add (RspMerger *self, RspImage *image, RspRect place, const RspAlignment *alignment,
                RspJob *job, GError **error)
{
  if (self->kind != RSP_MERGE_DETAIL)
    return self->kind == RSP_MERGE_NONE
           || add_to_average (self, image, place, alignment, job, error);
  if (!alignment)
    {
      self->frames = g_array_new (FALSE, FALSE, sizeof (RspFrame));
      g_array_set_clear_func (self->frames, (GDestroyNotify) rsp_frame_clear);
      self->layout = (RspLayout){ place.width, place.height, rsp_image_layout (image)->channels,
                                  self->layout.sample, .curve = self->layout.curve };
    }

  const RspFrame frame = rsp_frame_new (image, (RspPoint){ place.x, place.y }, alignment,
                                        (RspFrame *) self->frames->data);

  g_array_append_val (self->frames, frame);
  return rsp_check_size (round (self->zoom * self->layout.width),
                         round (self->zoom * self->layout.height), error);
}

static RspImage *
enlarge_mean (RspMerger *self, const RspLayout *large, RspJob *job, GError **error)
{
  RspOptions options = rsp_options_standard (RSP_USE_SCALE);

  for (guint i = 0; i < self->frames->len; i++)
    {
      const RspFrame *frame = &g_array_index (self->frames, RspFrame, i);

      if (!add_to_average (self, frame->image, rsp_layout_rect (rsp_image_layout (frame->image)),
                           &(RspAlignment){ .matrix = frame->forward }, job, error))
        return NULL;
    }
  options.method = RSP_METHOD_ADAPTIVE;

  g_autoptr (RspImage) mean = rsp_average_finish (&self->average, error);
  g_autoptr (RspPlan) plan =
      mean ? rsp_resize_new (&self->layout, large->width, large->height, &options, error) : NULL;

  return plan ? rsp_plan_render_image (plan, &mean->source, job, error) : NULL;
}

RspImage *
rsp_merger_finish (RspMerger *self, RspJob *job, GError **error)
{
  if (self->kind != RSP_MERGE_DETAIL)
    return rsp_average_finish (&self->average, error);

  RspLayout large = self->layout;

  large.width = (int) round (self->zoom * large.width);
  large.height = (int) round (self->zoom * large.height);
  self->lacks_offsets = !rsp_frames_have_offsets (self->frames);
  if (self->lacks_offsets)
    return enlarge_mean (self, &large, job, error);

  g_autoptr (RspPlan) plan = rsp_detail_new (self->frames, &large, error);

  return plan ? rsp_plan_render_image (
             plan, &g_array_index (self->frames, RspFrame, 0).image->source, job, error)
              : NULL;
}

const char *
rsp_merger_remark (const RspMerger *self)
{
  return self->lacks_offsets
             ? _ ("No frame lies between the reference's pixels, so this is their mean, enlarged")
             : NULL;
}

void
rsp_merger_clear (RspMerger *self)
{
  rsp_average_clear (&self->average);
  g_clear_pointer (&self->frames, g_array_unref);
}
