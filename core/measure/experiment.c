/* The steps of the experiments, and running them. */
#include "core/measure/experiment.h"

#include "core/resample/resize.h"
#include "core/warp/warp.h"

#define MAX_STEPS 17
#define ROUNDTRIP_RATIO 0.7

const RspChoice rsp_tests[] = {
  { "rotate15", N_ ("15 turns of 24°") },
  { "rotate16", N_ ("16 turns of 22.5°") },
  { "rotate-uneven", N_ ("16 uneven turns") },
  { "shift", N_ ("16 subpixel shifts") },
  { "roundtrip", N_ ("To 70 percent and back") },
  { "enlarge", N_ ("Reduce, then enlarge") },
  { NULL, NULL },
};

/* Meijering (2000), 6.4.1. They add up to 360 degrees, and to 4 pixels. */
static const double uneven_angles[16] = { 0.7,  3.2,  6.5,  9.3,  12.1, 15.2, 18.4, 21.3,
                                          23.7, 26.6, 29.8, 32.9, 35.7, 38.5, 41.8, 44.3 };
static const double shifts[16] = { 0.01, 0.04, 0.07, 0.11, 0.15, 0.18, 0.21, 0.24,
                                   0.26, 0.29, 0.32, 0.35, 0.39, 0.43, 0.46, 0.49 };
#define TOTAL_SHIFT 4

static RspStep
resizing (int from_width, int from_height, int width, int height)
{
  return (RspStep){ rsp_matrix_scale ((double) width / from_width, (double) height / from_height),
                    width, height, TRUE, FALSE };
}

static int
list_steps (RspTest test, RspRect frame, RspStep steps[MAX_STEPS])
{
  const int count = test == RSP_TEST_ROTATE15 ? 15 : 16;

  if (test == RSP_TEST_ENLARGE)
    {
      steps[0] =
          resizing ((frame.width + 1) / 2, (frame.height + 1) / 2, frame.width, frame.height);
      steps[0].as_chosen = TRUE;
      return 1;
    }
  if (test == RSP_TEST_ROUNDTRIP)
    {
      const int width = (int) round (frame.width * ROUNDTRIP_RATIO),
                height = (int) round (frame.height * ROUNDTRIP_RATIO);

      steps[0] = resizing (frame.width, frame.height, width, height);
      steps[1] = resizing (width, height, frame.width, frame.height);
      return 2;
    }
  for (int i = 0; i < count; i++)
    {
      const double degrees = test == RSP_TEST_ROTATE_UNEVEN ? uneven_angles[i] : 360.0 / count;

      steps[i] = (RspStep){ test == RSP_TEST_SHIFT
                                ? rsp_matrix_shift (shifts[i], 0)
                                : rsp_matrix_rotation (degrees, rsp_rect_centre (frame)),
                            frame.width, frame.height, FALSE, FALSE };
    }
  return count;
}

static RspOptions
experiment_options (const RspOptions *given, RspUse use)
{
  RspOptions options = rsp_options_standard (use);

  options.kernel = given->kernel;
  options.unnormalised = given->unnormalised;
  options.light = RSP_LIGHT_STORED;
  options.edge = RSP_EDGE_MIRROR;
  options.antiring = 0;
  options.bounds = RSP_BOUNDS_KEEP;
  options.outside = RSP_OUTSIDE_EXTEND;
  return options;
}

RspImage *
rsp_step_with_options (const RspImage *image, const RspStep *step, gconstpointer options,
                       RspJob *job, GError **error)
{
  const RspLayout *layout = rsp_image_layout (image);
  RspOptions own = experiment_options (options, step->resizes ? RSP_USE_SCALE : RSP_USE_WARP);

  /* The method is that of the reduction; the way back always interpolates. */
  if (step->as_chosen
      || (step->resizes && (step->width < layout->width || step->height < layout->height)))
    own.method = ((const RspOptions *) options)->method;
  if (step->as_chosen)
    own.antiring = ((const RspOptions *) options)->antiring;

  g_autoptr (RspPlan) plan = step->resizes
                                 ? rsp_resize_new (layout, step->width, step->height, &own, error)
                                 : rsp_transform_new (layout, rsp_layout_rect (layout),
                                                      step->matrix, NULL, &own, NULL, error);

  return plan ? rsp_plan_render_image (plan, &image->source, job, error) : NULL;
}

RspImage *
rsp_experiment_original (const RspSource *source, RspRect rect, GError **error)
{
  const int channels = source->layout.channels;
  g_autoptr (RspImage) image = rsp_image_convert (source, rect, RSP_SAMPLE_FLOAT, error);

  if (!image || !rsp_has_alpha (channels))
    return g_steal_pointer (&image);

  RspImage *flat = rsp_image_new (&(RspLayout){ rect.width, rect.height, channels - 1,
                                                RSP_SAMPLE_FLOAT, .curve = source->layout.curve },
                                  error);
  const float *in = rsp_image_row (image, 0);
  float *out = flat ? rsp_image_row (flat, 0) : NULL;

  for (gsize i = 0; flat && i < (gsize) rect.width * rect.height; i++, in += channels)
    for (int c = 0; c < channels - 1; c++)
      *out++ = in[c] * in[channels - 1];
  return flat;
}

/* As a camera with pixels twice as large would have seen it. */
static RspImage *
halve (const RspImage *image, GError **error)
{
  const RspLayout *layout = rsp_image_layout (image);
  const RspStep step =
      resizing (layout->width, layout->height, (layout->width + 1) / 2, (layout->height + 1) / 2);
  const RspOptions boxes = { .kernel = rsp_kernel_spec ("bspline:0"), .method = RSP_METHOD_AREA };

  return rsp_step_with_options (image, &step, &boxes, NULL, error);
}

RspImage *
rsp_experiment_run (RspTest test, const RspImage *original, RspStepFunc step,
                    gconstpointer resampler, RspJob *job, RspScore *score, GError **error)
{
  const RspRect frame = rsp_layout_rect (rsp_image_layout (original));
  RspStep steps[MAX_STEPS];
  const int count = list_steps (test, frame, steps);
  const double from = job->progress_from, to = job->progress_to;
  g_autoptr (RspImage) image =
      test == RSP_TEST_ENLARGE ? halve (original, error) : rsp_image_ref ((RspImage *) original);
  g_autoptr (GTimer) timer = g_timer_new ();

  for (int i = 0; image && i < count; i++)
    {
      g_autoptr (RspImage) before = image;

      rsp_job_set_share (job, from + (to - from) * i / count, from + (to - from) * (i + 1) / count);
      image = step (before, &steps[i], resampler, job, error);
    }
  g_timer_stop (timer);

  if (image && test == RSP_TEST_SHIFT)
    {
      /* Shifting back by whole pixels is a copy. */
      const RspOptions any = rsp_options_standard (RSP_USE_WARP);
      g_autoptr (RspImage) before = image;

      rsp_job_set_share (job, to, to);
      image = rsp_step_with_options (
          before,
          &(RspStep){ rsp_matrix_shift (-TOTAL_SHIFT, 0), frame.width, frame.height, FALSE, FALSE },
          &any, job, error);
    }
  rsp_job_set_share (job, from, to);
  if (!image)
    return NULL;
  *score = rsp_score (original, image);
  score->seconds = g_timer_elapsed (timer, NULL);
  return g_steal_pointer (&image);
}
