/* Runs the tasks, and prints a Markdown table of medians and ratios. An argument selects the rows
 * whose names contain it. run.py also calls it as `bench --volume SIDE SIZE ANGLES OPTIONS`. */
#include "bench/bench.h"

#include "core/simd/loops.h"

#include <babl/babl.h>
#include <stdio.h>
#include <stdlib.h>
#include <vips/vips.h>
#include <zimg.h>

#define MOST_TURNS 101
#define LEAST_TURNS 9
#define SECONDS_A_ROW 2

#define PLAIN "kernel=omoms:3 light=stored antiring=0"
#define TURNED " bounds=keep outside=#000000"

#define REDUCE(channels, size) 6000, 4000, channels, size, 1920, 1280, 0
#define ENLARGE(channels, size) 1920, 1280, channels, size, 4800, 3200, 0
#define ROTATE(channels, size) 4000, 3000, channels, size, 4000, 3000, 7

/* Ours against a peer, or against ours with something changed. */
typedef struct
{
  const char *name;
  Task task;
  const Resampler *peer;
  double target;             /* for the ratio of time per source pixel; 0 if there is none */
  const char *peer_name;     /* if the peer is ours, */
  void (*vary) (Task *task); /* with this change */
  gboolean black;            /* ours gets a mostly black image */
} Row;

static void
one_thread (Task *task)
{
  task->threads = 1;
}

static void
stretch (Task *task)
{
  task->options = PLAIN;
}

static void
same (Task *task G_GNUC_UNUSED)
{
}

static void
usual_size (Task *task)
{
  *task = (Task){ REDUCE (3, 1), .options = PLAIN };
}

/* clang-format off */
static const Row rows[] = {
  { "reduce, 8-bit RGB", { REDUCE (3, 1), .options = PLAIN }, &zimg_lanczos, .target = 0.8 },
  { "reduce, 8-bit RGB", { REDUCE (3, 1), .options = PLAIN }, &vips_lanczos, .target = 0.6 },
  { "reduce, 8-bit grey", { REDUCE (1, 1), .options = PLAIN }, .peer = &zimg_lanczos },
  { "reduce, 8-bit RGBA", { REDUCE (4, 1), .options = PLAIN }, &zimg_lanczos, .target = 0.9 },
  { "reduce, 16-bit RGB", { REDUCE (3, 2), .options = PLAIN }, &zimg_lanczos, .target = 0.9 },
  { "reduce, float RGBA", { REDUCE (4, 4), .options = PLAIN }, &zimg_lanczos, .target = 0.9 },
  { "reduce, default options", { REDUCE (3, 1), .options = "" }, &vips_lanczos, .target = 1.2 },
  { "reduce, default options; both in linear light", { REDUCE (3, 1), "", .linear = TRUE },
    .peer = &vips_lanczos },
  { "reduce, 16 bits, default options", { REDUCE (3, 2), .options = "" }, .peer = &vips_lanczos },
  { "enlarge, 8-bit RGB", { ENLARGE (3, 1), .options = PLAIN }, &zimg_lanczos, .target = 1 },
  { "enlarge, default options", { ENLARGE (3, 1), .options = "" }, &zimg_lanczos, .target = 1.2 },
  { "enlarge, automatic", { ENLARGE (3, 1), .options = "preset=automatic" }, .peer = &zimg_lanczos },
  { "enlarge, automatic, of a JPEG", { ENLARGE (3, 1), .options = "preset=automatic deblock=0.25" },
    .peer = &zimg_lanczos },
  { "256x256 to 181x181, planning too", { 256, 256, 3, 1, 181, 181, 0, PLAIN, .cold = TRUE },
    .peer = &zimg_lanczos },

  { "two threads: reduce", { REDUCE (3, 1), PLAIN, .threads = 2 },
    &ours, 1 / 1.7, "one thread", .vary = one_thread },
  { "two threads: enlarge", { ENLARGE (3, 1), PLAIN, .threads = 2 },
    &ours, 1 / 1.7, "one thread", .vary = one_thread },
  { "two threads: rotate", { ROTATE (3, 1), PLAIN TURNED, .threads = 2 },
    &ours, 1 / 1.7, "one thread", .vary = one_thread },
  { "project: reduce", { REDUCE (3, 1), .options = PLAIN " method=project" },
    &ours, 3, "stretch", .vary = stretch },
  { "project: enlarge", { ENLARGE (3, 1), .options = PLAIN " method=project" },
    &ours, 3, "stretch", .vary = stretch },
  { "mostly black: reduce", { REDUCE (3, 1), .options = PLAIN }, &ours, 0, "a photo", same, TRUE },
  { "mostly black: rotate, omoms:7", { ROTATE (3, 1), .options = "kernel=omoms:7" TURNED },
    &ours, 0, "a photo", same, TRUE },
  { "240 megapixels: reduce, per pixel", { 19000, 12650, 3, 1, 6080, 4048, 0, .options = PLAIN },
    &ours, 1.25, "24 megapixels", .vary = usual_size },
};
/* clang-format on */

