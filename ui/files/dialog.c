/* The Scale Files dialog. Its controls spell an export. It stays open after a run, to show what failed. */
#include "core/options/parse.h"
#include "core/system.h"
#include "ui/dialogs/window.h"
#include "ui/files/file-rows.h"
#include "ui/files/list.h"
#include "ui/files/recall.h"
#include "ui/files/saved.h"
#include "ui/files/size-rows.h"
#include "ui/files/thumbnail.h"
#include "ui/tuner/tuner.h"

#define WIDTH 1180
#define HEIGHT 704
/* It leaves the sliders room beside their numbers. */
#define PANEL_WIDTH 440

typedef struct
{
  RspWindow window;
  RspExporting exporting;
  RspTuning tuning;
  RspFileList list;
  RspThumbnail *thumbnail;
  RspSizeRows *size;
  RspFileRows *files;
  GtkWidget *progress, *problem;
  gboolean showing; /* the controls are being set, or are gone */
} Files;

static gboolean
may_enlarge (const RspSize *size)
{
  return size->way != RSP_ONLY_SHRINK
         && (size->percent[0] == 0 || MAX (size->percent[0], size->percent[1]) > 100);
}

static void
read_controls (gpointer data)
{
  Files *self = data;

  if (self->showing)
    return;

  g_autofree char *pairs = rsp_options_print (&self->tuning.options);
  RspExport *export = rsp_export_new ();

  rsp_size_rows_read (self->size, export);
  rsp_file_rows_read (self->files, export);
  rsp_export_set (export, "options", pairs);
  rsp_export_set (export, "recursive",
                  rsp_is_checked (self->list.recursive)
                          && (rsp_export_get (export, "subfolder")
                              || rsp_export_get (export, "out-dir")
                              || rsp_export_get (export, "suffix"))
                      ? "yes"
                      : NULL);
  rsp_exporting_set (&self->exporting, export);
  rsp_tuning_set_situation (&self->tuning,
                            (RspSituation){ may_enlarge (&self->exporting.size), TRUE,
                                            .covers = TRUE, .each_way = TRUE });
}

/* One that was written by hand may give its options as flags. */
static RspOptions
options_of (RspExport *export)
{
  g_autoptr (GString) pairs = g_string_new (rsp_export_get (export, "options"));
  g_autoptr (GList) flags = g_hash_table_get_keys (export);
  RspOptions options;

  for (const GList *flag = flags; flag; flag = flag->next)
    if (rsp_option_find (flag->data, RSP_USE_SCALE) || strcmp (flag->data, "preset") == 0)
      g_string_append_printf (pairs, " %s=%s", (const char *) flag->data,
                              rsp_export_get (export, flag->data));
  return rsp_options_parse (&options, RSP_USE_SCALE, NULL, pairs->str, NULL)
             ? options
             : rsp_first_options (RSP_USE_SCALE);
}

static void
take_export (gpointer data, RspExport *taken)
{
  Files *self = data;
  g_autoptr (RspExport) export = taken;
  const RspOptions options = options_of (export);

  self->showing = TRUE;
  rsp_size_rows_show (self->size, export);
  rsp_file_rows_show (self->files, export);
  rsp_set_checked (self->list.recursive, rsp_export_is_on (export, "recursive"));
  rsp_tuning_set (&self->tuning, &options);
  self->showing = FALSE;
  read_controls (self);
}

