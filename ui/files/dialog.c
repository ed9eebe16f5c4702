/* The Scale Files dialog. It stays open after a run, to show what failed. */
#include "ui/dialogs/window.h"
#include "ui/files/list.h"
#include "ui/scale/sizing.h"
#include "ui/settings.h"
#include "ui/tuner/tuner.h"

#define NAME "files"
#define WIDTH 960
#define HEIGHT 520

/* The names are extensions. */
static const RspChoice formats[] = {
  { "", N_ ("As each source") }, { ".jpg", "JPEG" }, { ".png", "PNG" }, { ".tif", "TIFF" },
  { ".webp", "WebP" },           { NULL, NULL }
};

typedef struct
{
  RspScaleFileFunc scale_file;
  RspWindow window;
  RspBatch batch;
  RspFileList list;
  RspTuning tuning;
  GtkAdjustment *sides[2];
  GtkWidget *shape, *enlarges, *format, *folder, *replaces, *progress;
  RspScaleChoice choice; /* of the present run */
  gboolean stopped;
} Files;

static void
choose_folder (const Files *self)
{
  GSList *paths = rsp_choose_files (self->folder, _ ("Folder for the Results"),
                                    GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, FALSE);
  g_autofree char *name = paths ? g_filename_display_name (paths->data) : NULL;

  if (name)
    gtk_entry_set_text (GTK_ENTRY (self->folder), name);
  g_slist_free_full (paths, g_free);
}

static GtkWidget *
remembered_check (const RspForm *form, const char *key, const char *label, const char *tooltip)
{
  GtkWidget *check =
      rsp_check_new (label, NULL, rsp_setting_get_number (NAME, key, 0, 1, 0) > 0, NULL, NULL);

  rsp_form_add (form, "", tooltip, check);
  return check;
}

static void
follow_size (Files *self)
{
  rsp_tuning_set_situation (
      &self->tuning, (RspSituation){ rsp_is_checked (self->enlarges), TRUE, .covers = TRUE });
}

static void
add_size (Files *self, const RspForm *panel)
{
  self->sides[0] =
      rsp_adjustment_new (rsp_setting_get_number (NAME, "width", 1, GIMP_MAX_IMAGE_SIZE, 1920), 1,
                          GIMP_MAX_IMAGE_SIZE, 1);
  self->sides[1] =
      rsp_adjustment_new (rsp_setting_get_number (NAME, "height", 1, GIMP_MAX_IMAGE_SIZE, 1920), 1,
                          GIMP_MAX_IMAGE_SIZE, 1);
  rsp_form_add_pair (panel, _ ("Si_ze"), _ ("Width and height"), self->sides, 0, _ ("px"));
  self->shape = rsp_combo_new (NULL);
  for (int shape = 0; shape < RSP_SHAPE_KEEP; shape++)
    rsp_combo_append (self->shape, _ (rsp_shapes[shape].label));
  rsp_combo_set (self->shape,
                 (int) rsp_setting_get_number (NAME, "shape", 0, RSP_SHAPE_STRETCH, 0));
  rsp_form_add (panel, _ ("Shape"),
                _ ("What happens where the size has other proportions than the picture"),
                self->shape);
  self->enlarges = remembered_check (panel, "enlarges", _ ("Enlarge smaller pictures"),
                                     _ ("Otherwise they keep their size"));
}

static void
add_target (Files *self, const RspForm *panel)
{
  g_autofree char *folder = rsp_setting_get (NAME, "folder", _ ("scaled"));

  self->format = rsp_combo_new (formats);
  rsp_combo_set (self->format,
                 (int) rsp_setting_get_number (NAME, "format", 0, RSP_COUNT (formats) - 2, 0));
  rsp_form_add (panel, _ ("Format"), _ ("GIMP's exporter writes it, with its default settings"),
                self->format);
  self->folder = g_object_new (GTK_TYPE_ENTRY, "text", folder, "activates-default", TRUE, NULL);
  rsp_pack (rsp_form_add (panel, _ ("I_nto"),
                          _ ("A folder for the results. A name alone is made beside each source"),
                          self->folder),
            rsp_icon_button_new (GIMP_ICON_DOCUMENT_OPEN, _ ("Choose the folder"),
                                 G_CALLBACK (choose_folder), self));
  self->replaces = remembered_check (panel, "replaces", _ ("Replace earlier results"),
                                     _ ("A source is never replaced"));
}

static void
remember (const Files *self)
{
  rsp_setting_set_number (NAME, "width", self->choice.size.width);
  rsp_setting_set_number (NAME, "height", self->choice.size.height);
  rsp_setting_set_number (NAME, "shape", rsp_combo_get (self->shape));
  rsp_setting_set_number (NAME, "enlarges", rsp_is_checked (self->enlarges));
  rsp_setting_set_number (NAME, "format", rsp_combo_get (self->format));
  rsp_setting_set (NAME, "folder", gtk_entry_get_text (GTK_ENTRY (self->folder)));
  rsp_setting_set_number (NAME, "replaces", rsp_is_checked (self->replaces));
  rsp_setting_set_options (NAME, "options", &self->choice.options);
  rsp_settings_save ();
}

