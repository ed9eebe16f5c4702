/* What the dialogs remember. Losing it is no reason to refuse work, so failures are only logged. */
#include "ui/settings.h"

#include "core/options/key-file.h"
#include "core/options/parse.h"

#define FILE_NAME "settings.ini"

/* What was set and is not saved yet. Only this is written, so that two open dialogs do not undo
 * each other's settings. */
static GKeyFile *changes;

static GKeyFile *
load (void)
{
  static gboolean reported;
  g_autofree char *path = rsp_key_file_path (FILE_NAME);
  g_autoptr (GError) error = NULL;
  GKeyFile *file = rsp_key_file_load (path, &error);

  if (error && !reported)
    g_printerr ("Respline: %s\n", error->message);
  reported |= error != NULL;
  return file;
}

char *
rsp_setting_get (const char *tool, const char *key, const char *otherwise)
{
  g_autoptr (GKeyFile) file = load ();
  char *value = file ? rsp_key_file_get (file, tool, key) : NULL;

  return value ? value : g_strdup (otherwise);
}

gboolean
rsp_setting_is_stored (const char *tool, const char *key)
{
  g_autoptr (GKeyFile) file = load ();

  return file && g_key_file_has_key (file, tool, key, NULL);
}

double
rsp_setting_get_number (const char *tool, const char *key, double min, double max, double otherwise)
{
  g_autofree char *text = rsp_setting_get (tool, key, "");

  rsp_parse_number (text, key, min, max, &otherwise, NULL);
  return otherwise;
}

static RspOptions
parse_or_standard (const char *pairs, RspUse use)
{
  RspOptions options;

  return rsp_options_parse (&options, use, NULL, pairs, NULL) ? options
                                                              : rsp_options_standard (use);
}

RspOptions
rsp_first_options (RspUse use)
{
  return parse_or_standard (use & RSP_USES_OF_PRESETS ? "preset=automatic" : "", use);
}

RspOptions
rsp_setting_get_options (const char *tool, const char *key, RspOptions otherwise)
{
  g_autofree char *pairs = rsp_setting_get (tool, key, NULL);
  RspOptions options = pairs ? parse_or_standard (pairs, otherwise.use) : otherwise;

  /* Settings from before these options stay the preset Automatic, if that is what they were. */
  if (pairs && options.method == RSP_METHOD_ADAPTIVE && !strstr (pairs, "deblock="))
    options.deblock = RSP_AUTOMATIC;
  if (pairs && options.method == RSP_METHOD_ADAPTIVE && options.deblock == RSP_AUTOMATIC
      && !strstr (pairs, "sharpen="))
    options.sharpen = RSP_AUTOMATIC;
  if (pairs && options.method == RSP_METHOD_ADAPTIVE && options.deblock == RSP_AUTOMATIC
      && !strstr (pairs, "undershoot="))
    options.undershoot = RSP_UNDERSHOOT_BOUNDED;
  return options;
}

void
rsp_setting_set (const char *tool, const char *key, const char *value)
{
  if (!changes)
    changes = g_key_file_new ();
  g_key_file_set_value (changes, tool, key, value);
}

RspExport *
rsp_setting_get_export (const char *tool)
{
  g_autoptr (GKeyFile) file = load ();

  return file ? rsp_export_read (file, tool) : NULL;
}

void
rsp_setting_set_export (const char *tool, RspExport *export)
{
  g_autoptr (RspExport) old = rsp_setting_get_export (tool);
  g_autoptr (GList) flags = old ? g_hash_table_get_keys (old) : NULL;

  if (!changes)
    changes = g_key_file_new ();
  rsp_export_write (export, changes, tool);
  for (const GList *flag = flags; flag; flag = flag->next)
    if (!rsp_export_get (export, flag->data))
      rsp_setting_set (tool, flag->data, "");
}

void
rsp_setting_set_number (const char *tool, const char *key, double value)
{
  rsp_setting_set (tool, key, rsp_number_text (value).text);
}

void
rsp_setting_set_options (const char *tool, const char *key, const RspOptions *options)
{
  g_autofree char *pairs = rsp_options_print (options);

  rsp_setting_set (tool, key, pairs);
}

void
rsp_settings_save (void)
{
  g_autoptr (GKeyFile) pending = g_steal_pointer (&changes);
  g_autoptr (GKeyFile) file = pending ? load () : NULL;

  if (!file)
    return;

  g_auto (GStrv) tools = g_key_file_get_groups (pending, NULL);
  g_autofree char *path = rsp_key_file_path (FILE_NAME);
  g_autoptr (GError) error = NULL;

  for (char **tool = tools; *tool; tool++)
    {
      g_auto (GStrv) keys = g_key_file_get_keys (pending, *tool, NULL, NULL);

      for (char **key = keys; *key; key++)
        {
          g_autofree char *value = g_key_file_get_value (pending, *tool, *key, NULL);

          g_key_file_set_value (file, *tool, *key, value);
        }
    }
  if (!rsp_key_file_save (file, path, &error))
    g_printerr ("Respline: %s\n", error->message);
}
