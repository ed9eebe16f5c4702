/* The model of Compare Kernels. */
#include "ui/compare/comparison.h"

#define USUAL_GAIN 8

static void
announce (RspComparison *self)
{
  rsp_listeners_tell (&self->listeners);
}

void
rsp_comparison_report (RspComparison *self, const GError *error)
{
  g_free (self->problem);
  self->problem = error ? g_strdup (error->message) : NULL;
  announce (self);
}

static void
renew_all (RspComparison *self)
{
  for (int i = 0; i < RSP_MAX_PANES; i++)
    self->panes[i].edition++;
}

typedef struct
{
  int index;
  RspPicture result;
  RspScore score;
} Outcome;

static void
outcome_free (gpointer outcome)
{
  rsp_picture_clear (&((Outcome *) outcome)->result);
  g_free (outcome);
}

static void
receive (gpointer owner, gpointer data)
{
  RspComparison *self = owner;
  const Outcome *outcome = data;
  RspPane *pane = &self->panes[outcome->index];

  rsp_picture_clear (&pane->result);
  pane->result = rsp_picture_ref (&outcome->result);
  pane->entry.score = outcome->score;
  pane->fresh = TRUE;
  pane->edition++;
  /* The others may be shown against the first. */
  if (outcome->index == 0 && self->arrangement.view == RSP_VIEW_DIFFERENCE)
    renew_all (self);
  announce (self);
}

typedef struct
{
  RspTrial trial;
  int count, indices[RSP_MAX_PANES];
  RspResampler resamplers[RSP_MAX_PANES];
} Work;

static gboolean
compute (gpointer data, RspRun *run, RspJob *job, GError **error)
{
  const Work *work = data;

  for (int i = 0; i < work->count; i++)
    {
      Outcome outcome = { .index = work->indices[i] };

      outcome.result =
          rsp_trial_run (&work->trial, &work->resamplers[i], job, &outcome.score, error);
      if (!outcome.result.image)
        return FALSE;
      rsp_run_post (run, receive, g_memdup2 (&outcome, sizeof outcome), outcome_free);
    }
  return TRUE;
}

/* GIMP's samplers are slow, so they come last. */
static void
compute_stale (RspComparison *self)
{
  Work *work = g_new0 (Work, 1);

  work->trial = self->trial;
  for (int gimp = 0; gimp < 2; gimp++)
    for (int i = 0; i < self->arrangement.count; i++)
      if (!self->panes[i].fresh && (self->panes[i].entry.resampler.sampler != RSP_OURS) == gimp)
        {
          work->indices[work->count] = i;
          work->resamplers[work->count++] = self->panes[i].entry.resampler;
        }
  rsp_runner_start (self->computer, compute, work, g_free);
}

/* The plots overlay the pane that was chosen before. */
static void
conclude (RspComparison *self)
{
  self->listeners.telling = TRUE;
  self->tuning.options = rsp_comparison_chosen (self)->options;
  self->tuning.idle = rsp_trial_idle_options (&self->trial);
  self->tuning.situation = rsp_trial_situation (&self->trial);
  rsp_tuning_set_baseline (&self->tuning, &self->panes[self->previous].entry.resampler);
  self->listeners.telling = FALSE;
  announce (self);
}

static void
follow_tuning (gpointer data)
{
  RspComparison *self = data;

  rsp_comparison_enter (
      self, &(RspResampler){ rsp_comparison_chosen (self)->sampler, self->tuning.options });
}

static void
computed (gpointer owner, const GError *error)
{
  RspComparison *self = owner;
  void (*place) (gpointer, gpointer) = self->place_found;

  self->place_found = NULL;
  rsp_comparison_report (self, error);
  if (place && !error)
    place (self, &self->found);
}

void
rsp_comparison_init (RspComparison *self, const RspTrial *trial, int count,
                     const RspResampler resamplers[RSP_MAX_PANES])
{
  *self = (RspComparison){ *trial,
                           { count, RSP_VIEW_RESULT, USUAL_GAIN },
                           .previous = 1,
                           .tuned = -1,
                           .places = rsp_find_places (trial->picture->image),
                           .ranked = g_array_new (FALSE, FALSE, sizeof (RspEntry)),
                           .computer = rsp_runner_new (self, computed),
                           .searcher = rsp_runner_new (self, (RspDoneFunc) rsp_comparison_report) };
  self->trial.centre = self->places.at[0];
  for (int i = 0; i < RSP_MAX_PANES; i++)
    self->panes[i].entry.resampler = resamplers[i];
  rsp_tuning_init (&self->tuning, &resamplers[0].options, FALSE);
  rsp_listeners_add (&self->tuning.listeners, follow_tuning, self);
  compute_stale (self);
  conclude (self);
}

void
rsp_comparison_clear (RspComparison *self)
{
  rsp_runner_free (self->searcher);
  rsp_runner_free (self->computer);
  for (int i = 0; i < RSP_MAX_PANES; i++)
    rsp_picture_clear (&self->panes[i].result);
  rsp_tuning_clear (&self->tuning);
  g_array_unref (self->ranked);
  g_free (self->problem);
}

