/* Replaces a file by a temporary one. */
#include "files/storage/replace.h"

#include "core/folder.h"
#include "core/system.h"
#include "files/page/pages.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>

/* One of GIO's numbers about a file, which a system need not have. */
static gboolean
copy_number (const char *from, const char *to, const char *name)
{
  g_autoptr (GFile) source = g_vfs_get_file_for_path (g_vfs_get_local (), from);
  g_autoptr (GFile) target = g_vfs_get_file_for_path (g_vfs_get_local (), to);
  g_autoptr (GFileInfo) old = g_file_query_info (source, name, 0, NULL, NULL);
  g_autoptr (GFileInfo) new = g_file_query_info (target, name, 0, NULL, NULL);

  if (!old || !new)
    return FALSE;

  const guint32 wanted = g_file_info_get_attribute_uint32 (old, name);

  return wanted == g_file_info_get_attribute_uint32 (new, name)
         || g_file_set_attribute_uint32 (target, name, wanted, 0, NULL, NULL);
}

/* The mode comes last, as a change of owner clears some of it. */
static void
inherit (const char *temporary, const char *target, Context *context)
{
  gboolean all = copy_number (target, temporary, G_FILE_ATTRIBUTE_UNIX_GID);

  all &= copy_number (target, temporary, G_FILE_ATTRIBUTE_UNIX_UID);
  all &= rsp_system_copy_attributes (target, temporary);
  all &= copy_number (target, temporary, G_FILE_ATTRIBUTE_UNIX_MODE);
  if (!all)
    context_note_loss (context, _ ("the file's owner or attributes, which only root may set"));
}

static gboolean
synchronise (const char *path)
{
  const int descriptor = g_open (path, O_RDWR, 0);
  const gboolean done = descriptor >= 0 && g_fsync (descriptor) == 0;

  return descriptor >= 0 && g_close (descriptor, NULL) && done;
}

/* A world file, and GDAL's overviews, mask and statistics, describe the old pixels. The usual extension of a
 * world file is the first and last letters of its picture's, and a w. */
static void
name_sidecars (const char *path, Context *context)
{
  const char *dot = rsp_find_extension (path);
  const int stem = (int) (dot - path);
  g_autofree char *usual = g_strdup_printf ("%.2s%cw", dot, path[strlen (path) - 1]),
                  *longer = g_strconcat (dot, "w", NULL);
  const char *const endings[] = { usual, longer, ".wld", ".ovr", ".msk", ".aux.xml" };

  for (int i = 0; i < 2 * RSP_COUNT (endings); i++)
    {
      g_autofree char *ending = (i % 2 ? g_ascii_strup : g_ascii_strdown) (endings[i / 2], -1);
      g_autofree char *sidecar =
          g_strdup_printf ("%.*s%s", i / 2 < 3 ? stem : (int) strlen (path), path, ending);

      if (g_file_test (sidecar, G_FILE_TEST_EXISTS))
        {
          context_note_lossf (context, _ ("the match with %s, which still describes the old file"),
                              sidecar);
          i |= 1;
        }
    }
}

gboolean
replace_file (const char *path, const char *extension, WriteFunc write, gpointer data,
              Context *context, GError **error)
{
  /* A link stays a link, and what it points to is replaced. */
  g_autofree char *target = rsp_follow_links (path);
  g_autofree char *folder = g_path_get_dirname (target);
  const gboolean exists = g_file_test (target, G_FILE_TEST_EXISTS);

  if (exists && !g_file_test (target, G_FILE_TEST_IS_REGULAR))
    return cannot_write (path, _ ("it is not a regular file"), error);
  if (exists && g_access (target, 2) != 0)
    return cannot_write (path, g_strerror (errno), error);

  g_autoptr (Temporary) temporary = temporary_in (folder, extension, exists ? 0600 : 0666);

  if (!temporary)
    return cannot_write (path, g_strerror (errno), error);
  if (!write (temporary, data, error))
    return FALSE;
  /* The new bytes must be on the disk before old ones are given up for them. */
  if (exists && !synchronise (temporary))
    return cannot_write (path, g_strerror (errno), error);
  if (exists)
    {
      inherit (temporary, target, context);
      name_sidecars (path, context);
    }
  return g_rename (temporary, target) == 0 || cannot_write (path, g_strerror (errno), error);
}