static void
show (gpointer data)
{
  const Files *self = data;

  if (!self->thumbnail)
    return;

  const RspExporting *exporting = &self->exporting;
  const RspBatchFile *chosen = rsp_file_list_chosen (&self->list);
  const RspBatchCounts counts = rsp_batch_count (&exporting->batch);
  const int count = (int) exporting->batch.files->len;
  const gboolean busy = rsp_exporting_is_busy (exporting);
  GtkDialog *dialog = GTK_DIALOG (self->window.dialog);
  g_autofree char *text = g_strdup_printf (_ ("Files: %d. Done: %d. Skipped: %d. Failed: %d."),
                                           count, counts.done, counts.skipped, counts.failed);

  g_object_set (self->progress, "text", text, "show-text", TRUE, "fraction",
                (double) (counts.done + counts.skipped + counts.failed) / MAX (count, 1), NULL);
  gtk_widget_set_sensitive (self->window.panel.box, !busy);
  gtk_widget_set_sensitive (self->list.buttons, !busy);
  gtk_dialog_set_response_sensitive (dialog, GTK_RESPONSE_OK,
                                     count > 0 && !busy && !exporting->problem);
  rsp_button_relabel (gtk_dialog_get_widget_for_response (dialog, GTK_RESPONSE_CLOSE),
                      busy ? _ ("_Cancel") : _ ("_Close"));
  rsp_note_set (self->problem, exporting->problem ? exporting->problem->message : NULL);
  rsp_file_thumbnail_show (self->thumbnail, chosen ? chosen->path : NULL);
}

static void
move_anchor (gpointer data, RspPoint anchor)
{
  rsp_size_rows_set_anchor (((Files *) data)->size, anchor);
}

static void
build (Files *self)
{
  const RspForm *panel = &self->window.panel, more = { rsp_vbox_new (), panel->labels };

  self->list = (RspFileList){ &self->exporting, show, .data = self };
  rsp_file_list_add (&self->list, self->window.main);
  rsp_control_watch (self->list.recursive, G_CALLBACK (read_controls), self);

  RspThumbnail *thumbnail =
      rsp_file_thumbnail_add (&self->exporting, self->window.main, move_anchor, self);

  self->problem = rsp_pack (self->window.main, rsp_note_new ());
  self->progress = rsp_pack (self->window.main, gtk_progress_bar_new ());
  gtk_widget_set_size_request (panel->box, PANEL_WIDTH, -1);
  rsp_saved_exports_add (&self->exporting, panel, take_export, self);
  self->size = rsp_size_rows_add (panel, &more, read_controls, self);
  self->files = rsp_file_rows_add (panel, &more, read_controls, self);
  rsp_form_fold (panel, _ ("_More choices"), &more);
  rsp_pack (panel->box, rsp_separator_new ());
  rsp_tuner_add (&self->tuning, panel, RSP_FOLD_KERNEL);
  gtk_dialog_add_buttons (GTK_DIALOG (self->window.dialog), _ ("_Close"), GTK_RESPONSE_CLOSE,
                          _ ("_Scale"), GTK_RESPONSE_OK, NULL);
  gtk_dialog_set_default_response (GTK_DIALOG (self->window.dialog), GTK_RESPONSE_OK);
  rsp_listeners_add (&self->tuning.listeners, read_controls, self);
  rsp_listeners_add (&self->exporting.listeners, show, self);
  self->thumbnail = thumbnail;
}

/* While files are being converted, closing only stops that. */
static void
converse (Files *self)
{
  for (;;)
    if (rsp_window_run (&self->window) == GTK_RESPONSE_OK)
      {
        rsp_files_remember (self->exporting.export);
        rsp_exporting_start (&self->exporting);
      }
    else if (rsp_exporting_is_busy (&self->exporting))
      rsp_exporting_stop (&self->exporting);
    else
      return;
}

void
rsp_files_dialog_run (const RspSubject *subject, const RspCodec *codec)
{
  const RspOptions options = rsp_first_options (RSP_USE_SCALE);
  g_autofree char *program = rsp_system_find_program ("bin", "respline");
  Files self = { rsp_window_new (subject, subject->title, WIDTH, HEIGHT), .showing = TRUE };

  rsp_exporting_init (&self.exporting, program, codec);
  rsp_tuning_init (&self.tuning, &options, FALSE);
  build (&self);
  take_export (&self, rsp_files_recall ());
  converse (&self);
  gtk_widget_hide (self.window.dialog);
  self.showing = TRUE;
  rsp_listeners_dismiss (&self.tuning.listeners);
  rsp_listeners_dismiss (&self.exporting.listeners);
  rsp_exporting_stop (&self.exporting);
  rsp_file_thumbnail_free (g_steal_pointer (&self.thumbnail));
  rsp_window_close (&self.window);
  rsp_tuning_clear (&self.tuning);
  rsp_exporting_clear (&self.exporting);
}
