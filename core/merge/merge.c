/* Hands the pictures to the average, or keeps them for the fit of detail. */
#include "core/merge/merge.h"

#include "core/adaptive/findings.h"
#include "core/merge/detail.h"
#include "core/merge/mean.h"
#include "core/merge/survey.h"
#include "core/resample/resize.h"

/* The fit gains from aliasing, of which a camera's lens and mosaic leave too little, and which fewer frames cannot
 * tell apart. Then the network does better with their mean. Warping alone gives that a blur below this, in pixels. */
#define MOST_BLUR 0.3
#define FEWEST_FRAMES 3.5
/* The side of the part whose blur is estimated. */
#define SAMPLE_SIDE 1024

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

static gboolean
add_frame (RspMerger *self, RspImage *image, RspRect place, const RspAlignment *alignment,
           GError **error)
{
  RspBurstFrame new = rsp_frame_new (image, (RspPoint){ place.x, place.y }, alignment,
                                     (RspBurstFrame *) self->frames->data);
  const RspPoint corner =
      alignment ? g_array_index (self->frames, RspBurstFrame, 0).corner : new.corner;
  const RspOptions options = rsp_options_standard (RSP_USE_WARP);

  if (alignment)
    new.warp = rsp_alignment_plan (
        alignment, rsp_image_layout (image), place,
        (RspRect){ (int) corner.x, (int) corner.y, self->layout.width, self->layout.height },
        &options, NULL, error);
  if (alignment && !new.warp)
    {
      rsp_frame_clear (&new);
      return FALSE;
    }
  rsp_frame_measure (&new, alignment ? (RspBurstFrame *) self->frames->data : &new);
  g_array_append_val (self->frames, new);
  return TRUE;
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
      self->frames = g_array_new (FALSE, FALSE, sizeof (RspBurstFrame));
      g_array_set_clear_func (self->frames, (GDestroyNotify) rsp_frame_clear);
      self->layout = (RspLayout){ place.width, place.height, rsp_image_layout (image)->channels,
                                  self->layout.sample, .curve = self->layout.curve };
    }
  return add_frame (self, image, place, alignment, error)
         && rsp_check_size (round (self->zoom * self->layout.width),
                            round (self->zoom * self->layout.height), error);
}

static RspImage *
reference_of (const RspMerger *self)
{
  return g_array_index (self->frames, RspBurstFrame, 0).image;
}

/* The frames are given up once they are averaged. */
static RspImage *
enlarge_mean (RspMerger *self, const RspLayout *large, RspJob *job, GError **error)
{
  const double from = job->progress_from, to = job->progress_to;
  g_autoptr (RspPlan) averaging = rsp_mean_new (self->frames, &self->layout);
  RspOptions options;

  rsp_job_set_share (job, from, (from + to) / 2);

  g_autoptr (RspImage) mean =
      rsp_plan_render_image (averaging, &reference_of (self)->source, job, error);

  g_array_set_size (self->frames, 0);
  rsp_job_set_share (job, (from + to) / 2, to);
  if (!mean || !rsp_options_parse (&options, RSP_USE_SCALE, NULL, "preset=automatic", error))
    return NULL;

  g_autoptr (RspPlan) plan =
      rsp_resize_new (&self->layout, large->width, large->height, &options, error);

  return plan && rsp_plan_examine (plan, &mean->source, error)
             ? rsp_plan_render_image (plan, &mean->source, job, error)
             : NULL;
}

/* In one frame, noise and compression can hide a lens's blur from `sharpen`'s estimate; in the mean they do not. */
static gboolean
is_aliased (const RspMerger *self, RspJob *job)
{
  const RspRect whole = rsp_layout_rect (&self->layout),
                middle = { (whole.width - SAMPLE_SIDE) / 2, (whole.height - SAMPLE_SIDE) / 2,
                           SAMPLE_SIDE, SAMPLE_SIDE };
  RspJob quiet = rsp_job_quiet (job);

  if (rsp_findings_of_image (reference_of (self))->estimate.blur > 0)
    return FALSE;

  g_autoptr (RspPlan) plan = rsp_mean_new (self->frames, &self->layout);
  g_autoptr (RspImage) mean = rsp_plan_render_rect (
      plan, &reference_of (self)->source, rsp_rect_intersect (whole, middle), &quiet, NULL);

  return mean && rsp_findings_of_image (mean)->estimate.blur < MOST_BLUR;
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
  if (rsp_frames_weigh (self->frames) < FEWEST_FRAMES || self->lacks_offsets
      || !is_aliased (self, job))
    return enlarge_mean (self, &large, job, error);

  g_autoptr (RspPlan) plan = rsp_detail_new (self->frames, &large, error);

  return plan ? rsp_plan_render_image (plan, &reference_of (self)->source, job, error) : NULL;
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
