/* The table of scores, and the plot of error against time. */
#include "ui/compare/comparison.h"

#define HEIGHT 170
#define PLOT_WIDTH 270

enum
{
  COLUMN_NAME,
  COLUMN_SNR,
  COLUMN_PSNR,
  COLUMN_RMSE,
  COLUMN_LAE,
  COLUMN_TIME,
  COLUMN_WEIGHT,
  COLUMN_INDEX,
  COLUMNS
};

typedef struct
{
  RspComparison *comparison;
  GtkListStore *store;
  GtkWidget *plot;
} Table;

static void
add_entry (RspComparison *comparison, const RspEntry *entry)
{
  char *name = rsp_comparison_name (comparison, &entry->contender);

  /* A kernel that is in a pane has its row already. */
  if (comparison->entries->len >= (guint) comparison->count
      && g_ptr_array_find_with_equal_func (comparison->names, name, g_str_equal, NULL))
    {
      g_free (name);
      return;
    }
  g_array_append_vals (comparison->entries, entry, 1);
  g_ptr_array_add (comparison->names, name);
}

RspScore *
rsp_table_scores (const RspComparison *comparison)
{
  RspScore *scores = g_new (RspScore, comparison->entries->len + 1);

  for (guint i = 0; i < comparison->entries->len; i++)
    scores[i] = g_array_index (comparison->entries, RspEntry, i).score;
  return scores;
}

static void
refill (gpointer data)
{
  const Table *self = data;
  RspComparison *comparison = self->comparison;

  g_array_set_size (comparison->entries, 0);
  g_ptr_array_set_size (comparison->names, 0);
  for (const RspPane *pane = comparison->panes; pane < comparison->panes + comparison->count;
       pane++)
    if (pane->fresh)
      add_entry (comparison, &(RspEntry){ pane->contender, pane->score });
  for (guint i = 0; i < comparison->ranked->len; i++)
    add_entry (comparison, &g_array_index (comparison->ranked, RspEntry, i));

  g_autofree RspScore *scores = rsp_table_scores (comparison);
  const int count = (int) comparison->entries->len;

  gtk_list_store_clear (self->store);
  for (int i = 0; i < count; i++)
    {
      const gboolean best =
          !isnan (scores[i].snr) && rsp_score_is_best_trade_off (scores, count, i);

      gtk_list_store_insert_with_values (
          self->store, NULL, i, COLUMN_NAME, comparison->names->pdata[i], COLUMN_SNR, scores[i].snr,
          COLUMN_PSNR, scores[i].psnr, COLUMN_RMSE, scores[i].rmse, COLUMN_LAE, scores[i].lae,
          COLUMN_TIME, 1000 * scores[i].seconds, COLUMN_WEIGHT,
          best ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL, COLUMN_INDEX, i, -1);
    }
  gtk_widget_queue_draw (self->plot);
}

static void
draw_plot (const RspCanvas *canvas, gpointer data)
{
  const RspComparison *comparison = data;
  g_autofree RspScore *scores = rsp_table_scores (comparison);

  rsp_draw_set_colour (canvas->cr, canvas->ink, 0.7);
  if (!rsp_trial_is_scored (&comparison->trial))
    rsp_draw_text (canvas->cr, _ ("Scores need a true reference.\nShow an experiment to get them."),
                   11, (RspPoint){ canvas->width / 2, canvas->height / 2 }, (RspPoint){ 0.5, 0.5 });
  else if (comparison->entries->len)
    rsp_draw_trade_off (canvas, (const char *const *) comparison->names->pdata, scores,
                        (int) comparison->entries->len);
}

static void
format_number (GtkTreeViewColumn *view G_GNUC_UNUSED, GtkCellRenderer *cell, GtkTreeModel *model,
               GtkTreeIter *row, gpointer data)
{
  const int column = GPOINTER_TO_INT (data), digits = column == COLUMN_TIME   ? 1
                                                      : column <= COLUMN_PSNR ? 2
                                                                              : 4;
  double value;

  gtk_tree_model_get (model, row, column, &value, -1);

  g_autofree char *text = isnan (value)   ? g_strdup ("")
                          : isinf (value) ? g_strdup ("∞")
                                          : g_strdup_printf ("%.*f", digits, value);

  g_object_set (cell, "text", text, NULL);
}

