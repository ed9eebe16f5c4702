/* Temporary files, and replacing a file by one. */
#include "files/storage/replace.h"

#include "core/system.h"
#include "files/page/pages.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <stdio.h>

#define MAX_LINKS 16
#define MAX_TEMPORARIES 1024

/* A signal's handler can take no lock, so this is a fixed table of atomic pointers. */
static char *unfinished[MAX_TEMPORARIES];

static void
interrupted (int number)
{
  /* Removing a file is a single system call, which is safe in a handler. */
  for (int i = 0; i < MAX_TEMPORARIES; i++)
    if (unfinished[i])
      remove (unfinished[i]); /* NOLINT(bugprone-signal-handler) */
  signal (number, SIG_DFL);
  raise (number);
}

static void
exchange (char *old, char *new)
{
  for (int i = 0; i < MAX_TEMPORARIES; i++)
    if (g_atomic_pointer_compare_and_exchange (&unfinished[i], old, new))
      return;
}

/* NULL, with errno set, if it cannot be made. */
static Temporary *
temporary_in (const char *folder, const char *extension, int mode)
{
  g_autofree char *name = g_strconcat (".respline-XXXXXX", extension, NULL);
  g_autofree char *path = g_build_filename (folder, name, NULL);

  rsp_system_catch_endings (interrupted);

  const int descriptor = g_mkstemp_full (path, O_RDWR, mode);

  if (descriptor < 0)
    return NULL;
  exchange (NULL, path);
  g_close (descriptor, NULL);
  return g_steal_pointer (&path);
}

Temporary *
temporary_new (const char *extension, GError **error)
{
  Temporary *path = temporary_in (g_get_tmp_dir (), extension, 0600);

  if (!path)
    cannot_write (g_get_tmp_dir (), g_strerror (errno), error);
  return path;
}

void
temporary_free (Temporary *path)
{
  if (!path)
    return;
  g_remove (path);
  exchange (path, NULL);
  g_free (path);
}

/* Closes the one of the two that is our own. */
static gboolean
copy_stream (FILE *from, FILE *to, FILE *own)
{
  char buffer[1 << 16];

  if (!own)
    return FALSE;
  for (gsize size; (size = fread (buffer, 1, sizeof buffer, from)) && fwrite (buffer, size, 1, to);)
    continue;

  const gboolean done = !ferror (from) && !ferror (to) && fflush (to) == 0;

  return fclose (own) == 0 && done;
}

Temporary *
temporary_of_input (GError **error)
{
  g_autoptr (Temporary) path = temporary_new ("", error);
  FILE *file = path ? g_fopen (path, "wb") : NULL;

  return path && (copy_stream (stdin, file, file) || cannot_write (path, g_strerror (errno), error))
             ? g_steal_pointer (&path)
             : NULL;
}

gboolean
write_to_output (const char *extension, WriteFunc write, gpointer data, GError **error)
{
  g_autoptr (Temporary) path = temporary_new (extension, error);

  if (!path || !write (path, data, error))
    return FALSE;

  FILE *file = g_fopen (path, "rb");

  return copy_stream (file, stdout, file)
         || cannot_write (_ ("the standard output"), g_strerror (errno), error);
}

/* A link stays a link, and what it points to is replaced. */
static char *
follow_links (const char *path)
{
  char *target = g_canonicalize_filename (path, NULL);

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

gboolean
replace_file (const char *path, const char *extension, WriteFunc write, gpointer data,
              Context *context, GError **error)
{
  g_autofree char *target =
      g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? follow_links (path) : g_strdup (path);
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
    inherit (temporary, target, context);
  return g_rename (temporary, target) == 0 || cannot_write (path, g_strerror (errno), error);
}
