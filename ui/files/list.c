/* The list of files. */
#include "ui/files/list.h"

#define RESULT_WIDTH 170

enum
{
  COLUMN_NAME,
  COLUMN_STATE,
  COLUMN_TOOLTIP
};

static char *
state_of (const RspBatchFile *file)
{
  if (file->done && file->warning)
    return g_strdup_printf (_ ("Done, without %s"), file->warning);

  /* The list names the file already, and its folder would hide the cause. */
  g_autoptr (GString) problem = g_string_new (file->problem ? file->problem : file->refusal);
  g_autofree char *name = g_path_get_basename (file->path);

  if (file->target)
    g_string_replace (problem, file->target, name, 0);
  g_string_replace (problem, file->path, name, 0);
  return g_utf8_make_valid (file->done ? _ ("Done") : problem->str, -1);
}

static void
show_row (const RspFileList *self, guint index)
{
  const RspBatchFile *file = rsp_batch_file (&self->exporting->batch, index);
  g_autofree char *name = g_filename_display_basename (file->path);
  g_autofree char *path = g_filename_display_name (file->path);
  g_autofree char *state = state_of (file);
  g_autofree char *tooltip = g_markup_printf_escaped ("%s%s%s", path, *state ? "\n" : "", state);
  GtkTreeIter row;

  if (!gtk_tree_model_iter_nth_child (GTK_TREE_MODEL (self->store), &row, NULL, (int) index))
    gtk_list_store_append (self->store, &row);
  gtk_list_store_set (self->store, &row, COLUMN_NAME, name, COLUMN_STATE,
                      g_strdelimit (state, "\n", ' '), COLUMN_TOOLTIP, tooltip, -1);
}

static void
show_file (gpointer data, guint index)
{
  const RspFileList *self = data;

  show_row (self, index);
  self->changed (self->data);
}

static GArray *
selected_indices (const RspFileList *self)
{
  GList *rows = gtk_tree_selection_get_selected_rows (
      gtk_tree_view_get_selection (GTK_TREE_VIEW (self->view)), NULL);
  GArray *indices = g_array_new (FALSE, FALSE, sizeof (guint));

  for (const GList *row = rows; row; row = row->next)
    g_array_append_vals (indices, gtk_tree_path_get_indices (row->data), 1);
  g_list_free_full (rows, (GDestroyNotify) gtk_tree_path_free);
  return indices;
}

const RspBatchFile *
rsp_file_list_chosen (const RspFileList *self)
{
  g_autoptr (GArray) indices = selected_indices (self);
  const guint index = indices->len ? g_array_index (indices, guint, 0) : 0;

  return index < self->exporting->batch.files->len ? rsp_batch_file (&self->exporting->batch, index)
                                                   : NULL;
}

static void
refill (const RspFileList *self)
{
  gtk_list_store_clear (self->store);
  for (guint i = 0; i < self->exporting->batch.files->len; i++)
    show_row (self, i);
  self->changed (self->data);
}

static void
add_chosen (const RspFileList *self, const char *title, GtkFileChooserAction action)
{
  GSList *paths =
      rsp_choose_files (self->view, title, action, action == GTK_FILE_CHOOSER_ACTION_OPEN);

  rsp_exporting_add (self->exporting, paths, rsp_is_checked (self->recursive));
  g_slist_free_full (paths, g_free);
  refill (self);
}

static void
add_files (const RspFileList *self)
{
  add_chosen (self, _ ("Add Files"), GTK_FILE_CHOOSER_ACTION_OPEN);
}

static void
add_folder (const RspFileList *self)
{
  add_chosen (self, _ ("Add a Folder"), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER);
}

static void
remove_selected (const RspFileList *self)
{
  g_autoptr (GArray) indices = selected_indices (self);

  rsp_exporting_remove (self->exporting, indices);
  refill (self);
}

/* Until a result is made, its size in pixels is what the export would give. */
static RspFacts
facts_of_result (const RspExporting *exporting, const RspBatchFile *file)
{
  RspRect scaled, frame;

  if (file->done)
    return file->result;
  return !exporting->problem && file->source.width
                 && rsp_size_lay_out (&exporting->size, file->source.width, file->source.height,
                                      &scaled, &frame, NULL)
             ? (RspFacts){ frame.width, frame.height, 0 }
             : (RspFacts){ 0 };
}

