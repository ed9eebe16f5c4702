/* The exporter is chosen by the name, and some store it, so the draft has the result's own name in a
 * folder of its own. */
#include "batch/draft.h"

#include <errno.h>
#include <glib/gstdio.h>

static gboolean
cannot_write (const char *path, GError **error)
{
  return rsp_fail (error, RSP_ERROR_FAILED, _ ("Cannot write %s: %s"), path, g_strerror (errno));
}

static gboolean
write_result (RspBatchFile *file, RspConvertFunc convert, gconstpointer data, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (file->target),
                  *name = g_path_get_basename (file->target);
  g_autofree char *drafts = g_build_filename (folder, ".respline-XXXXXX", NULL);

  if (!g_mkdtemp (drafts))
    return cannot_write (folder, error);

  g_autofree char *draft = g_build_filename (drafts, name, NULL);
  const gboolean done =
      convert (file->path, draft, data, &file->warning, error)
      && (g_rename (draft, file->target) == 0 || cannot_write (file->target, error));

  g_remove (draft);
  g_rmdir (drafts);
  return done;
}

void
rsp_batch_file_convert (RspBatchFile *file, RspConvertFunc convert, gconstpointer data)
{
  g_autoptr (GError) error = NULL;

  if (!file->target)
    return;
  if (rsp_batch_file_start (file, &error))
    write_result (file, convert, data, &error);
  rsp_batch_file_finish (file, error);
}
