/* Temporary files, which no ending of the program leaves behind. */
#include "files/storage/temporary.h"

#include "core/system.h"
#include "files/page/pages.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>

#define MAX_TEMPORARIES 1024
#define NAME_START ".respline-"

/* A signal's handler can take no lock, so this is a fixed table of atomic pointers. */
static char *unfinished[MAX_TEMPORARIES];
static char crash_message[1024];

/* Removing a file is a single system call, which is safe in a handler. */
void
temporaries_remove_all (void)
{
  for (int i = 0; i < MAX_TEMPORARIES; i++)
    if (unfinished[i])
      remove (unfinished[i]); /* NOLINT(bugprone-signal-handler) */
}

static void
interrupted (int number)
{
  temporaries_remove_all ();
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

/* Removes what a program of ours has left in a folder when it was killed. A name tells the machine and the
 * process. Another machine's file is given a day. */
static void
sweep (const char *folder, const char *own_start)
{
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);

  for (const char *name; listing && (name = g_dir_read_name (listing));)
    {
      g_autofree char *path =
          g_str_has_prefix (name, NAME_START) ? g_build_filename (folder, name, NULL) : NULL;
      GStatBuf status;

      if (path && g_lstat (path, &status) == 0
          && (g_str_has_prefix (name, own_start)
                  ? !rsp_system_is_running (
                      (int) g_ascii_strtoll (name + strlen (own_start), NULL, 10))
                  : status.st_mtime < (g_get_real_time () - G_TIME_SPAN_DAY) / G_USEC_PER_SEC))
        g_unlink (path);
    }
}

static gboolean
is_first_visit (const char *folder)
{
  static GMutex lock;
  static GHashTable *visited;
  g_autoptr (GMutexLocker) locked G_GNUC_UNUSED = g_mutex_locker_new (&lock);

  visited = visited ? visited : g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return g_hash_table_add (visited, g_strdup (folder));
}

Temporary *
temporary_in (const char *folder, const char *extension, int mode)
{
  g_autofree char *start = g_strdup_printf (NAME_START "%08x-", g_str_hash (g_get_host_name ()));
  g_autofree char *name =
      g_strdup_printf ("%s%d-XXXXXX%s", start, rsp_system_process (), extension);
  g_autofree char *path = g_build_filename (folder, name, NULL);

  if (is_first_visit (folder))
    sweep (folder, start);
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

/* Once a file has been truncated, even an empty one, ext4 begins to write all of it to the disk before it closes it. */
FILE *
temporary_open (const char *path)
{
  GStatBuf status;

  return g_fopen (path, g_stat (path, &status) == 0 && status.st_size == 0 ? "r+b" : "w+b");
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

gboolean
temporary_fill (const char *path, const char *original, const char *name, GError **error)
{
  FILE *from = g_fopen (original, "rb"), *to = from ? temporary_open (path) : NULL;
  const gboolean done =
      copy_stream (from, to, to) || cannot_write (name, g_strerror (errno), error);

  g_clear_pointer (&from, fclose);
  return done;
}

Temporary *
temporary_of_input (GError **error)
{
  g_autoptr (Temporary) path = temporary_new ("", error);
  FILE *file = path ? temporary_open (path) : NULL;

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
