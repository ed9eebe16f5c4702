/* The table of scores, and the plot of error against time. */
#include "ui/compare/table.h"

#include "ui/area.h"
#include "ui/compare/scores.h"

#define HEIGHT 180
#define PLOT_WIDTH 360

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
  COLUMN_TOOLTIP,
  COLUMNS
};

typedef struct
{
  RspComparison *comparison;
  RspScores scores;
  GtkListStore *store;
  GtkWidget *plot;
} Table;

static void
table_free (gpointer data)
{
  rsp_scores_clear (&((Table *) data)->scores);
  g_free (data);
}

static void
refill (gpointer data)
{
  Table *self = data;
  RspScores *scores = &self->scores;

  gtk_list_store_clear (self->store);
  rsp_scores_clear (scores);
  *scores = rsp_scores_of (self->comparison);
  for (int i = 0; i < scores->count; i++)
    {
      const RspScore *score = &scores->scores[i];
      const gboolean best =
          !isnan (score->snr) && rsp_score_is_best_trade_off (scores->scores, scores->count, i);
      g_autofree char *spelling = rsp_resampler_spelling (&scores->resamplers[i]);
      g_autofree char *tooltip = g_markup_printf_escaped (
          "<tt>%s</tt>\n\n%s", spelling,
          _ ("SNR and PSNR are in dB; RMSE and the largest error are fractions of the range. The best trade-offs are bold. Double-click a row to put it into the chosen pane"));

      gtk_list_store_insert_with_values (
          self->store, NULL, i, COLUMN_NAME, scores->labels[i], COLUMN_SNR, score->snr, COLUMN_PSNR,
          score->psnr, COLUMN_RMSE, score->rmse, COLUMN_LAE, score->lae, COLUMN_TIME,
          1000 * score->seconds, COLUMN_WEIGHT, best ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL,
          COLUMN_INDEX, i, COLUMN_TOOLTIP, tooltip, -1);
    }
  gtk_widget_queue_draw (self->plot);
}

static void
draw_plot (const RspCanvas *canvas, gpointer data)
{
  const Table *self = data;

  if (rsp_trial_is_scored (&self->comparison->trial) && self->scores.count)
    rsp_draw_trade_off (canvas, (const char *const *) self->scores.labels, self->scores.scores,
                        self->scores.count);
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
      g_object_set (cell, "xalign", i == COLUMN_NAME ? 0.0 : 1.0, "ypad", 1, "xpad", 5, NULL);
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

  const RspResampler resampler = self->scores.resamplers[index];

  rsp_comparison_enter (self->comparison, &resampler);
}

GtkWidget *
rsp_table_new (RspComparison *comparison)
{
  GtkWidget *box = rsp_hbox_new ();
  Table *self = g_new0 (Table, 1);

  g_object_set_data_full (G_OBJECT (box), "table", self, table_free);
  self->comparison = comparison;
  self->store =
      gtk_list_store_new (COLUMNS, G_TYPE_STRING, G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_DOUBLE,
                          G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_INT, G_TYPE_INT, G_TYPE_STRING);

  GtkWidget *view = gtk_tree_view_new_with_model (GTK_TREE_MODEL (self->store));

  g_object_unref (self->store);
  add_columns (GTK_TREE_VIEW (view));
  gtk_tree_sortable_set_sort_column_id (GTK_TREE_SORTABLE (self->store), COLUMN_SNR,
                                        GTK_SORT_DESCENDING);
  gtk_tree_view_set_tooltip_column (GTK_TREE_VIEW (view), COLUMN_TOOLTIP);
  g_signal_connect_swapped (view, "row-activated", G_CALLBACK (row_activated), self);
  rsp_pack_wide (box, rsp_list_frame_new (view));
  self->plot = rsp_pack (box, rsp_area_new (PLOT_WIDTH, HEIGHT, draw_plot, self));
  rsp_listeners_add (&comparison->listeners, refill, self);
  return box;
}