static void
show_progress (gpointer data)
{
  const Files *self = data;
  const int count = (int) self->batch.files->len;
  int done = 0, failed = 0;

  for (int i = 0; i < count; i++)
    {
      done += rsp_batch_file (&self->batch, i)->done;
      failed += rsp_batch_file (&self->batch, i)->problem != NULL;
    }

  g_autofree char *text =
      g_strdup_printf (_ ("Files: %d. Scaled: %d. Failed: %d."), count, done, failed);

  g_object_set (self->progress, "text", text, "show-text", TRUE, "fraction",
                (double) (done + failed) / MAX (count, 1), NULL);
  gtk_dialog_set_response_sensitive (GTK_DIALOG (self->window.dialog), GTK_RESPONSE_OK,
                                     count > 0 && gtk_widget_get_sensitive (self->list.buttons));
}

static void
set_busy (Files *self, gboolean busy)
{
  gtk_widget_set_sensitive (self->window.panel.box, !busy);
  gtk_widget_set_sensitive (self->list.buttons, !busy);
  gtk_button_set_label (GTK_BUTTON (gtk_dialog_get_widget_for_response (
                            GTK_DIALOG (self->window.dialog), GTK_RESPONSE_CLOSE)),
                        busy ? _ ("_Cancel") : _ ("_Close"));
  show_progress (self);
}

/* Also keeps the window from being destroyed meanwhile. */
static gboolean
stop (Files *self)
{
  return self->stopped = TRUE;
}

static gboolean
convert (const char *path, const char *target, gconstpointer data, GError **error)
{
  const Files *self = data;

  return self->scale_file (path, target, &self->choice, error);
}

/* GIMP's procedures run on this thread, so the window answers between files. */
static void
scale_all (Files *self)
{
  g_autofree char *folder =
      g_filename_from_utf8 (gtk_entry_get_text (GTK_ENTRY (self->folder)), -1, NULL, NULL, NULL);
  const RspBatchTarget target = { folder ? folder : "", formats[rsp_combo_get (self->format)].name,
                                  rsp_is_checked (self->replaces) };

  self->choice = (RspScaleChoice){
    self->tuning.options,
    .size = { (int) gtk_adjustment_get_value (self->sides[0]),
              (int) gtk_adjustment_get_value (self->sides[1]),
              .fit = rsp_shape_fit (rsp_combo_get (self->shape)),
              .way = rsp_is_checked (self->enlarges) ? RSP_ANY_WAY : RSP_ONLY_SHRINK }
  };
  remember (self);
  rsp_batch_start (&self->batch);
  for (guint i = 0; i < self->batch.files->len; i++)
    rsp_file_list_show (&self->list, i);
  set_busy (self, TRUE);
  self->stopped = FALSE;
  g_signal_connect_swapped (self->window.dialog, "response", G_CALLBACK (stop), self);
  g_signal_connect_swapped (self->window.dialog, "delete-event", G_CALLBACK (stop), self);
  for (guint i = 0; i < self->batch.files->len; i++)
    {
      gdk_display_sync (gdk_display_get_default ());
      while (gtk_events_pending ())
        gtk_main_iteration ();
      if (self->stopped)
        break;
      rsp_batch_convert (&self->batch, i, &target, convert, self);
      rsp_file_list_show (&self->list, i);
      show_progress (self);
    }
  g_signal_handlers_disconnect_by_func (self->window.dialog, stop, self);
  set_busy (self, FALSE);
}

void
rsp_files_dialog_run (const RspSubject *subject, RspScaleFileFunc scale_file)
{
  const RspOptions options =
      rsp_setting_get_options (NAME, "options", rsp_first_options (RSP_USE_SCALE));
  Files self = { scale_file, rsp_window_new (subject, subject->title, WIDTH, HEIGHT),
                 rsp_batch_new (),
                 .list = { &self.batch, .changed = show_progress, .data = &self } };
  const RspForm *panel = &self.window.panel;

  rsp_file_list_add (&self.list, self.window.main);
  self.progress = rsp_pack (self.window.main, gtk_progress_bar_new ());
  add_size (&self, panel);
  add_target (&self, panel);
  rsp_pack (panel->box, rsp_separator_new ());
  rsp_tuning_init (&self.tuning, &options, FALSE);
  rsp_tuner_add (&self.tuning, panel, TRUE);
  g_signal_connect_swapped (self.enlarges, "toggled", G_CALLBACK (follow_size), &self);
  follow_size (&self);
  gtk_dialog_add_buttons (GTK_DIALOG (self.window.dialog), _ ("_Close"), GTK_RESPONSE_CLOSE,
                          _ ("_Scale"), GTK_RESPONSE_OK, NULL);
  gtk_dialog_set_default_response (GTK_DIALOG (self.window.dialog), GTK_RESPONSE_OK);
  show_progress (&self);
  while (rsp_window_run (&self.window) == GTK_RESPONSE_OK)
    scale_all (&self);
  rsp_listeners_dismiss (&self.tuning.listeners);
  rsp_window_close (&self.window);
  rsp_tuning_clear (&self.tuning);
  rsp_batch_clear (&self.batch);
}