static void
show_facts (GtkTreeViewColumn *column, GtkCellRenderer *cell, GtkTreeModel *model, GtkTreeIter *row,
            gpointer data)
{
  const RspFileList *self = data;
  GtkTreePath *path = gtk_tree_model_get_path (model, row);
  const guint index = gtk_tree_path_get_indices (path)[0];

  gtk_tree_path_free (path);
  if (index >= self->exporting->batch.files->len)
    return;

  const RspBatchFile *file = rsp_batch_file (&self->exporting->batch, index);
  const RspFacts facts = column == gtk_tree_view_get_column (GTK_TREE_VIEW (self->view), 1)
                             ? file->source
                             : facts_of_result (self->exporting, file);
  g_autofree char *bytes =
      facts.bytes ? g_format_size_full (facts.bytes, G_FORMAT_SIZE_IEC_UNITS) : NULL;
  g_autofree char *pixels =
      facts.width ? g_strdup_printf ("%d × %d", facts.width, facts.height) : NULL;
  g_autofree char *text = g_strjoin (", ", pixels ? pixels : bytes, pixels ? bytes : NULL, NULL);

  g_object_set (cell, "text", text, NULL);
}

static void
add_facts (RspFileList *self, const char *title)
{
  GtkCellRenderer *cell =
      g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "width-chars", 25, "xpad", RSP_SPACING, NULL);

  gtk_tree_view_insert_column_with_data_func (GTK_TREE_VIEW (self->view), -1, title, cell,
                                              show_facts, self, NULL);
}

/* What was lost, or why a file was left, is shown whole. */
static void
add_results (GtkWidget *view)
{
  GtkCellRenderer *cell = gtk_cell_renderer_text_new ();

  g_object_set (cell, "wrap-mode", PANGO_WRAP_WORD_CHAR, "wrap-width", RESULT_WIDTH, NULL);

  GtkTreeViewColumn *column =
      gtk_tree_view_column_new_with_attributes (_ ("Result"), cell, "text", COLUMN_STATE, NULL);

  gtk_tree_view_column_set_min_width (column, RESULT_WIDTH);
  gtk_tree_view_append_column (GTK_TREE_VIEW (view), column);
}

void
rsp_file_list_add (RspFileList *self, GtkWidget *box)
{
  self->buttons = rsp_pack (box, rsp_hbox_new ());
  self->store = gtk_list_store_new (3, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING);
  self->view = gtk_tree_view_new_with_model (GTK_TREE_MODEL (self->store));
  g_object_unref (self->store);
  rsp_pack (self->buttons, rsp_button_new (_ ("_Add Files…"), _ ("Any that GIMP can open"),
                                           G_CALLBACK (add_files), self));
  rsp_pack (self->buttons, rsp_button_new (_ ("Add _Folder…"), _ ("All the pictures in it"),
                                           G_CALLBACK (add_folder), self));
  self->recursive = rsp_pack (
      self->buttons,
      rsp_check_new (
          _ ("With subfolders"),
          _ ("Add Folder takes the folders within it too, and the results repeat their tree"),
          FALSE, NULL, NULL));
  rsp_pack (self->buttons, rsp_button_new (_ ("Remove"), _ ("Take the selected files off the list"),
                                           G_CALLBACK (remove_selected), self));
  rsp_list_add_text (self->view, _ ("File"), COLUMN_NAME, TRUE);
  add_facts (self, _ ("Before"));
  add_facts (self, _ ("After"));
  add_results (self->view);
  gtk_tree_view_set_tooltip_column (GTK_TREE_VIEW (self->view), COLUMN_TOOLTIP);
  gtk_tree_selection_set_mode (gtk_tree_view_get_selection (GTK_TREE_VIEW (self->view)),
                               GTK_SELECTION_MULTIPLE);
  g_signal_connect_swapped (gtk_tree_view_get_selection (GTK_TREE_VIEW (self->view)), "changed",
                            G_CALLBACK (self->changed), self->data);
  rsp_listeners_add (&self->exporting->listeners, (RspChangedFunc) gtk_widget_queue_draw,
                     self->view);
  self->exporting->show_file = show_file;
  self->exporting->view = self;
  rsp_pack_wide (box, rsp_list_frame_new (self->view));
}
