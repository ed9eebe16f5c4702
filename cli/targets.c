/* Names results, and keeps them from replacing each other. */
#include "cli/targets.h"

#include <errno.h>

/* The input's own name, with the extension of --format if that is given. */
static char *
result_name (const char *path, const char *format)
{
  g_autofree char *name = g_path_get_basename (path);
  char *dot = strrchr (name, '.');

  if (format && dot)
    *dot = '\0';
  return format ? g_strconcat (name, *format == '.' ? "" : ".", format, NULL)
                : g_steal_pointer (&name);
}

/* Names are compared as a file system that ignores letter case would. */
static gboolean
claim (GHashTable *claimed, const char *name, const char *path, GError **error)
{
  g_autofree char *key =
      g_utf8_validate (name, -1, NULL) ? g_utf8_casefold (name, -1) : g_strdup (name);
  const char *earlier = g_hash_table_lookup (claimed, key);

  if (earlier)
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("%s was skipped: its result would replace that of %s"), path, earlier);
  g_hash_table_insert (claimed, g_steal_pointer (&key), (gpointer) path);
  return TRUE;
}

/* A result must not take the place of another input, which may not have been read yet. */
static gboolean
spares_inputs (char **inputs, const char *path, const char *target, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (target);

  for (char **other = inputs; *other; other++)
    {
      g_autoptr (GFile) input = g_file_new_for_path (*other);

      if (strcmp (*other, path) != 0 && g_file_equal (file, input))
        return rsp_fail (error, RSP_ERROR_FAILED,
                         _ ("%s was skipped: its result would replace the input %s"), path, *other);
    }
  return TRUE;
}

gboolean
targets_init (Targets *self, const Arguments *arguments, GError **error)
{
  *self = (Targets){ arguments, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  return g_mkdir_with_parents (arguments->out_dir, 0777) == 0
         || cannot_write (arguments->out_dir, g_strerror (errno), error);
}

void
targets_clear (Targets *self)
{
  g_clear_pointer (&self->claimed, g_hash_table_unref);
}

char *
targets_claim (Targets *self, const char *path, Destination *destination, GError **error)
{
  const Arguments *arguments = self->arguments;
  g_autofree char *name = result_name (path, arguments->format);
  g_autofree char *target = g_build_filename (arguments->out_dir, name, NULL);

  return spares_inputs (arguments->operands, path, target, error)
                 && claim (self->claimed, name, path, error)
                 && arguments_destination (arguments, target, destination, error)
             ? g_steal_pointer (&target)
             : NULL;
}
