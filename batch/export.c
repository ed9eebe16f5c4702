/* Exports, and the file that holds the user's. */
#include "batch/export.h"

#include "core/options/key-file.h"
#include "core/options/presets.h"

#define FILE_NAME "exports.ini"

RspExport *
rsp_export_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
}

const char *
rsp_export_get (RspExport *self, const char *flag)
{
  return g_hash_table_lookup (self, flag);
}

void
rsp_export_set (RspExport *self, const char *flag, const char *value)
{
  if (value && *value)
    g_hash_table_insert (self, g_strdup (flag), g_strdup (value));
  else
    g_hash_table_remove (self, flag);
}

gboolean
rsp_export_is_on (RspExport *self, const char *flag)
{
  return g_ascii_strcasecmp (rsp_export_get (self, flag) ? rsp_export_get (self, flag) : "", "yes")
         == 0;
}

static GList *
sorted_flags (RspExport *self)
{
  return g_list_sort (g_hash_table_get_keys (self), (GCompareFunc) strcmp);
}

gboolean
rsp_export_equal (RspExport *self, RspExport *other)
{
  g_autoptr (GList) flags = g_hash_table_get_keys (self);

  for (const GList *flag = flags; flag; flag = flag->next)
    if (g_strcmp0 (rsp_export_get (self, flag->data), rsp_export_get (other, flag->data)) != 0)
      return FALSE;
  return g_hash_table_size (self) == g_hash_table_size (other);
}

gboolean
rsp_flag_is_of_batch (const char *flag)
{
  static const char *const flags[] = { "out-dir",   "subfolder",     "suffix",     "format",
                                       "recursive", "skip-existing", "keep-dates", NULL };

  return g_strv_contains (flags, flag);
}

char **
rsp_export_words (RspExport *self)
{
  g_autoptr (GList) flags = sorted_flags (self);
  GPtrArray *words = g_ptr_array_new ();

  g_ptr_array_add (words, g_strdup ("scale"));
  for (const GList *flag = flags; flag; flag = flag->next)
    if (!rsp_flag_is_of_batch (flag->data))
      g_ptr_array_add (words, g_strconcat ("--", flag->data,
                                           rsp_export_is_on (self, flag->data) ? NULL : "=",
                                           rsp_export_get (self, flag->data), NULL));
  g_ptr_array_add (words, NULL);
  return (char **) g_ptr_array_free (words, FALSE);
}

RspExport *
rsp_export_read (GKeyFile *file, const char *group)
{
  g_auto (GStrv) keys = g_key_file_get_keys (file, group, NULL, NULL);
  RspExport *self = keys ? rsp_export_new () : NULL;

  for (char **key = keys; key && *key; key++)
    {
      g_autofree char *value = rsp_key_file_get (file, group, *key),
                      *flag = g_ascii_strdown (*key, -1);

      rsp_export_set (self, flag, value);
    }
  return self;
}

/* The quotes keep a # or a ; within a value from beginning a comment. */
void
rsp_export_write (RspExport *self, GKeyFile *file, const char *group)
{
  g_autoptr (GList) flags = sorted_flags (self);

  g_key_file_remove_group (file, group, NULL);
  for (const GList *flag = flags; flag; flag = flag->next)
    {
      const char *value = rsp_export_get (self, flag->data), *quote = !strpbrk (value + 1, "#;")
                                                                          ? ""
                                                                      : strchr (value, '"') ? "'"
                                                                                            : "\"";
      g_autofree char *line = g_strconcat (quote, value, quote, NULL);

      g_key_file_set_value (file, group, flag->data, line);
    }
}

static GKeyFile *
load_file (GError **error)
{
  g_autofree char *path = rsp_key_file_path (FILE_NAME);

  return rsp_key_file_load (path, error);
}

static char **
names_in (GKeyFile *file)
{
  g_auto (GStrv) groups = g_key_file_get_groups (file, NULL);
  char **names = g_new0 (char *, g_strv_length (groups) + 1), **next = names;

  for (char **group = groups; *group; group++)
    if (strcmp (*group, RSP_KEY_FILE_HEADER) != 0)
      *next++ = g_strdup (*group);
  return names;
}

char **
rsp_exports_list (GError **error)
{
  g_autoptr (GKeyFile) file = load_file (error);

  return file ? names_in (file) : NULL;
}

RspExport *
rsp_export_load (const char *name, GError **error)
{
  g_autoptr (GKeyFile) file = load_file (error);
  g_auto (GStrv) names = file ? names_in (file) : NULL;

  if (!names)
    return NULL;
  for (char **own = names; *own; own++)
    if (rsp_preset_names_equal (*own, name))
      return rsp_export_read (file, *own);

  g_autofree char *valid = g_strjoinv (", ", names);

  if (*valid)
    g_set_error (error, RSP_ERROR, RSP_ERROR_INVALID, _ ("Unknown export '%s': choose from %s"),
                 name, valid);
  else
    g_set_error (error, RSP_ERROR, RSP_ERROR_INVALID,
                 _ ("Unknown export '%s': save one in GIMP's Scale Files first"), name);
  return NULL;
}

gboolean
rsp_export_save (const char *name, RspExport *self, GError **error)
{
  if (!*name || strpbrk (name, "[]\r\n\t") || rsp_preset_names_equal (name, RSP_KEY_FILE_HEADER))
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("'%s' cannot be the name of an export"), name);

  g_autofree char *path = rsp_key_file_path (FILE_NAME);
  g_autoptr (GKeyFile) file = load_file (error);
  g_auto (GStrv) names = file ? names_in (file) : NULL;

  for (char **own = names; own && *own; own++)
    if (rsp_preset_names_equal (*own, name))
      g_key_file_remove_group (file, *own, NULL);
  if (file && self)
    rsp_export_write (self, file, name);
  return file && rsp_key_file_save (file, path, error);
}

gboolean
rsp_parse_bytes (const char *text, gint64 *bytes, GError **error)
{
  char *end;
  double number = g_ascii_strtod (text, &end);
  const char *unit = end + strspn (end, " "), *const prefixes = "kmg",
             *prefix = *unit ? strchr (prefixes, g_ascii_tolower (*unit)) : NULL;

  if (prefix)
    number *= pow (1024, (double) (prefix - prefixes + 1));
  unit += prefix != NULL;
  if (!(number >= 1 && number < 1e15)
      || (*unit && g_ascii_strcasecmp (unit, "B") != 0 && g_ascii_strcasecmp (unit, "iB") != 0))
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("'%s' is not a valid size of a file: write 500k, 2M or a number of bytes"),
                     text);
  *bytes = (gint64) number;
  return TRUE;
}
