/* Each control stands for a flag or two. */
#include "ui/files/file-rows.h"

#include "ui/files/exporting.h"

static const RspChoice formats[] = { { "", N_ ("As each source") },
                                     { "jpg", "JPEG" },
                                     { "png", "PNG" },
                                     { "tif", "TIFF" },
                                     { "webp", "WebP" },
                                     { NULL, NULL } };

/* The names are flags. */
static const RspChoice metadata[] = { { "", N_ ("Keep all") },
                                      { "strip-location", N_ ("Leave out the location") },
                                      { "strip", N_ ("Leave out all") },
                                      { NULL, NULL } };

enum
{
  OWN_COLOURS,
  SRGB,
  PROFILE
};

static const RspChoice colours[] = { { "", N_ ("As each source") },
                                     { "srgb", N_ ("Convert to sRGB") },
                                     { "file", N_ ("Convert to a profile…") },
                                     { NULL, NULL } };

struct RspFileRows
{
  GtkWidget *format, *quality_row, *folder, *suffix, *bytes, *colours, *metadata, *replaces,
      *keeps_dates, *keeps_depth, *squares;
  GtkAdjustment *quality;
  gboolean showing;
};

static void
show_text (GtkWidget *entry, const char *text)
{
  g_autofree char *valid = g_filename_display_name (text ? text : "");

  gtk_entry_set_text (GTK_ENTRY (entry), valid);
}

static char *
name_in (GtkWidget *entry)
{
  char *name = g_filename_from_utf8 (gtk_entry_get_text (GTK_ENTRY (entry)), -1, NULL, NULL, NULL);

  return name ? g_strstrip (name) : g_strdup ("");
}

static void
keep_profile (const RspFileRows *self, const char *path)
{
  g_autofree char *name = path ? g_filename_display_basename (path) : NULL;

  g_object_set_data_full (G_OBJECT (self->colours), "profile", g_strdup (path), g_free);
  rsp_combo_rename (self->colours, PROFILE, name ? name : _ (colours[PROFILE].label));
}

void
rsp_file_rows_show (RspFileRows *self, RspExport *export)
{
  const char *format = rsp_export_get (export, "format"),
             *quality = rsp_export_get (export, "quality"),
             *folder = rsp_export_get (export, "out-dir"),
             *profile = rsp_export_get (export, "profile");
  const int conversion = !profile                                    ? OWN_COLOURS
                         : g_ascii_strcasecmp (profile, "srgb") == 0 ? SRGB
                                                                     : PROFILE;
  int index = 0;

  self->showing = TRUE;
  if (format)
    rsp_parse_choice (format, "", formats, &index, NULL);
  rsp_combo_set (self->format, index);
  gtk_adjustment_set_value (self->quality,
                            quality ? g_ascii_strtod (quality, NULL) : RSP_USUAL_QUALITY);
  show_text (self->folder, folder ? folder : rsp_export_get (export, "subfolder"));
  show_text (self->suffix, rsp_export_get (export, "suffix"));
  show_text (self->bytes, rsp_export_get (export, "max-bytes"));
  keep_profile (self, conversion == PROFILE ? profile : NULL);
  rsp_combo_set (self->colours, conversion);
  rsp_combo_set (self->metadata, rsp_export_is_on (export, metadata[2].name)
                                     ? 2
                                     : rsp_export_is_on (export, metadata[1].name));
  rsp_set_checked (self->replaces, !rsp_export_is_on (export, "skip-existing"));
  rsp_set_checked (self->keeps_depth, g_strcmp0 (rsp_export_get (export, "depth"), "same") == 0);
  rsp_set_checked (self->squares, rsp_export_is_on (export, "square-pixels"));
  rsp_set_checked (self->keeps_dates, rsp_export_is_on (export, "keep-dates"));
  self->showing = FALSE;
}

/* Where each file keeps its format, the usual quality is left unsaid, so that what was lossless stays so. */
void
rsp_file_rows_read (const RspFileRows *self, RspExport *export)
{
  const char *format = formats[rsp_combo_get (self->format)].name;
  const gboolean lossy = strcmp (format, "png") != 0 && strcmp (format, "tif") != 0;
  const double quality = round (gtk_adjustment_get_value (self->quality));
  g_autofree char *folder = name_in (self->folder), *suffix = name_in (self->suffix),
                  *bytes = name_in (self->bytes);

  rsp_export_set (export, "format", format);
  rsp_export_set (export, "quality",
                  lossy && (*format || *bytes || quality != RSP_USUAL_QUALITY)
                      ? rsp_number_text (quality).text
                      : NULL);
  rsp_export_set (export, "out-dir", g_path_is_absolute (folder) ? folder : NULL);
  rsp_export_set (export, "subfolder", g_path_is_absolute (folder) ? NULL : folder);
  rsp_export_set (export, "suffix", g_strdelimit (suffix, "/" G_DIR_SEPARATOR_S, '-'));
  rsp_export_set (export, "max-bytes", g_strdelimit (bytes, ",", '.'));
  rsp_export_set (export, "profile",
                  rsp_combo_get (self->colours) == PROFILE
                      ? g_object_get_data (G_OBJECT (self->colours), "profile")
                      : colours[rsp_combo_get (self->colours)].name);
  for (int i = 1; metadata[i].name; i++)
    rsp_export_set (export, metadata[i].name, rsp_combo_get (self->metadata) == i ? "yes" : NULL);
  rsp_export_set (export, "skip-existing", rsp_is_checked (self->replaces) ? NULL : "yes");
  rsp_export_set (export, "depth", rsp_is_checked (self->keeps_depth) ? "same" : NULL);
  rsp_export_set (export, "square-pixels", rsp_is_checked (self->squares) ? "yes" : NULL);
  rsp_export_set (export, "keep-dates", rsp_is_checked (self->keeps_dates) ? "yes" : NULL);
  gtk_widget_set_sensitive (self->quality_row, lossy);
}

