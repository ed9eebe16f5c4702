/* Temporary files, which no ending of the program leaves behind. */
#include "files/storage/temporary.h"

#include "core/system.h"
#include "files/page/pages.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>

#define MAX_TEMPORARIES 1024

/* A signal's handler can take no lock, so this is a fixed table of atomic pointers. */
static char *unfinished[MAX_TEMPORARIES];
static char crash_message[1024];

static void
interrupted (int number)
{
  /* Removing a file is a single system call, which is safe in a handler. */
  for (int i = 0; i < MAX_TEMPORARIES; i++)
    if (unfinished[i])
      remove (unfinished[i]); /* NOLINT(bugprone-signal-handler) */
  if (*crash_message && rsp_system_is_crash (number))
    rsp_system_fail_at_once (crash_message);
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

Temporary *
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

void
temporaries_explain_crash (const char *name)
{
  static GMutex lock;
  g_autoptr (GMutexLocker) locked G_GNUC_UNUSED = g_mutex_locker_new (&lock);
  g_autoptr (GError) error = NULL;

  cannot_read (name, _ ("the decoder of libvips crashed on it"), &error);
  g_snprintf (crash_message, sizeof crash_message, "respline: %s\n", error->message);
  rsp_system_catch_endings (interrupted);
}
