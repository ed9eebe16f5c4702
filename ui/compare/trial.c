/* Computes what a pane shows. A scale or a rotation is a part of what the tools would make of the
 * whole picture; an experiment runs on the region alone. */
#include "ui/compare/trial.h"

const char *const *
rsp_trial_idle_options (const RspTrial *trial)
{
  static const char *const names[] = { "method",     "antiring", "light",   "edge",    "edge-down",
                                       "undershoot", "alpha",    "vectors", "denoise", "deblock",
                                       "noise",      "sharpen",  NULL },
                           *const of_scale[] = { "method", "denoise", "deblock", "noise", NULL };
  const int test = trial->show - RSP_SHOW_EXPERIMENTS;

  if (!rsp_trial_is_scored (trial))
    return rsp_trial_turns (trial) ? of_scale : NULL;
  return names + (test == RSP_TEST_ENLARGE ? 2 : test == RSP_TEST_ROUNDTRIP);
}

static RspScene
scene_of (const RspTrial *trial)
{
  RspScene scene = rsp_scene_still (trial->picture);
  const RspRect frame = scene.result;

  if (trial->show == RSP_SHOW_SCALE)
    rsp_size_apply (&(RspSize){ .percent = { trial->percent, trial->percent } },
                    &scene.result.width, &scene.result.height, NULL);
  if (trial->show == RSP_SHOW_ROTATION)
    {
      scene.scales = FALSE;
      scene.matrix =
          rsp_rotation_of (frame, trial->degrees, rsp_rect_centre (frame), 1, RSP_BOUNDS_EXPAND);
      rsp_bounds_of (&scene.matrix, frame, RSP_BOUNDS_EXPAND, &scene.result, NULL);
    }
  return scene;
}

RspSituation
rsp_trial_situation (const RspTrial *trial)
{
  const RspScene scene = scene_of (trial);
  const int test = trial->show - RSP_SHOW_EXPERIMENTS;

  if (!rsp_trial_is_scored (trial))
    return rsp_scene_situation (&scene, scene.result);
  return (RspSituation){ test == RSP_TEST_ENLARGE, test == RSP_TEST_ROUNDTRIP, .covers = TRUE };
}

static RspSpan
span_around (double centre, int side, RspSpan whole)
{
  const int length = MIN (side, whole.length);

  return (RspSpan){
    (int) CLAMP (round (centre - length / 2.0), whole.start, rsp_span_end (whole) - length), length
  };
}

/* On the scene's canvas. */
static RspRect
region_of (const RspTrial *trial, const RspScene *scene)
{
  const RspLayout *layout = rsp_image_layout (trial->picture->image);
  const RspMatrix matrix = rsp_scene_matrix (scene);
  RspPoint centre;

  rsp_matrix_apply (&matrix,
                    (RspPoint){ trial->centre.x * layout->width, trial->centre.y * layout->height },
                    &centre);
  return rsp_rect_from_spans (span_around (centre.x, trial->side, rsp_rect_columns (scene->result)),
                              span_around (centre.y, trial->side, rsp_rect_rows (scene->result)));
}

void
rsp_trial_corners (const RspTrial *trial, RspPoint corners[4])
{
  const RspScene scene = scene_of (trial);
  const RspMatrix forward = rsp_scene_matrix (&scene), back = rsp_matrix_invert (&forward);

  rsp_matrix_apply_to_corners (&back, region_of (trial, &scene), corners);
}

RspPicture
rsp_trial_original (const RspTrial *trial, GError **error)
{
  const RspScene scene = scene_of (trial);

  return rsp_picture_like (
      rsp_experiment_original (&trial->picture->image->source, region_of (trial, &scene), error),
      trial->picture->format);
}

RspPicture
rsp_trial_run (const RspTrial *trial, const RspResampler *resampler, RspJob *job, RspScore *score,
               GError **error)
{
  if (rsp_trial_is_scored (trial))
    {
      g_auto (RspPicture) original = rsp_trial_original (trial, error);
      RspImage *result = original.image
                             ? rsp_resampler_run (resampler, trial->show - RSP_SHOW_EXPERIMENTS,
                                                  original.image, job, score, error)
                             : NULL;

      return rsp_picture_like (result, trial->picture->format);
    }

  RspScene scene = scene_of (trial);
  RspRect region = region_of (trial, &scene);
  g_autoptr (GTimer) timer = g_timer_new ();

  scene.resampler = *resampler;
  region.x -= scene.result.x;
  region.y -= scene.result.y;

  RspImage *result = rsp_scene_render_rect (&scene, region, job, error);

  *score = (RspScore){ NAN, NAN, NAN, NAN, g_timer_elapsed (timer, NULL) };
  return rsp_picture_like (result, trial->picture->format);
}
