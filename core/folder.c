/* Lists a folder. */
#include "core/folder.h"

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
rsp_list_folder (const char *folder, GError **error)
{
  g_autoptr (GDir) listing = g_dir_open (folder, 0, error);
  GPtrArray *paths = listing ? g_ptr_array_new () : NULL;

  if (!listing)
    return NULL;
  for (const char *name; (name = g_dir_read_name (listing));)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (*name != '.' && g_file_test (path, G_FILE_TEST_IS_REGULAR))
        g_ptr_array_add (paths, g_steal_pointer (&path));
    }
  g_ptr_array_sort (paths, compare_naturally);
  g_ptr_array_add (paths, NULL);
  return (char **) g_ptr_array_free (paths, FALSE);
}
