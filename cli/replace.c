/* Replaces a file so that no failure, and no interruption, can damage what was there. */
#include "cli/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <stdio.h>

#define MAX_LINKS 16

static char *volatile unfinished;

static void
interrupted (int number)
{
  /* Removing a file is a single system call, which is safe in a handler. */
  if (unfinished)
    remove (unfinished); /* NOLINT(bugprone-signal-handler) */
  signal (number, SIG_DFL);
  raise (number);
}

static void
catch_signal (int number)
{
  if (signal (number, interrupted) == SIG_IGN)
    signal (number, SIG_IGN);
}

static void
catch_signals (void)
{
  catch_signal (SIGINT);
  catch_signal (SIGTERM);
#ifdef G_OS_UNIX
  catch_signal (SIGHUP);
  /* A quota then shows as an error of the write. */
  signal (SIGXFSZ, SIG_IGN);
#endif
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

static gboolean
refuse (const char *path, const char *cause, GError **error)
{
  return rsp_fail (error, RSP_ERROR_FAILED, _ ("Cannot write %s: %s"), path, cause);
}

gboolean
replace_file (const char *path, WriteFunc write, gpointer data, GError **error)
{
  g_autofree char *target =
      g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? follow_links (path) : g_strdup (path);
  g_autofree char *folder = g_path_get_dirname (target);
  g_autofree char *own_name = g_path_get_basename (path);
  g_autofree char *extension =
      g_ascii_strdown (strrchr (own_name, '.') ? strrchr (own_name, '.') : "", -1);
  g_autofree char *name = g_strconcat (".respline-XXXXXX", extension, NULL);
  g_autofree char *temporary = g_build_filename (folder, name, NULL);
  GStatBuf before;
  const gboolean exists = g_stat (target, &before) == 0;

  if (exists && !g_file_test (target, G_FILE_TEST_IS_REGULAR))
    return refuse (path, _ ("it is not a regular file"), error);
  if (exists && g_access (target, 2) != 0)
    return refuse (path, g_strerror (errno), error);

  catch_signals ();

  const int descriptor = g_mkstemp_full (temporary, O_RDWR, exists ? 0600 : 0666);

  if (descriptor < 0)
    return refuse (path, g_strerror (errno), error);
  unfinished = temporary;

  gboolean done = write (temporary, data, error);

  if (done && exists)
    g_chmod (temporary, (int) (before.st_mode & 0777));
  if (done && g_fsync (descriptor) != 0)
    done = refuse (path, g_strerror (errno), error);
  g_close (descriptor, NULL);
  if (done && g_rename (temporary, target) != 0)
    done = refuse (path, g_strerror (errno), error);
  if (!done)
    g_remove (temporary);
  unfinished = NULL;
  return done;
}
