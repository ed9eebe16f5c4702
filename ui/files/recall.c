/* The last export has a group among the settings. Before there were exports, the dialog kept its controls'
 * values in another, which is read as long as the first is missing. */
#include "ui/files/recall.h"

#include "ui/files/exporting.h"
#include "ui/scale/stated-size.h"

#define GROUP "export"
#define OLDER_GROUP "files"
#define USUAL_SIDE 1920

static int
older_number (const char *key, int min, int max, int otherwise)
{
  return (int) rsp_setting_get_number (OLDER_GROUP, key, min, max, otherwise);
}

static void
take_switch (RspExport *export, const char *flag, const char *key, gboolean when)
{
  rsp_export_set (export, flag, older_number (key, 0, 1, 0) == when ? "yes" : NULL);
}

static RspExport *
export_of_older_settings (void)
{
  static const char *const formats[] = { NULL, "jpg", "png", "tif", "webp" };
  const RspOptions options =
      rsp_setting_get_options (OLDER_GROUP, "options", rsp_first_options (RSP_USE_SCALE));
  const int shape = older_number ("shape", 0, RSP_SHAPE_STRETCH, 0),
            format = older_number ("format", 0, RSP_COUNT (formats) - 1, 0);
  g_autofree char *size = g_strdup_printf (
      "%dx%d%s%s", older_number ("width", 1, RSP_MAX_SIDE, USUAL_SIDE),
      older_number ("height", 1, RSP_MAX_SIDE, USUAL_SIDE), shape == RSP_SHAPE_STRETCH ? "!" : "",
      older_number ("enlarges", 0, 1, 0) ? "" : ">");
  g_autofree char *folder = rsp_setting_get (
                      OLDER_GROUP, "folder",
                      rsp_setting_is_stored (OLDER_GROUP, "folder") ? "" : _ ("scaled")),
                  *suffix = rsp_setting_get (OLDER_GROUP, "suffix", ""),
                  *pairs = rsp_options_print (&options);
  RspExport *export = rsp_export_new ();

  rsp_export_set (export, "size", size);
  rsp_export_set (export, shape == RSP_SHAPE_COVER ? "cover" : "fit",
                  shape == RSP_SHAPE_STRETCH ? NULL : "yes");
  rsp_export_set (export, "format", formats[format]);
  rsp_export_set (export, "quality",
                  rsp_number_text (older_number ("quality", 1, 100, RSP_USUAL_QUALITY)).text);
  rsp_export_set (export, g_path_is_absolute (folder) ? "out-dir" : "subfolder", folder);
  rsp_export_set (export, "suffix", suffix);
  rsp_export_set (export, "options", pairs);
  take_switch (export, "strip", "strips", TRUE);
  take_switch (export, "skip-existing", "replaces", FALSE);
  take_switch (export, "keep-dates", "keeps-dates", TRUE);
  take_switch (export, "recursive", "recursive", TRUE);
  return export;
}

RspExport *
rsp_files_recall (void)
{
  RspExport *export = rsp_setting_get_export (GROUP);

  return export ? export : export_of_older_settings ();
}

void
rsp_files_remember (RspExport *export)
{
  rsp_setting_set_export (GROUP, export);
  rsp_settings_save ();
}
