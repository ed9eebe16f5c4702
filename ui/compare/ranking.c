/* "Rank all" and "Tune for this photo", which run in the background. */
#include "ui/compare/comparison.h"

#define TICK_MS 80
#define USUAL_OVERSHOOT 12

typedef struct
{
  RspComparison *comparison;
  GtkWidget *buttons, *progress_box, *bar, *stop;
  GtkAdjustment *limit;
  guint ticker;
} Ranking;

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
  rsp_listeners_tell (&comparison->pane_listeners);
}

static gboolean
rank (gpointer data, RspRun *run, RspJob *job, GError **error)
{
  const Search *search = data;
  g_autoptr (GArray) kernels = rsp_set_kernels (RSP_SET_CATALOGUE);
  const double count = kernels->len;

  for (guint i = 0; i < kernels->len; i++)
    {
      RspEntry entry = { .contender = { RSP_OURS, search->options } };
      RspOptions own = search->options;

      own.kernel = g_array_index (kernels, RspKernelSpec, i);
      rsp_options_take_kernel (&entry.contender.options, &own);
      rsp_job_set_share (job, i / count, (i + 1) / count);

      g_auto (RspPicture) result =
          rsp_trial_run (&search->trial, &entry.contender, job, &entry.score, error);

      if (!result.image)
        return FALSE;
      rsp_run_post (run, receive_entry, g_memdup2 (&entry, sizeof entry), g_free);
    }
  return TRUE;
}

static void
receive_tuned (gpointer owner, gpointer options)
{
  RspContender contender = { RSP_OURS, rsp_comparison_chosen (owner)->contender.options };

  rsp_options_take_kernel (&contender.options, options);
  rsp_panes_enter (owner, &contender);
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

static gboolean
tick (gpointer data)
{
  Ranking *self = data;
  const gboolean busy = rsp_runner_is_busy (self->comparison->search_runner),
                 focused = gtk_widget_has_focus (self->stop);

  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->bar),
                                 rsp_runner_progress (self->comparison->search_runner));
  rsp_widget_reveal (self->buttons, !busy);
  rsp_widget_reveal (self->progress_box, busy);
  if (!busy && focused)
    gtk_widget_child_focus (self->buttons, GTK_DIR_TAB_FORWARD);
  self->ticker = busy ? self->ticker : 0;
  return busy;
}

/* Both need scores, so they turn to the first experiment if none is shown. */
static void
start (Ranking *self, RspWorkFunc func)
{
  RspComparison *comparison = self->comparison;

  if (!rsp_trial_is_scored (&comparison->trial))
    rsp_combo_set (comparison->show, RSP_SHOW_EXPERIMENTS);

  const Search search = { comparison->trial, rsp_comparison_chosen (comparison)->contender.options,
                          gtk_adjustment_get_value (self->limit) / 100 };

  rsp_runner_start (comparison->search_runner, func, g_memdup2 (&search, sizeof search), g_free);
  if (!self->ticker)
    self->ticker = g_timeout_add (TICK_MS, tick, self);
  tick (self);
  gtk_widget_grab_focus (self->stop);
}

static void
start_ranking (Ranking *self)
{
  rsp_ranking_reset (self->comparison);
  start (self, rank);
}

static void
start_tuning (Ranking *self)
{
  start (self, tune);
}

static void
destroyed (Ranking *self)
{
  g_clear_handle_id (&self->ticker, g_source_remove);
}

void
rsp_ranking_reset (RspComparison *self)
{
  rsp_runner_cancel (self->search_runner);
  g_array_set_size (self->ranked, 0);
}

void
rsp_ranking_add (RspComparison *comparison, GtkWidget *box)
{
  Ranking *self = rsp_widget_state (box, sizeof (Ranking));

  *self = (Ranking){ comparison, rsp_hbox_new (), rsp_hbox_new (), gtk_progress_bar_new (),
                     .limit = rsp_adjustment_new (USUAL_OVERSHOOT, 0, 30, 0.5) };
  comparison->search_runner = rsp_runner_new (comparison, (RspDoneFunc) rsp_comparison_report);
  gtk_box_pack_end (GTK_BOX (box), self->buttons, FALSE, FALSE, 0);
  gtk_box_pack_end (GTK_BOX (box), self->progress_box, TRUE, TRUE, 0);

  rsp_pack (self->buttons,
            rsp_button_new (_ ("_Rank all"), _ ("Score the whole catalogue on this region"),
                            G_CALLBACK (start_ranking), self));
  rsp_pack (
      self->buttons,
      rsp_button_new (
          _ ("Tune for th_is photo"),
          _ ("Search Said's kernels for the best score, and put that kernel into the chosen pane"),
          G_CALLBACK (start_tuning), self));

  GtkWidget *limit = rsp_spin_new (self->limit, 1);

  gtk_entry_set_width_chars (GTK_ENTRY (limit), 4);
  rsp_pack (rsp_form_add (&(RspForm){ self->buttons, NULL }, _ ("Overshoot ≤"),
                          _ ("The strongest halo that tuning may choose, before halo control"),
                          limit),
            gtk_label_new ("%"));

  rsp_pack_wide (self->progress_box, self->bar);
  self->stop = rsp_pack (self->progress_box, rsp_button_new (_ ("Stop"), _ ("Stop the search"),
                                                             G_CALLBACK (rsp_runner_cancel),
                                                             comparison->search_runner));
  rsp_widget_reveal (self->progress_box, FALSE);
  g_signal_connect_swapped (self->buttons, "destroy", G_CALLBACK (destroyed), self);
}