static void
add_columns (GtkTreeView *view)
{
  const char *const titles[] = { _ ("Kernel"), "SNR", "PSNR", "RMSE", _ ("Largest"), _ ("ms") };

  for (int i = 0; i < RSP_COUNT (titles); i++)
    {
      GtkCellRenderer *cell = gtk_cell_renderer_text_new ();
      GtkTreeViewColumn *column =
          gtk_tree_view_column_new_with_attributes (titles[i], cell, "weight", COLUMN_WEIGHT, NULL);

      if (i == COLUMN_NAME)
        gtk_tree_view_column_add_attribute (column, cell, "text", COLUMN_NAME);
      else
        gtk_tree_view_column_set_cell_data_func (column, cell, format_number, GINT_TO_POINTER (i),
                                                 NULL);
      g_object_set (cell, "xalign", i == COLUMN_NAME ? 0.0 : 1.0, "ypad", 1, NULL);
      if (i == COLUMN_NAME)
        g_object_set (cell, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", 12, NULL);
      g_object_set (column, "sort-column-id", i, "expand", i == COLUMN_NAME, "alignment",
                    i == COLUMN_NAME ? 0.0 : 1.0, NULL);
      gtk_tree_view_append_column (view, column);
    }
}

static void
row_activated (const Table *self, GtkTreePath *path)
{
  GtkTreeIter row;
  int index;

  gtk_tree_model_get_iter (GTK_TREE_MODEL (self->store), &row, path);
  gtk_tree_model_get (GTK_TREE_MODEL (self->store), &row, COLUMN_INDEX, &index, -1);

  const RspContender contender =
      g_array_index (self->comparison->entries, RspEntry, index).contender;

  rsp_panes_enter (self->comparison, &contender);
}

GtkWidget *
rsp_table_new (RspComparison *comparison)
{
  GtkWidget *box = rsp_hbox_new (),
            *scroller = rsp_pack_wide (box, gtk_scrolled_window_new (NULL, NULL));
  Table *self = rsp_widget_state (box, sizeof (Table));

  self->comparison = comparison;
  self->store =
      gtk_list_store_new (COLUMNS, G_TYPE_STRING, G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_DOUBLE,
                          G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_INT, G_TYPE_INT);
  self->plot = rsp_pack (box, rsp_area_new (PLOT_WIDTH, HEIGHT, draw_plot, comparison));

  GtkWidget *view = gtk_tree_view_new_with_model (GTK_TREE_MODEL (self->store));

  g_object_unref (self->store);
  add_columns (GTK_TREE_VIEW (view));
  gtk_tree_sortable_set_sort_column_id (GTK_TREE_SORTABLE (self->store), COLUMN_SNR,
                                        GTK_SORT_DESCENDING);
  gtk_tree_view_set_enable_search (GTK_TREE_VIEW (view), FALSE);
  gtk_widget_set_tooltip_text (
      view,
      _ ("SNR and PSNR are in dB; RMSE and the largest error are fractions of the range. The best trade-offs are bold. Double-click a row to put it into the chosen pane"));
  g_signal_connect_swapped (view, "row-activated", G_CALLBACK (row_activated), self);
  gtk_scrolled_window_set_policy (GTK_SCROLLED_WINDOW (scroller), GTK_POLICY_AUTOMATIC,
                                  GTK_POLICY_AUTOMATIC);
  gtk_scrolled_window_set_shadow_type (GTK_SCROLLED_WINDOW (scroller), GTK_SHADOW_IN);
  gtk_container_add (GTK_CONTAINER (scroller), view);
  rsp_listeners_add (&comparison->pane_listeners, refill, self);
  return box;
}
