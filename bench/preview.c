/* The time from a change of parameter to a finished preview, through the code that the dialogs run
 * on their rendering thread, with the gauges that they compute meanwhile. */
#include "bench/bench.h"

#include "core/kernel/analysis.h"
#include "core/options/presets.h"
#include "draw/scene.h"

#include <stdio.h>

#define TURNS 21
#define SIDE 600
#define TARGET_MS 33

static void
discard (const RspView *view G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED)
{
}

static double
time_preview (const RspPicture *photo, const RspPreset *preset, int width, int height)
{
  g_autoptr (RspJob) job = rsp_job_new ();
  g_autoptr (GTimer) timer = g_timer_new ();
  RspScene scene = rsp_scene_still (photo);
  double times[TURNS];

  scene.result = (RspRect){ 0, 0, width, height };
  for (int turn = 0; turn < TURNS; turn++)
    {
      RspKernel kernel;

      g_timer_start (timer);
      if (!rsp_preset_apply (preset, &scene.resampler.options, NULL))
        g_error ("the preset %s is refused", preset->name);
      rsp_kernel_init (&kernel, &scene.resampler.options.kernel, RSP_FLOAT_CUT);
      rsp_analysis_gauges (&kernel, scene.resampler.options.antiring);
      if (!rsp_scene_render (&scene,
                             (RspRect){ (width - SIDE) / 2, (height - SIDE) / 2, SIDE, SIDE }, 1,
                             job, discard, NULL, NULL))
        g_error ("the preview failed");
      times[turn] = 1000 * g_timer_elapsed (timer, NULL);
    }
  return low_time (times, TURNS);
}

static void
print_row (const RspPicture *photo, const RspPreset *preset)
{
  /* The second size has no common factor with the photo's, which makes planning dearest. */
  const double reduced = time_preview (photo, preset, 1920, 1280),
               enlarged = time_preview (photo, preset, 15001, 10001);

  printf ("| %s | %.1f | %.1f | %d%s |\n", preset->name, reduced, enlarged, TARGET_MS,
          MAX (reduced, enlarged) > TARGET_MS ? ", missed" : "");
}

void
time_previews (void)
{
  static const RspPreset others[] = {
    { "automatic, of a JPEG",
      .pairs = "method=adaptive deblock=0.25 sharpen=auto undershoot=bounded" },
    { "said:0.31,0", .pairs = "kernel=said" },
    { "said:0.1,0, the widest kernel", .pairs = "kernel=said:0.1,0" }
  };
  const Task task = { .width = 6000, .height = 4000, .channels = 3, .sample_size = 1 };
  const Babl *format = babl_format ("R'G'B' u8");
  const RspLayout layout = rsp_layout_of_format (format, task.width, task.height);
  g_auto (RspPicture) photo = { rsp_image_new (&layout, NULL), format };
  g_autofree gpointer pixels = photo_for (&task);

  pin (FALSE);
  g_assert (photo.image);
  memcpy (photo.image->pixels, pixels, photo.image->source.stride * task.height);
  printf ("\n| preview | to 32%%, ms | to 250%%, ms | target, ms |\n| --- | --- | --- | --- |\n");
  for (const RspPreset *preset = rsp_builtin_presets; preset->name; preset++)
    print_row (&photo, preset);
  for (int i = 0; i < RSP_COUNT (others); i++)
    print_row (&photo, &others[i]);
}
