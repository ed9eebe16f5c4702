/* Ranks, tunes and sums up. */
#include "ui/compare/scores.h"

/* Errors that differ by a smaller share are the same to the eye. */
#define NOTICEABLE 0.01

typedef struct
{
  RspTrial trial;
  RspOptions options;
  double limit;
} Search;

static void
receive_entry (gpointer owner, gpointer entry)
{
  RspComparison *comparison = owner;

  g_array_append_vals (comparison->ranked, entry, 1);
  rsp_listeners_tell (&comparison->listeners);
}

static gboolean
rank (gpointer data, RspRun *run, RspJob *job, GError **error)
{
  const Search *search = data;
  g_autoptr (GArray) kernels = rsp_set_kernels (RSP_SET_CATALOGUE);
  const double count = kernels->len;

  for (guint i = 0; i < kernels->len; i++)
    {
      RspEntry entry = { .resampler = { RSP_OURS, search->options } };

      rsp_options_set_kernel (&entry.resampler.options, g_array_index (kernels, RspKernelSpec, i));
      rsp_job_set_share (job, i / count, (i + 1) / count);

      g_auto (RspPicture) result =
          rsp_trial_run (&search->trial, &entry.resampler, job, &entry.score, error);

      if (!result.image)
        return FALSE;
      rsp_run_post (run, receive_entry, g_memdup2 (&entry, sizeof entry), g_free);
    }
  return TRUE;
}

static void
receive_tuned (gpointer owner, gpointer options)
{
  RspResampler resampler = { RSP_OURS, rsp_comparison_chosen (owner)->options };

  rsp_options_set_kernel (&resampler.options, ((const RspOptions *) options)->kernel);
  rsp_comparison_enter (owner, &resampler);
}

static gboolean
tune (gpointer data, RspRun *run, RspJob *job, GError **error)
{
  const Search *search = data;
  g_auto (RspPicture) original = rsp_trial_original (&search->trial, error);
  RspOptions tuned = search->options;

  if (!original.image
      || !rsp_tune_said (search->trial.show - RSP_SHOW_EXPERIMENTS, original.image,
                         &search->options, search->limit, job, &tuned.kernel, error))
    return FALSE;
  rsp_run_post (run, receive_tuned, g_memdup2 (&tuned, sizeof tuned), g_free);
  return TRUE;
}

static void
start (RspComparison *self, RspWorkFunc func, double limit)
{
  Search search = { self->trial, rsp_comparison_chosen (self)->options, limit };

  if (!rsp_trial_is_scored (&search.trial))
    {
      search.trial.show = RSP_SHOW_EXPERIMENTS;
      rsp_comparison_set_trial (self, &search.trial);
    }
  rsp_options_set_kernel (&search.options, search.options.kernel);
  rsp_runner_start (self->searcher, func, g_memdup2 (&search, sizeof search), g_free);
}

void
rsp_comparison_rank (RspComparison *self)
{
  g_array_set_size (self->ranked, 0);
  start (self, rank, 0);
}

void
rsp_comparison_tune (RspComparison *self, double limit)
{
  start (self, tune, limit);
}

static void
add_entry (RspScores *self, const RspTuning *tuning, const RspEntry *entry)
{
  self->resamplers[self->count] = entry->resampler;
  self->scores[self->count] = entry->score;
  self->labels[self->count] = rsp_tuning_label (tuning, &entry->resampler);
  self->words[self->count++] = rsp_tuning_word (tuning, &entry->resampler);
}

RspScores
rsp_scores_of (const RspComparison *comparison)
{
  const guint room = RSP_MAX_PANES + comparison->ranked->len + 1;
  RspScores self = { 0, g_new (RspResampler, room), g_new (RspScore, room), g_new0 (char *, room),
                     g_new0 (char *, room) };

  for (int i = 0; i < comparison->arrangement.count; i++)
    if (comparison->panes[i].fresh)
      add_entry (&self, &comparison->tuning, &comparison->panes[i].entry);
  for (guint i = 0; i < comparison->ranked->len; i++)
    {
      const RspEntry *entry = &g_array_index (comparison->ranked, RspEntry, i);
      g_autofree char *word = rsp_tuning_word (&comparison->tuning, &entry->resampler);

      if (!g_strv_contains ((const char *const *) self.words, word))
        add_entry (&self, &comparison->tuning, entry);
    }
  return self;
}

void
rsp_scores_clear (RspScores *self)
{
  g_free (self->resamplers);
  g_free (self->scores);
  g_strfreev (self->labels);
  g_strfreev (self->words);
}

/* The pane with the least error, apart from one. With `gimps`, NULL unless it is one of GIMP's. */
static const RspEntry *
best_of (const RspComparison *self, const RspEntry *apart, gboolean gimps)
{
  const RspEntry *best = NULL;

  for (int i = 0; i < self->arrangement.count; i++)
    {
      const RspEntry *entry = &self->panes[i].entry;

      if (entry != apart && (!gimps || entry->resampler.sampler != RSP_OURS)
          && (!best || entry->score.rmse < best->score.rmse))
        best = entry;
    }
  return best;
}

/* The winner is held against what GIMP would do, or else against the runner-up. */
char *
rsp_comparison_verdict (const RspComparison *self)
{
  if (!rsp_trial_is_scored (&self->trial))
    return g_strdup (
        _ ("There is no original to score against: judge by eye, or show an experiment."));
  if (!rsp_comparison_is_fresh (self))
    return g_strdup (_ ("Computing…"));

  const RspEntry *best = best_of (self, NULL, FALSE), *gimps = best_of (self, best, TRUE),
                 *other = gimps ? gimps : best_of (self, best, FALSE);
  g_autofree char *winner = rsp_tuning_label (&self->tuning, &best->resampler);
  g_autofree char *loser = rsp_tuning_label (&self->tuning, &other->resampler);

  if (!(best->score.rmse < (1 - NOTICEABLE) * other->score.rmse))
    return g_strdup_printf (_ ("%s and %s come equally close to the original here."), winner,
                            loser);
  return g_strdup_printf (
      _ ("%s comes closest to the original here, with %.0f%% less error than %s."), winner,
      100 * (1 - best->score.rmse / other->score.rmse), loser);
}
