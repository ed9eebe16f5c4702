/* Lists the scores, and sums them up. */
#include "ui/compare/scores.h"

/* Errors that differ by a smaller share are the same to the eye. */
#define NOTICEABLE 0.01

static void
add_entry (RspScores *self, const RspTuning *tuning, const RspEntry *entry)
{
  self->resamplers[self->count] = entry->resampler;
  self->scores[self->count] = entry->score;
  self->labels[self->count] = rsp_tuning_label (tuning, &entry->resampler);
  self->words[self->count++] = rsp_tuning_word (tuning, &entry->resampler);
}

/* A preset may be one of the catalogue's kernels by another name. */
static gboolean
is_listed (const RspScores *self, const RspTuning *tuning, const RspEntry *entry)
{
  g_autofree char *word = rsp_tuning_word (tuning, &entry->resampler);

  for (int i = 0; i < self->count; i++)
    if (strcmp (self->words[i], word) == 0 && self->scores[i].rmse == entry->score.rmse)
      return TRUE;
  return FALSE;
}

RspScores
rsp_scores_of (const RspComparison *comparison)
{
  const guint room = RSP_MAX_PANES + comparison->ranked->len + 1;
  RspScores self = { 0, g_new (RspResampler, room), g_new (RspScore, room), g_new0 (char *, room),
                     g_new0 (char *, room) };

  for (int i = 0; i < comparison->arrangement.count; i++)
    if (rsp_comparison_is_scored (comparison, i))
      add_entry (&self, &comparison->tuning, &comparison->panes[i].entry);
  for (guint i = 0; i < comparison->ranked->len; i++)
    {
      const RspEntry *entry = &g_array_index (comparison->ranked, RspEntry, i);

      if (!is_listed (&self, &comparison->tuning, entry))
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

/* The one with the least error, apart from one; with `gimps`, among GIMP's. -1 if there is none. */
static int
best_of (const RspScores *self, int apart, gboolean gimps)
{
  int best = -1;

  for (int i = 0; i < self->count; i++)
    if (i != apart && (!gimps || self->resamplers[i].sampler != RSP_OURS)
        && (best < 0 || self->scores[i].rmse < self->scores[best].rmse))
      best = i;
  return best;
}

static char *
verdict_on_tuning (const RspComparison *self, const RspScores *scores)
{
  int tuned = 0;

  for (int i = 0; i < self->tuned; i++)
    tuned += rsp_comparison_is_scored (self, i);

  const int rival = best_of (scores, tuned, FALSE);

  return g_strdup_printf (
      scores->scores[tuned].rmse < scores->scores[rival].rmse
          ? _ ("The tuned kernel in pane %d wins: %.2f dB, against %.2f for %s.")
          : _ ("The tuned kernel in pane %d loses: %.2f dB, against %.2f for %s."),
      self->tuned + 1, scores->scores[tuned].snr, scores->scores[rival].snr, scores->labels[rival]);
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

  g_auto (RspScores) scores = rsp_scores_of (self);

  if (scores.count < 2)
    return g_strdup ("");
  if (self->tuned >= 0)
    return verdict_on_tuning (self, &scores);

  const int best = best_of (&scores, -1, FALSE), gimps = best_of (&scores, best, TRUE),
            other = gimps >= 0 ? gimps : best_of (&scores, best, FALSE);
  const double ratio = scores.scores[best].rmse / scores.scores[other].rmse;

  if (!(ratio < 1 - NOTICEABLE))
    return g_strdup_printf (_ ("%s and %s come equally close to the original here."),
                            scores.labels[best], scores.labels[other]);
  return g_strdup_printf (
      _ ("%s comes closest to the original here, with %.0f%% less error than %s."),
      scores.labels[best], 100 * (1 - ratio), scores.labels[other]);
}
