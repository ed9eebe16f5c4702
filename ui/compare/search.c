/* Ranks and tunes. */
#include "ui/compare/search.h"

#include "ui/compare/scores.h"

typedef struct
{
  RspTrial trial;
  RspOptions options;
  double limit;
  GArray *entries; /* to be ranked */
} Search;

static void
search_free (gpointer search)
{
  g_array_unref (((Search *) search)->entries);
  g_free (search);
}

static double
error_in (const RspComparison *self, int pane)
{
  return self->panes[pane].entry.score.rmse;
}

static int
best_pane (const RspComparison *self)
{
  int best = -1;

  for (int i = 0; i < self->arrangement.count; i++)
    if (rsp_comparison_is_scored (self, i)
        && (best < 0 || error_in (self, i) < error_in (self, best)))
      best = i;
  return best;
}

static int
spare_pane (const RspComparison *self)
{
  const int best = best_pane (self), count = self->arrangement.count;
  int worst = -1;

  for (int i = 0; i < count; i++)
    if (i != best && i != self->chosen && rsp_comparison_is_scored (self, i)
        && (worst < 0 || error_in (self, i) > error_in (self, worst)))
      worst = i;
  return worst >= 0 ? worst : MIN (count, RSP_MAX_PANES - 1);
}

/* Gives the entry's pane. */
static int
give_pane (RspComparison *self, const RspEntry *entry)
{
  const int best = best_pane (self), pane = spare_pane (self);
  const gboolean wins = best < 0 || entry->score.rmse < error_in (self, best);

  rsp_comparison_fill (self, pane, entry);
  rsp_comparison_choose (self, wins ? pane : best);
  return pane;
}

static gboolean
score (const Search *search, RspEntry *entry, RspJob *job, GError **error)
{
  g_auto (RspPicture) result =
      rsp_trial_run (&search->trial, &entry->resampler, job, &entry->score, error);

  return result.image != NULL;
}

static void
receive_entry (gpointer owner, gpointer entry)
{
  RspComparison *comparison = owner;

  g_array_append_vals (comparison->ranked, entry, 1);
  rsp_listeners_tell (&comparison->listeners);
}

/* Which pane is the worst is known only once all are scored. */
static gboolean
must_wait (RspComparison *self, const RspEntry *entry, void (*place) (gpointer, gpointer))
{
  if (!rsp_runner_is_busy (self->computer))
    return FALSE;
  self->found = *entry;
  self->place_found = place;
  return TRUE;
}

static void
receive_winner (gpointer owner, gpointer data)
{
  RspComparison *self = owner;
  const RspEntry *winner = data;
  const int best = best_pane (self);

  if (must_wait (self, winner, receive_winner))
    return;
  if (best < 0 || winner->score.rmse < error_in (self, best))
    give_pane (self, winner);
  else
    rsp_comparison_choose (self, best);
}

static gboolean
rank (gpointer data, RspRun *run, RspJob *job, GError **error)
{
  const Search *search = data;
  RspEntry *entries = (RspEntry *) search->entries->data, *winner = entries;
  const double count = search->entries->len;

  for (guint i = 0; i < search->entries->len; i++)
    {
      rsp_job_set_share (job, i / count, (i + 1) / count);
      if (!score (search, &entries[i], job, error))
        return FALSE;
      winner = entries[i].score.rmse < winner->score.rmse ? &entries[i] : winner;
      rsp_run_post (run, receive_entry, g_memdup2 (&entries[i], sizeof (RspEntry)), g_free);
    }
  rsp_run_post (run, receive_winner, g_memdup2 (winner, sizeof *winner), g_free);
  return TRUE;
}

static void
receive_tuned (gpointer owner, gpointer entry)
{
  RspComparison *self = owner;

  if (must_wait (self, entry, receive_tuned))
    return;
  self->tuned = give_pane (self, entry);
  rsp_listeners_tell (&self->listeners);
}

static gboolean
tune (gpointer data, RspRun *run, RspJob *job, GError **error)
{
  const Search *search = data;
  g_auto (RspPicture) original = rsp_trial_original (&search->trial, error);
  RspEntry tuned = { .resampler = { RSP_OURS, search->options } };

  if (!original.image
      || !rsp_tune_said (search->trial.show - RSP_SHOW_EXPERIMENTS, original.image,
                         &search->options, search->limit, job, &tuned.resampler.options.kernel,
                         error))
    return FALSE;
  rsp_job_set_share (job, 1, 1);
  if (!score (search, &tuned, job, error))
    return FALSE;
  rsp_run_post (run, receive_tuned, g_memdup2 (&tuned, sizeof tuned), g_free);
  return TRUE;
}

static Search *
search_new (RspComparison *self, double limit)
{
  Search search = { self->trial, rsp_comparison_chosen (self)->options, limit,
                    g_array_new (FALSE, FALSE, sizeof (RspEntry)) };

  if (!rsp_trial_is_scored (&search.trial))
    {
      search.trial.show =
          rsp_experiment_for (rsp_trial_turns (&search.trial), search.trial.percent);
      rsp_comparison_set_trial (self, &search.trial);
    }
  rsp_options_set_kernel (&search.options, search.options.kernel);
  return g_memdup2 (&search, sizeof search);
}

/* The presets come first, so that they win a tie. */
void
rsp_comparison_rank (RspComparison *self)
{
  Search *search = search_new (self, 0);
  g_autoptr (GArray) kernels = rsp_set_kernels (RSP_SET_CATALOGUE);
  RspEntry entry = { .resampler = { RSP_OURS, search->options } };
  const RspPreset *preset;

  for (int i = 0; (preset = rsp_tuning_preset (&self->tuning, i)); i++)
    {
      entry.resampler.options = rsp_preset_over (preset, &search->options);
      g_array_append_val (search->entries, entry);
    }
  for (guint i = 0; i < kernels->len; i++)
    {
      entry.resampler.options = search->options;
      rsp_options_set_kernel (&entry.resampler.options, g_array_index (kernels, RspKernelSpec, i));
      g_array_append_val (search->entries, entry);
    }
  g_array_set_size (self->ranked, 0);
  self->tuned = -1;
  rsp_runner_start (self->searcher, rank, search, search_free);
}

void
rsp_comparison_tune (RspComparison *self, double limit)
{
  rsp_runner_start (self->searcher, tune, search_new (self, limit), search_free);
}