/* Halo control that was left at the default of one tool moves to that of the other. */
static void
follow_defaults (RspComparison *self, gboolean turns)
{
  const double usual[2] = { rsp_options_standard (RSP_USE_SCALE).antiring,
                            rsp_options_standard (RSP_USE_WARP).antiring };

  for (RspPane *pane = self->panes; pane < self->panes + RSP_MAX_PANES; pane++)
    if (pane->entry.resampler.options.antiring == usual[!turns])
      pane->entry.resampler.options.antiring = usual[turns];
}

void
rsp_comparison_set_trial (RspComparison *self, const RspTrial *trial)
{
  if (self->listeners.telling)
    return;
  if ((trial->show == RSP_SHOW_ROTATION) != (self->trial.show == RSP_SHOW_ROTATION))
    follow_defaults (self, trial->show == RSP_SHOW_ROTATION);
  self->trial = *trial;
  self->tuned = -1;
  for (int i = 0; i < RSP_MAX_PANES; i++)
    self->panes[i].fresh = FALSE;
  renew_all (self);
  rsp_runner_cancel (self->searcher);
  self->place_found = NULL;
  g_array_set_size (self->ranked, 0);
  compute_stale (self);
  conclude (self);
}

void
rsp_comparison_next_place (RspComparison *self)
{
  RspTrial trial = self->trial;

  self->place = (self->place + 1) % self->places.count;
  trial.centre = self->places.at[self->place];
  rsp_comparison_set_trial (self, &trial);
}

void
rsp_comparison_arrange (RspComparison *self, RspArrangement arrangement)
{
  if (self->listeners.telling)
    return;
  self->arrangement = arrangement;
  self->tuned = self->tuned < arrangement.count ? self->tuned : -1;
  self->chosen = MIN (self->chosen, arrangement.count - 1);
  if (self->previous >= arrangement.count || self->previous == self->chosen)
    self->previous = self->chosen == 0;
  renew_all (self);
  compute_stale (self);
  conclude (self);
}

void
rsp_comparison_choose (RspComparison *self, int pane)
{
  if (self->listeners.telling || pane == self->chosen || pane >= self->arrangement.count)
    return;
  self->previous = self->chosen;
  self->chosen = pane;
  conclude (self);
}

void
rsp_comparison_fill (RspComparison *self, int index, const RspEntry *entry)
{
  RspPane *pane = &self->panes[index];

  if (self->listeners.telling)
    return;
  self->arrangement.count = MAX (self->arrangement.count, index + 1);
  self->tuned = -1;
  pane->entry = *entry;
  pane->fresh = pane->original = FALSE;
  pane->edition++;
  compute_stale (self);
  conclude (self);
}

void
rsp_comparison_enter (RspComparison *self, const RspResampler *resampler)
{
  rsp_comparison_fill (self, self->chosen, &(RspEntry){ .resampler = *resampler });
}

void
rsp_comparison_enter_original (RspComparison *self)
{
  if (self->listeners.telling)
    return;
  self->tuned = -1;
  self->panes[self->chosen].original = TRUE;
  self->panes[self->chosen].edition++;
  announce (self);
}

char *
rsp_comparison_caption (const RspComparison *self, int index)
{
  const RspPane *pane = &self->panes[index];
  g_autofree char *label = rsp_tuning_label (&self->tuning, &pane->entry.resampler);

  if (rsp_comparison_shows_original (self, index))
    return g_strdup (_ ("Original"));
  return pane->fresh ? rsp_caption (label, &pane->entry.score) : g_strconcat (label, " …", NULL);
}

gboolean
rsp_comparison_is_fresh (const RspComparison *self)
{
  for (int i = 0; i < self->arrangement.count; i++)
    if (!self->panes[i].fresh)
      return FALSE;
  return TRUE;
}

/* In the difference view, scales and rotations have no reference but each other. */
static RspPicture
reference_of (const RspComparison *self, GError **error)
{
  return rsp_trial_is_scored (&self->trial) ? rsp_trial_original (&self->trial, error)
                                            : rsp_picture_ref (&self->panes[0].result);
}

static RspImage *
in_float (const RspPicture *picture, GError **error)
{
  return rsp_image_convert (&picture->image->source,
                            rsp_layout_rect (rsp_image_layout (picture->image)), RSP_SAMPLE_FLOAT,
                            error);
}

RspPicture
rsp_comparison_picture (const RspComparison *self, int index, GError **error)
{
  const RspPane *pane = &self->panes[index];

  if (rsp_comparison_shows_original (self, index))
    return rsp_trial_original (&self->trial, error);
  if (self->arrangement.view != RSP_VIEW_DIFFERENCE)
    return rsp_picture_ref (&pane->result);
  if (!pane->fresh || (!rsp_trial_is_scored (&self->trial) && !self->panes[0].fresh))
    return (RspPicture){ 0 };

  g_auto (RspPicture) reference = reference_of (self, error);
  g_autoptr (RspImage) a = reference.image ? in_float (&pane->result, error) : NULL;
  g_autoptr (RspImage) b = a ? in_float (&reference, error) : NULL;

  return rsp_picture_like (b ? rsp_difference_new (a, b, self->arrangement.gain, error) : NULL,
                           babl_format ("R'G'B' float"));
}
