/* Takes a comparison out of the dialog: as layers, as a contact sheet or as CSV. */
#include "ui/compare/export.h"

#include "ui/compare/scores.h"

/* What the panes show, and the original if there is one to compare with. */
typedef struct
{
  int count;
  RspPicture pictures[RSP_MAX_PANES + 1];
  char *captions[RSP_MAX_PANES + 1];
} Exports;

static void
exports_clear (Exports *self)
{
  for (int i = 0; i < self->count; i++)
    {
      rsp_picture_clear (&self->pictures[i]);
      g_free (self->captions[i]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Exports, exports_clear)

static gboolean
add_exhibit (Exports *self, RspPicture picture, char *caption)
{
  self->pictures[self->count] = picture;
  self->captions[self->count++] = caption;
  return picture.image != NULL;
}

static gboolean
collect (Exports *self, const RspComparison *comparison, GError **error)
{
  gboolean has_original = FALSE;

  for (int i = 0; i < comparison->arrangement.count; i++)
    {
      has_original |= rsp_comparison_shows_original (comparison, i);
      if (!add_exhibit (self, rsp_comparison_picture (comparison, i, error),
                        rsp_comparison_caption (comparison, i)))
        return FALSE;
    }
  return has_original || !rsp_trial_is_scored (&comparison->trial)
         || comparison->arrangement.view == RSP_VIEW_DIFFERENCE
         || add_exhibit (self, rsp_trial_original (&comparison->trial, error),
                         g_strdup (_ ("Original")));
}

void
rsp_export_layers (RspComparison *self, const RspSubject *subject)
{
  g_auto (Exports) exports = { 0 };
  g_autoptr (GError) error = NULL;

  if (collect (&exports, self, &error))
    subject->open_as_layers (subject, exports.pictures, (const char *const *) exports.captions,
                             exports.count, &error);
  rsp_comparison_report (self, error);
}

void
rsp_export_sheet (RspComparison *self, const RspSubject *subject)
{
  g_auto (Exports) exports = { 0 };
  g_autoptr (GError) error = NULL;
  g_auto (RspPicture) sheet =
      collect (&exports, self, &error) ? rsp_sheet_new (
          exports.pictures, (const char *const *) exports.captions, exports.count, &error)
                                       : (RspPicture){ 0 };

  if (sheet.image)
    subject->open_as_layers (subject, &sheet, (const char *[]){ _ ("Contact sheet") }, 1, &error);
  rsp_comparison_report (self, error);
}

void
rsp_export_csv (const RspComparison *self, GtkWidget *window)
{
  GtkWidget *chooser = gtk_file_chooser_dialog_new (
      _ ("Export the Table"), GTK_WINDOW (window), GTK_FILE_CHOOSER_ACTION_SAVE, _ ("_Cancel"),
      GTK_RESPONSE_CANCEL, _ ("_Save"), GTK_RESPONSE_OK, NULL);

  gtk_dialog_set_default_response (GTK_DIALOG (chooser), GTK_RESPONSE_OK);
  gtk_file_chooser_set_do_overwrite_confirmation (GTK_FILE_CHOOSER (chooser), TRUE);
  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), "kernels.csv");

  g_autofree char *path = gtk_dialog_run (GTK_DIALOG (chooser)) == GTK_RESPONSE_OK
                              ? gtk_file_chooser_get_filename (GTK_FILE_CHOOSER (chooser))
                              : NULL;
  g_auto (RspScores) scores = rsp_scores_of (self);
  g_autofree char *csv =
      rsp_scores_to_csv ((const char *const *) scores.words, scores.scores, scores.count);
  /* Spreadsheets take a file for UTF-8 only if it has a byte-order mark. */
  g_autofree char *marked = g_strconcat (g_str_is_ascii (csv) ? "" : "\xef\xbb\xbf", csv, NULL);
  g_autoptr (GError) error = NULL;

  gtk_widget_destroy (chooser);
  if (path && !g_file_set_contents (path, marked, -1, &error))
    rsp_show_error (window, error);
}
