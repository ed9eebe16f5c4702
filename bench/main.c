/* Runs the jobs, and prints a Markdown table of times and ratios. An argument selects the jobs
 * whose names contain it. run.py also calls it as `bench --volume SIDE SIZE ANGLES OPTIONS`. */
#include "bench/bench.h"

#include "core/simd/loops.h"

#include <babl/babl.h>
#include <stdio.h>
#include <stdlib.h>
#include <vips/vips.h>
#include <zimg.h>

#define MOST_TURNS 300
#define LEAST_TURNS 12
#define SECONDS_A_RIVAL 3

typedef struct
{
  const Resampler *resampler;
  Task task;
  gpointer pixels, state;
  double times[MOST_TURNS]; /* in milliseconds */
} Contestant;

static void
contestant_init (Contestant *self, const Job *job, const Rival *rival)
{
  *self = (Contestant){ rival->resampler, .task = job->task };
  if (rival->vary)
    rival->vary (&self->task);
  self->pixels = photo_for (&self->task);
  self->state = self->resampler->prepare (&self->task, self->pixels);
}

static double
take_turn (const Contestant *self)
{
  pin (self->task.threads < 2);

  const gint64 start = g_get_monotonic_time ();

  self->resampler->run (self->state);
  return (double) (g_get_monotonic_time () - start) / 1000;
}

/* Gives the number of turns. */
static int
take_turns (Contestant *contestants, int count)
{
  double total = 0;
  int turn = 0;

  for (;
       turn < LEAST_TURNS || (turn < MOST_TURNS && total < 1000.0 * SECONDS_A_RIVAL * (count - 1));
       turn++)
    for (int i = 0; i < count; i++)
      total += contestants[i].times[turn] = take_turn (&contestants[i]);
  return turn;
}

static double
quality_of (const Contestant *self)
{
  g_autofree gpointer waves = waves_for (&self->task);
  gpointer state = self->resampler->prepare (&self->task, waves);

  self->resampler->run (state);

  const double score = waves_score (&self->task, self->resampler, state);

  self->resampler->release (state);
  return score;
}

/* Against ourselves, it is the changed job whose time is divided. */
static void
print_row (const Job *job, const Rival *rival, const Contestant *own, const Contestant *other,
           int turns)
{
  const gboolean varied = rival->resampler == &ours;
  const double pixels =
      (double) other->task.width * other->task.height / own->task.width / own->task.height;
  const Ratio ratio = varied ? ratio_of (other->times, own->times, turns)
                             : ratio_of (own->times, other->times, turns);

  printf ("| %s | %s | %.3g | %.4g | %.2f | %.2f to %.2f | ", job->name,
          rival->name ? rival->name : rival->resampler->name, low_time (own->times, turns),
          low_time (other->times, turns), ratio.value / pixels, ratio.least / pixels,
          ratio.most / pixels);
  if (rival->target > 0)
    printf ("%.3g%s", rival->target, ratio.value / pixels > rival->target ? ", missed" : "");
  if (varied)
    printf (" | | |\n");
  else
    printf (" | %.1f | %.1f |\n", quality_of (own), quality_of (other));
  fflush (stdout);
}

static void
run_job (const Job *job)
{
  Contestant contestants[1 + MOST_RIVALS];
  int count = 1;

  contestant_init (contestants, job, &(Rival){ .resampler = &ours });
  for (; count <= MOST_RIVALS && job->rivals[count - 1].resampler; count++)
    contestant_init (&contestants[count], job, &job->rivals[count - 1]);

  const int turns = take_turns (contestants, count);

  for (int i = 1; i < count; i++)
    print_row (job, &job->rivals[i - 1], contestants, &contestants[i], turns);
  for (int i = 0; i < count; i++)
    {
      contestants[i].resampler->release (contestants[i].state);
      g_free (contestants[i].pixels);
    }
}

int
main (int argc, char **argv)
{
  const char *wanted = argc > 1 ? argv[1] : "";
  unsigned zimg[3];

  pin (TRUE);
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
  printf (
      "| job | against | ours, ms | theirs, ms | ratio | spread | target | ours, dB | theirs, dB |\n");
  printf ("| --- | --- | --- | --- | --- | --- | --- | --- | --- |\n");
  for (const Job *job = jobs; job->name; job++)
    if (strstr (job->name, wanted))
      run_job (job);
  if (strstr ("preview", wanted))
    time_previews ();
  return 0;
}
