/* The list of layers. As in GIMP's own, the top one comes first. */
#include "ui/align/list.h"

#define HEIGHT 140

enum
{
  COLUMN_NAME,
  COLUMN_SHIFT,
  COLUMN_ANGLE,
  COLUMN_SCALE,
  COLUMN_ESTIMATOR,
  COLUMN_VERDICT,
  COLUMNS
};

typedef struct
{
  RspAligning *aligning;
  GtkListStore *store;
  GtkTreeSelection *selection;
} List;

/* Adding zero takes the sign from what rounds to none. */
static double
rounded (double value, int digits)
{
  return round (value * pow (10, digits)) / pow (10, digits) + 0.0;
}

/* Also the other way round. */
static int
row_of (const List *self, int layer)
{
  return (int) self->aligning->stack->layers->len - 1 - layer;
}

static void
show (gpointer data)
{
  const List *self = data;

  for (int layer = 0; row_of (self, layer) >= 0; layer++)
    {
      RspMove move;
      GtkTreeIter row;
      const gboolean moves = rsp_aligning_move (self->aligning, layer, &move);
      g_autofree char *shift = moves ? g_strdup_printf ("%+.2f  %+.2f", rounded (move.shift.x, 2),
                                                        rounded (move.shift.y, 2))
                                     : NULL;
      g_autofree char *angle = moves ? g_strdup_printf ("%+.3f°", rounded (move.degrees, 3)) : NULL;
      g_autofree char *scale = moves ? g_strdup_printf ("%.2f%%", 100 * move.scale) : NULL;

      gtk_tree_model_iter_nth_child (GTK_TREE_MODEL (self->store), &row, NULL,
                                     row_of (self, layer));
      gtk_list_store_set (self->store, &row, COLUMN_SHIFT, shift, COLUMN_ANGLE, angle, COLUMN_SCALE,
                          scale, COLUMN_ESTIMATOR, rsp_aligning_estimator (self->aligning, layer),
                          COLUMN_VERDICT, rsp_aligning_verdict (self->aligning, layer), -1);
      if (layer == self->aligning->shown)
        gtk_tree_selection_select_iter (self->selection, &row);
    }
}

static void
selection_changed (const List *self)
{
  GList *rows = gtk_tree_selection_get_selected_rows (self->selection, NULL);

  if (rows)
    rsp_aligning_show (self->aligning, row_of (self, gtk_tree_path_get_indices (rows->data)[0]));
  g_list_free_full (rows, (GDestroyNotify) gtk_tree_path_free);
}

GtkWidget *
rsp_align_list_new (RspAligning *aligning)
{
  const char *const titles[COLUMNS] = { _ ("Layer"), _ ("Shift"),    _ ("Angle"),
                                        _ ("Scale"), _ ("Found by"), _ ("Verdict") };
  GtkListStore *store = gtk_list_store_new (COLUMNS, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING,
                                            G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING);
  GtkWidget *view = gtk_tree_view_new_with_model (GTK_TREE_MODEL (store)),
            *frame = rsp_list_frame_new (view);
  List *self = rsp_widget_state (frame, sizeof (List));

  *self = (List){ aligning, store, gtk_tree_view_get_selection (GTK_TREE_VIEW (view)) };
  g_object_unref (store);
  gtk_tree_view_set_tooltip_column (GTK_TREE_VIEW (view), COLUMN_VERDICT);
  for (int i = 0; i < COLUMNS; i++)
    rsp_list_add_text (view, titles[i], i, i == COLUMN_VERDICT);
  for (int layer = 0; row_of (self, layer) >= 0; layer++)
    {
      const char *name = rsp_aligning_layer (aligning, layer)->name;
      g_autofree char *start = g_utf8_substring (name, 0, MIN (g_utf8_strlen (name, -1), 24));

      gtk_list_store_insert_with_values (store, NULL, 0, COLUMN_NAME, start, -1);
    }
  gtk_widget_set_size_request (frame, -1, HEIGHT);
  g_signal_connect_swapped (self->selection, "changed", G_CALLBACK (selection_changed), self);
  rsp_listeners_add (&aligning->listeners, show, self);
  return frame;
}
