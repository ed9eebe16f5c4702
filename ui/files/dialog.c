/* The Scale Files dialog. It stays open after a run, to show what failed. */
#include "ui/dialogs/window.h"
#include "ui/files/list.h"
#include "ui/scale/sizing.h"
#include "ui/settings.h"
#include "ui/tuner/tuner.h"

#define NAME "files"
#define WIDTH 960
#define HEIGHT 600
#define USUAL_QUALITY 92

/* The names are extensions. */
static const RspChoice formats[] = {
  { "", N_ ("As each source") }, { ".jpg", "JPEG" }, { ".png", "PNG" }, { ".tif", "TIFF" },
  { ".webp", "WebP" },           { NULL, NULL }
};

typedef struct
{
  RspConvertFunc scale_file;
  RspWindow window;
  RspBatch batch;
  RspFileList list;
  RspTuning tuning;
  GtkAdjustment *sides[2], *quality;
  GtkWidget *shape, *enlarges, *format, *quality_row, *strips, *folder, *suffix, *replaces,
      *keeps_dates, *progress;
  RspFilesChoice choice; /* of the present run */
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
follow_format (const Files *self)
{
  const char *extension = formats[rsp_combo_get (self->format)].name;

  gtk_widget_set_sensitive (self->quality_row,
                            strcmp (extension, ".png") != 0 && strcmp (extension, ".tif") != 0);
}

static void
add_format (Files *self, const RspForm *panel)
{
  self->format = rsp_combo_new (formats);
  rsp_combo_set (self->format,
                 (int) rsp_setting_get_number (NAME, "format", 0, RSP_COUNT (formats) - 2, 0));
  rsp_form_add (panel, _ ("Format"), _ ("GIMP's exporter writes it"), self->format);
  self->quality = rsp_adjustment_new (
      rsp_setting_get_number (NAME, "quality", 1, 100, USUAL_QUALITY), 1, 100, 1);
  self->quality_row = rsp_form_add_slider (
      panel, _ ("_Quality"), _ ("Of JPEG, WebP and other lossy formats"), self->quality, 0);
  self->strips = remembered_check (panel, "strips", _ ("Leave out metadata"),
                                   _ ("EXIF, XMP, IPTC and the comment. The colour profile stays"));
  g_signal_connect_swapped (self->format, "changed", G_CALLBACK (follow_format), self);
  follow_format (self);
}

static GtkWidget *
remembered_entry (const char *key, const char *otherwise)
{
  g_autofree char *text = rsp_setting_get (NAME, key, otherwise);

  return g_object_new (GTK_TYPE_ENTRY, "text", text, "activates-default", TRUE, NULL);
}

static void
add_target (Files *self, const RspForm *panel)
{
  self->folder = remembered_entry ("folder", _ ("scaled"));
  rsp_pack (
      rsp_form_add (
          panel, _ ("I_nto"),
          _ ("A folder for the results. A name alone is made beside the sources; with none, each result lies beside its source"),
          self->folder),
      rsp_icon_button_new (GIMP_ICON_DOCUMENT_OPEN, _ ("Choose the folder"),
                           G_CALLBACK (choose_folder), self));
  self->suffix = remembered_entry ("suffix", "");
  rsp_form_add (panel, _ ("Suffi_x"), _ ("Is added to each result's name, such as -small"),
                self->suffix);
  self->replaces =
      remembered_check (panel, "replaces", _ ("Replace earlier results"),
                        _ ("Otherwise their sources are skipped. A source is never replaced"));
  self->keeps_dates = remembered_check (panel, "keeps-dates", _ ("Keep dates"),
                                        _ ("Each result gets its source's time of modification"));
}

static void
remember (const Files *self)
{
  rsp_setting_set_number (NAME, "width", self->choice.scale.size.width);
  rsp_setting_set_number (NAME, "height", self->choice.scale.size.height);
  rsp_setting_set_number (NAME, "shape", rsp_combo_get (self->shape));
  rsp_setting_set_number (NAME, "enlarges", rsp_is_checked (self->enlarges));
  rsp_setting_set_number (NAME, "format", rsp_combo_get (self->format));
  rsp_setting_set (NAME, "folder", gtk_entry_get_text (GTK_ENTRY (self->folder)));
  rsp_setting_set_number (NAME, "replaces", rsp_is_checked (self->replaces));
  rsp_setting_set (NAME, "suffix", gtk_entry_get_text (GTK_ENTRY (self->suffix)));
  rsp_setting_set_number (NAME, "quality", self->choice.quality);
  rsp_setting_set_number (NAME, "strips", self->choice.strips);
  rsp_setting_set_number (NAME, "keeps-dates", rsp_is_checked (self->keeps_dates));
  rsp_setting_set_number (NAME, "recursive", rsp_is_checked (self->list.recursive));
  rsp_setting_set_options (NAME, "options", &self->choice.scale.options);
  rsp_settings_save ();
}

static void
show_progress (gpointer data)
{
  const Files *self = data;
  const int count = (int) self->batch.files->len;
  const RspBatchCounts counts = rsp_batch_count (&self->batch);
  g_autofree char *text = g_strdup_printf (_ ("Files: %d. Done: %d. Skipped: %d. Failed: %d."),
                                           count, counts.done, counts.skipped, counts.failed);

  g_object_set (self->progress, "text", text, "show-text", TRUE, "fraction",
                (double) (counts.done + counts.skipped + counts.failed) / MAX (count, 1), NULL);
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

static char *
name_in (GtkWidget *entry)
{
  return g_filename_from_utf8 (gtk_entry_get_text (GTK_ENTRY (entry)), -1, NULL, NULL, NULL);
}

static void
plan (Files *self)
{
  g_autofree char *folder = name_in (self->folder), *suffix = name_in (self->suffix);
  const RspSize size = { (int) gtk_adjustment_get_value (self->sides[0]),
                         (int) gtk_adjustment_get_value (self->sides[1]),
                         .fit = rsp_shape_fit (rsp_combo_get (self->shape)),
                         .way = rsp_is_checked (self->enlarges) ? RSP_ANY_WAY : RSP_ONLY_SHRINK };

  self->choice = (RspFilesChoice){ { self->tuning.options, .size = size },
                                   (int) gtk_adjustment_get_value (self->quality),
                                   rsp_is_checked (self->strips) };
  rsp_batch_plan (
      &self->batch,
      &(RspBatchTarget){ folder, formats[rsp_combo_get (self->format)].name,
                         rsp_is_checked (self->replaces),
                         suffix ? g_strdelimit (suffix, "/" G_DIR_SEPARATOR_S, '-') : NULL,
                         .keeps_dates = rsp_is_checked (self->keeps_dates) });
}

/* GIMP's procedures run on this thread, so the window answers between files. */
static void
scale_all (Files *self)
{
  plan (self);
  remember (self);
  for (guint i = 0; i < self->batch.files->len; i++)
    rsp_file_list_show (&self->list, i);
  set_busy (self, TRUE);
  self->stopped = FALSE;
  g_signal_connect_swapped (self->window.dialog, "response", G_CALLBACK (stop), self);
  g_signal_connect_swapped (self->window.dialog, "delete-event", G_CALLBACK (stop), self);
  for (guint i = 0; i < self->batch.files->len; i++)
    {
      if (!rsp_batch_file (&self->batch, i)->target)
        continue;
      gdk_display_sync (gdk_display_get_default ());
      while (gtk_events_pending ())
        gtk_main_iteration ();
      if (self->stopped)
        break;
      rsp_batch_file_convert (rsp_batch_file (&self->batch, i), self->scale_file, &self->choice);
      rsp_file_list_show (&self->list, i);
      show_progress (self);
    }
  g_signal_handlers_disconnect_by_func (self->window.dialog, stop, self);
  set_busy (self, FALSE);
}

void
rsp_files_dialog_run (const RspSubject *subject, RspConvertFunc scale_file)
{
  const RspOptions options =
      rsp_setting_get_options (NAME, "options", rsp_first_options (RSP_USE_SCALE));
  Files self = { scale_file, rsp_window_new (subject, subject->title, WIDTH, HEIGHT),
                 rsp_batch_new (),
                 .list = { &self.batch, .changed = show_progress, .data = &self } };
  const RspForm *panel = &self.window.panel;

  rsp_file_list_add (&self.list, self.window.main);
  rsp_set_checked (self.list.recursive, rsp_setting_get_number (NAME, "recursive", 0, 1, 0) > 0);
  self.progress = rsp_pack (self.window.main, gtk_progress_bar_new ());
  add_size (&self, panel);
  add_format (&self, panel);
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
