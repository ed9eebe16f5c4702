/* Takes a comparison out of the dialog: as layers, as a contact sheet or as CSV. */
#include "ui/compare/export.h"

#include "ui/compare/standings.h"

/* What the panes show, and the original if there is one to compare with. */
typedef struct
{
  int count;
  RspPicture pictures[RSP_MAX_PANES + 1];
  char *captions[RSP_MAX_PANES + 1];
} Exhibits;

static void
exhibits_clear (Exhibits *self)
{
  for (int i = 0; i < self->count; i++)
    {
      rsp_picture_clear (&self->pictures[i]);
      g_free (self->captions[i]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Exhibits, exhibits_clear)

static gboolean
add_exhibit (Exhibits *self, RspPicture picture, char *caption)
{
  self->pictures[self->count] = picture;
  self->captions[self->count++] = caption;
  return picture.image != NULL;
}

static gboolean
collect (Exhibits *self, const RspComparison *comparison, GError **error)
{
  for (int i = 0; i < comparison->arrangement.count; i++)
    {
      const RspEntry *entry = &comparison->panes[i].entry;
      g_autofree char *label = rsp_tuning_label (&comparison->tuning, &entry->contender);

      if (!add_exhibit (self, rsp_comparison_picture (comparison, i, error),
                        rsp_caption (label, &entry->score)))
        return FALSE;
    }
  return !rsp_trial_is_scored (&comparison->trial)
         || comparison->arrangement.view == RSP_VIEW_DIFFERENCE
         || add_exhibit (self, rsp_trial_original (&comparison->trial, error),
                         g_strdup (_ ("Original")));
}

void
rsp_export_layers (RspComparison *self, const RspSubject *subject)
{
  g_auto (Exhibits) exhibits = { 0 };
  g_autoptr (GError) error = NULL;

  if (collect (&exhibits, self, &error))
    subject->open_as_layers (subject, exhibits.pictures, (const char *const *) exhibits.captions,
                             exhibits.count, &error);
  rsp_comparison_report (self, error);
}

void
rsp_export_sheet (RspComparison *self, const RspSubject *subject)
{
  g_auto (Exhibits) exhibits = { 0 };
  g_autoptr (GError) error = NULL;
  g_auto (RspPicture) sheet =
      collect (&exhibits, self, &error) ? rsp_sheet_new (
          exhibits.pictures, (const char *const *) exhibits.captions, exhibits.count, &error)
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
  g_auto (RspStandings) standings = rsp_standings_of (self);
  g_autofree char *csv =
      rsp_scores_to_csv ((const char *const *) standings.words, standings.scores, standings.count);
  /* Spreadsheets take a file for UTF-8 only if it has a byte-order mark. */
  g_autofree char *marked = g_strconcat (g_str_is_ascii (csv) ? "" : "\xef\xbb\xbf", csv, NULL);
  g_autoptr (GError) error = NULL;

  gtk_widget_destroy (chooser);
  if (path && !g_file_set_contents (path, marked, -1, &error))
    rsp_show_error (window, error);
}