static void
blacken (guint8 *pixels, const Task *task)
{
  const gsize size = (gsize) task->channels * task->sample_size;

  for (gsize i = 0; i < (gsize) task->width * task->height; i++)
    if (i % 40009 != 0)
      memset (pixels + i * size, 0, size);
}

static double
quality_of (const Resampler *resampler, const Task *task)
{
  g_autofree gpointer waves = waves_for (task);
  gpointer state = resampler->prepare (task, waves);

  resampler->run (state);

  const double score = waves_score (task, resampler, state);

  resampler->release (state);
  return score;
}

static void
time_in_turn (const Row *row, const Task tasks[2], double milliseconds[2])
{
  const Resampler *resamplers[2] = { &ours, row->peer };
  g_autoptr (GTimer) timer = g_timer_new ();
  double times[2][MOST_TURNS], total = 0;
  gpointer pixels[2], states[2];
  int turns = 0;

  for (int i = 0; i < 2; i++)
    {
      pixels[i] = photo_for (&tasks[i]);
      if (i == 0 && row->black)
        blacken (pixels[i], &tasks[i]);
      states[i] = resamplers[i]->prepare (&tasks[i], pixels[i]);
      resamplers[i]->run (states[i]);
    }
  for (; turns < LEAST_TURNS || (turns < MOST_TURNS && total < SECONDS_A_ROW); turns++)
    for (int i = 0; i < 2; i++)
      {
        g_timer_start (timer);
        resamplers[i]->run (states[i]);
        times[i][turns] = g_timer_elapsed (timer, NULL);
        total += times[i][turns];
      }
  for (int i = 0; i < 2; i++)
    {
      milliseconds[i] = 1000 * median_of (times[i], turns);
      resamplers[i]->release (states[i]);
      g_free (pixels[i]);
    }
}

static void
run_row (const Row *row)
{
  Task tasks[2] = { row->task, row->task };
  double times[2];

  if (row->vary)
    row->vary (&tasks[1]);
  time_in_turn (row, tasks, times);

  const double ratio =
      times[0] / tasks[0].width / tasks[0].height / (times[1] / tasks[1].width / tasks[1].height);

  printf ("| %s | %s | %.3g | %.4g | %.2f | ", row->name,
          row->peer_name ? row->peer_name : row->peer->name, times[0], times[1], ratio);
  if (row->target > 0)
    printf ("%.3g%s", row->target, ratio > row->target ? ", missed" : "");
  if (row->vary)
    printf (" | | |\n");
  else
    printf (" | %.1f | %.1f |\n", quality_of (&ours, &tasks[0]), quality_of (row->peer, &tasks[1]));
  fflush (stdout);
}

int
main (int argc, char **argv)
{
  const char *wanted = argc > 1 ? argv[1] : "";
  unsigned zimg[3];

  if (argc == 6 && strcmp (wanted, "--volume") == 0)
    {
      time_volume ((int) g_ascii_strtoll (argv[2], NULL, 10), argv[3], argv[4], argv[5]);
      return 0;
    }
  if (VIPS_INIT (argv[0]))
    vips_error_exit (NULL);
  vips_concurrency_set (1);
  vips_cache_set_max (0);
  babl_init ();

  zimg_get_version_info (&zimg[0], &zimg[1], &zimg[2]);
  printf ("\nRespline at %s, libvips %s, zimg %u.%u.%u\n\n", rsp_loops_best ()->name,
          vips_version_string (), zimg[0], zimg[1], zimg[2]);
  printf ("| job | against | ours, ms | theirs, ms | ratio | target | ours, dB | theirs, dB |\n");
  printf ("| --- | --- | --- | --- | --- | --- | --- | --- |\n");
  for (int i = 0; i < RSP_COUNT (rows); i++)
    if (strstr (rows[i].name, wanted))
      run_row (&rows[i]);
  if (strstr ("preview", wanted))
    time_previews ();
  return 0;
}