static void
choose_folder (const RspFileRows *self)
{
  GSList *paths = rsp_choose_files (self->folder, _ ("Folder for the Results"),
                                    GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, FALSE);

  if (paths)
    show_text (self->folder, paths->data);
  g_slist_free_full (paths, g_free);
}

static void
choose_profile (const RspFileRows *self)
{
  if (self->showing)
    return;

  GSList *paths = rsp_combo_get (self->colours) == PROFILE
                      ? rsp_choose_files (self->colours, _ ("Choose an ICC Profile"),
                                          GTK_FILE_CHOOSER_ACTION_OPEN, FALSE)
                      : NULL;

  keep_profile (self, paths ? paths->data : NULL);
  if (!paths && rsp_combo_get (self->colours) == PROFILE)
    rsp_combo_set (self->colours, OWN_COLOURS);
  g_slist_free_full (paths, g_free);
}

static GtkWidget *
entry_new (void)
{
  return g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, NULL);
}

static void
add_rare_rows (RspFileRows *self, const RspForm *more)
{
  rsp_form_add (more, _ ("Largest file"),
                _ ("Such as 500k: the quality is lowered until a result fits"),
                self->bytes = entry_new ());
  rsp_form_add (more, _ ("Colours"), _ ("Most browsers and print services expect sRGB"),
                self->colours = rsp_combo_new (colours));
  rsp_combo_shorten (self->colours);
  g_signal_connect_swapped (self->colours, "changed", G_CALLBACK (choose_profile), self);
  rsp_form_add (more, _ ("Metadata"),
                _ ("EXIF, XMP, IPTC and the comment. The colour profile stays"),
                self->metadata = rsp_combo_new (metadata));
  rsp_form_add (more, _ ("Suffi_x"), _ ("Is added to each result's name, such as -small"),
                self->suffix = entry_new ());
  self->keeps_depth = rsp_check_new (_ ("Keep one bit, or a palette"), NULL, FALSE, NULL, NULL);
  rsp_form_add (more, "",
                _ ("Scans and graphics then stay small, but their edges are not smoothed"),
                self->keeps_depth);
  self->squares = rsp_check_new (_ ("Make pixels square"), NULL, FALSE, NULL, NULL);
  rsp_form_add (
      more, "",
      _ ("Give the result one resolution, and the proportions that the source has on paper"),
      self->squares);
  self->replaces = rsp_check_new (_ ("Replace earlier results"), NULL, FALSE, NULL, NULL);
  rsp_form_add (more, "", _ ("Otherwise their sources are skipped. A source is never replaced"),
                self->replaces);
  self->keeps_dates = rsp_check_new (_ ("Keep dates"), NULL, FALSE, NULL, NULL);
  rsp_form_add (more, "", _ ("Each result gets its source's time of modification"),
                self->keeps_dates);
}

RspFileRows *
rsp_file_rows_add (const RspForm *form, const RspForm *more, RspChangedFunc changed, gpointer data)
{
  RspFileRows *self = rsp_widget_state (form->box, sizeof (RspFileRows));

  rsp_form_add (form, _ ("Format"), NULL, self->format = rsp_combo_new (formats));
  self->quality = rsp_adjustment_new (RSP_USUAL_QUALITY, 1, 100, 1);
  self->quality_row = rsp_form_add_slider (
      form, _ ("_Quality"), _ ("Of JPEG, WebP and other lossy formats"), self->quality, 0);
  self->folder = entry_new ();
  rsp_pack (
      rsp_form_add (
          form, _ ("I_nto"),
          _ ("A folder for the results. A name alone is made beside the sources; with none, each result lies beside its source"),
          self->folder),
      rsp_icon_button_new (GIMP_ICON_DOCUMENT_OPEN, _ ("Choose the folder"),
                           G_CALLBACK (choose_folder), self));
  add_rare_rows (self, more);

  const gpointer controls[] = { self->format,      self->quality,  self->folder,
                                self->suffix,      self->bytes,    self->colours,
                                self->metadata,    self->replaces, self->keeps_dates,
                                self->keeps_depth, self->squares };

  for (int i = 0; i < RSP_COUNT (controls); i++)
    rsp_control_watch (controls[i], G_CALLBACK (changed), data);
  return self;
}
