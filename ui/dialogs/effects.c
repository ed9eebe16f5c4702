/* Windows neither replaces nor deletes a DLL that is loaded, but renames it. So an old file is moved
 * aside, to a name that GEGL ignores, and is deleted then or at the next installation. */
#include "ui/dialogs/effects.h"

#include "core/base.h"
#include "core/system.h"

#include <errno.h>
#include <glib/gstdio.h>

static void
remove_set_aside (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *start = g_strconcat (path, ".old-", NULL);
  g_autoptr (GDir) names = g_dir_open (folder, 0, NULL);

  for (const char *name; names && (name = g_dir_read_name (names));)
    {
      g_autofree char *other = g_build_filename (folder, name, NULL);

      if (g_str_has_prefix (other, start))
        g_remove (other);
    }
}

static gboolean
fail_at (const char *path, GError **error)
{
  const int cause = errno;
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (cause), "%s: %s", name,
               g_strerror (cause));
  return FALSE;
}

static gboolean
copy_file (const char *from, const char *to, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (to);
  g_autofree char *aside = g_strdup_printf ("%s.old-%08x", to, g_random_int ());
  g_autofree char *bytes = NULL;
  gsize size;

  if (!g_file_get_contents (from, &bytes, &size, error))
    return FALSE;
  if (g_mkdir_with_parents (folder, 0755) != 0)
    return fail_at (folder, error);
  if (g_file_test (to, G_FILE_TEST_EXISTS) && g_rename (to, aside) != 0)
    return fail_at (to, error);
  if (!g_file_set_contents (to, bytes, (gssize) size, error))
    {
      g_rename (aside, to);
      return FALSE;
    }
  remove_set_aside (to);
  return TRUE;
}

static char *
spare_in (const char *plug_in_folder)
{
  return g_build_filename (plug_in_folder, "operations", rsp_system_module_name, NULL);
}

gboolean
rsp_effects_have_spare (const char *plug_in_folder)
{
  g_autofree char *spare = spare_in (plug_in_folder);

  return g_file_test (spare, G_FILE_TEST_EXISTS);
}

gboolean
rsp_effects_install (const char *plug_in_folder, const char *data_folder, GError **error)
{
  g_autofree char *spare = spare_in (plug_in_folder);
  g_autofree char *module =
      g_build_filename (data_folder, "gegl-0.4", "plug-ins", rsp_system_module_name, NULL);
  g_autofree char *locale = g_build_filename (plug_in_folder, "locale", NULL);
  g_autoptr (GDir) languages = g_dir_open (locale, 0, NULL);
  gboolean done = copy_file (spare, module, error);

  for (const char *name; done && languages && (name = g_dir_read_name (languages));)
    {
      g_autofree char *below = g_build_filename (name, "LC_MESSAGES", GETTEXT_PACKAGE ".mo", NULL);
      g_autofree char *from = g_build_filename (locale, below, NULL);
      g_autofree char *to = g_build_filename (data_folder, "respline", "locale", below, NULL);

      done = copy_file (from, to, error);
    }
  return done;
}
