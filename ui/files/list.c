/* The list of files. */
#include "ui/files/list.h"

#define RESULT_WIDTH 340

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
  return g_utf8_make_valid (file->done ? _ ("Done") : file->problem ? file->problem : "", -1);
}

void
rsp_file_list_show (const RspFileList *self, guint index)
{
  const RspBatchFile *file = rsp_batch_file (self->batch, index);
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
refill (const RspFileList *self)
{
  gtk_list_store_clear (self->store);
  for (guint i = 0; i < self->batch->files->len; i++)
    rsp_file_list_show (self, i);
  self->changed (self->data);
}

static void
add_chosen (const RspFileList *self, const char *title, GtkFileChooserAction action)
{
  GSList *paths =
      rsp_choose_files (self->view, title, action, action == GTK_FILE_CHOOSER_ACTION_OPEN);
  g_autoptr (GError) error = NULL;

  for (const GSList *path = paths; path && !error; path = path->next)
    (rsp_is_checked (self->recursive) ? rsp_batch_add_tree : rsp_batch_add) (self->batch,
                                                                             path->data, &error);
  g_slist_free_full (paths, g_free);
  refill (self);
  if (error)
    rsp_show_error (self->view, error);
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
  GtkTreeSelection *selection = gtk_tree_view_get_selection (GTK_TREE_VIEW (self->view));
  GList *rows = g_list_reverse (gtk_tree_selection_get_selected_rows (selection, NULL));

  for (const GList *row = rows; row; row = row->next)
    rsp_batch_remove (self->batch, gtk_tree_path_get_indices (row->data)[0]);
  g_list_free_full (rows, (GDestroyNotify) gtk_tree_path_free);
  refill (self);
}

/* What was lost, or why a file was left, is shown whole. */
static void
add_results (GtkWidget *view)
{
  GtkCellRenderer *cell = gtk_cell_renderer_text_new ();

  g_object_set (cell, "wrap-mode", PANGO_WRAP_WORD_CHAR, "wrap-width", RESULT_WIDTH, NULL);
  gtk_tree_view_insert_column_with_attributes (GTK_TREE_VIEW (view), -1, _ ("Result"), cell, "text",
                                               COLUMN_STATE, NULL);
  gtk_tree_view_column_set_min_width (gtk_tree_view_get_column (GTK_TREE_VIEW (view), COLUMN_STATE),
                                      RESULT_WIDTH);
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
  add_results (self->view);
  gtk_tree_view_set_tooltip_column (GTK_TREE_VIEW (self->view), COLUMN_TOOLTIP);
  gtk_tree_selection_set_mode (gtk_tree_view_get_selection (GTK_TREE_VIEW (self->view)),
                               GTK_SELECTION_MULTIPLE);
  rsp_pack_wide (box, rsp_list_frame_new (self->view));
}
