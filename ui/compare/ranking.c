/* "Rank all" and "Tune for this photo", which run in the background. */
#include "ui/compare/ranking.h"

#include "ui/compare/search.h"

#define TICK_MS 80
#define USUAL_OVERSHOOT 12

typedef struct
{
  RspComparison *comparison;
  GtkWidget *buttons, *progress_box, *bar, *stop, *table;
  GtkAdjustment *limit;
  guint ticker;
} Ranking;

static gboolean
tick (gpointer data)
{
  Ranking *self = data;
  const gboolean busy = rsp_runner_is_busy (self->comparison->searcher),
                 focused = gtk_widget_has_focus (self->stop);

  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->bar),
                                 rsp_runner_progress (self->comparison->searcher));
  gtk_widget_set_sensitive (self->buttons, !busy);
  rsp_widget_reveal (self->progress_box, busy);
  if (!busy && focused)
    gtk_widget_child_focus (self->buttons, GTK_DIR_TAB_FORWARD);
  self->ticker = busy ? self->ticker : 0;
  return busy;
}

static void
watch (Ranking *self)
{
  if (!self->ticker)
    self->ticker = g_timeout_add (TICK_MS, tick, self);
  tick (self);
  gtk_widget_grab_focus (self->stop);
}

static void
start_ranking (Ranking *self)
{
  rsp_set_checked (self->table, TRUE);
  rsp_comparison_rank (self->comparison);
  watch (self);
}

static void
start_tuning (Ranking *self)
{
  rsp_comparison_tune (self->comparison, gtk_adjustment_get_value (self->limit) / 100);
  watch (self);
}

static void
destroyed (Ranking *self)
{
  g_clear_handle_id (&self->ticker, g_source_remove);
}

void
rsp_ranking_add (RspComparison *comparison, GtkWidget *box, GtkWidget *status, const RspForm *panel,
                 GtkWidget *table)
{
  Ranking *self = rsp_widget_state (box, sizeof (Ranking));

  *self = (Ranking){ comparison,      rsp_hbox_new (),
                     rsp_hbox_new (), gtk_progress_bar_new (),
                     .table = table,  .limit = rsp_adjustment_new (USUAL_OVERSHOOT, 0, 30, 0.5) };
  gtk_box_pack_end (GTK_BOX (box), self->buttons, FALSE, FALSE, 0);
  gtk_box_pack_end (GTK_BOX (status), self->progress_box, FALSE, FALSE, 0);

  rsp_pack (self->buttons,
            rsp_button_new (_ ("_Rank all"),
                            _ ("Score all presets and kernels on this region, and show the winner"),
                            G_CALLBACK (start_ranking), self));
  rsp_pack (
      self->buttons,
      rsp_button_new (
          _ ("Tune for th_is photo"),
          _ ("Search Said's kernels for the best score, and show that kernel in place of the worst pane"),
          G_CALLBACK (start_tuning), self));

  GtkWidget *limit = rsp_spin_new (self->limit, 1);

  gtk_entry_set_width_chars (GTK_ENTRY (limit), 4);
  rsp_pack (rsp_form_add (panel, _ ("Overshoot ≤"),
                          _ ("The strongest halo that tuning may choose, before halo control"),
                          limit),
            gtk_label_new ("%"));

  gtk_widget_set_size_request (rsp_pack_wide (self->progress_box, self->bar), 120, -1);
  self->stop = rsp_pack (self->progress_box,
                         rsp_button_new (_ ("Stop"), _ ("Stop the search"),
                                         G_CALLBACK (rsp_runner_cancel), comparison->searcher));
  rsp_widget_reveal (self->progress_box, FALSE);
  g_signal_connect_swapped (self->buttons, "destroy", G_CALLBACK (destroyed), self);
}
