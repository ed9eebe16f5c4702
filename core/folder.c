/* Lists a folder. */
#include "core/folder.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define MAX_LINKS 16

static int
compare_naturally (gconstpointer first, gconstpointer second)
{
  const char *a = *(char *const *) first, *b = *(char *const *) second;

  while (*a && *b)
    if (g_ascii_isdigit (*a) && g_ascii_isdigit (*b))
      {
        const guint64 m = g_ascii_strtoull (a, (char **) &a, 10),
                      n = g_ascii_strtoull (b, (char **) &b, 10);

        if (m != n)
          return m < n ? -1 : 1;
      }
    else if (g_ascii_tolower (*a++) != g_ascii_tolower (*b++))
      return (guchar) g_ascii_tolower (a[-1]) - (guchar) g_ascii_tolower (b[-1]);
  return *a || *b ? (guchar) *a - (guchar) *b
                  : strcmp (*(char *const *) first, *(char *const *) second);
}

char **
rsp_list_folder (const char *folder, GFileTest test, GError **error)
{
  /* A folder may show its names and still hide what they are, so it is opened from within. */
  g_autofree char *within = g_build_filename (folder, ".", NULL);
  g_autoptr (GDir) listing = g_dir_open (within, 0, NULL);

  if (!listing)
    {
      /* GLib's own message would name the folder in its own way, and making it overwrites errno. */
      const int cause = g_access (within, R_OK) == 0 ? ENOTDIR : errno;

      g_set_error (error, RSP_ERROR, RSP_ERROR_FAILED, _ ("Cannot read the folder %s: %s"), folder,
                   g_strerror (cause));
      return NULL;
    }

  GPtrArray *paths = g_ptr_array_new ();

  for (const char *name; (name = g_dir_read_name (listing));)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (*name != '.' && g_file_test (path, test))
        g_ptr_array_add (paths, g_steal_pointer (&path));
    }
  g_ptr_array_sort (paths, compare_naturally);
  g_ptr_array_add (paths, NULL);
  return (char **) g_ptr_array_free (paths, FALSE);
}

const char *
rsp_find_extension (const char *name)
{
  const char *dot = strrchr (name, '.');

  if (!dot)
    return name + strlen (name);
  return dot - name >= 4 && g_ascii_strncasecmp (dot - 4, ".nii.gz", 8) == 0 ? dot - 4 : dot;
}

char *
rsp_follow_links (const char *path)
{
  char *target = g_strdup (path);

  for (int i = 0; i < MAX_LINKS && g_file_test (target, G_FILE_TEST_IS_SYMLINK); i++)
    {
      g_autofree char *link = target;
      g_autofree char *folder = g_path_get_dirname (link);
      g_autofree char *next = g_file_read_link (link, NULL);

      target = !next || g_path_is_absolute (next) ? g_strdup (next ? next : link)
                                                  : g_build_filename (folder, next, NULL);
    }
  return target;
}
