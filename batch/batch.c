/* The list of a batch's files, and how they have fared. plan.c gives them their targets. */
#include "batch/batch.h"

#include "batch/identity.h"
#include "core/folder.h"
#include "core/system.h"

#include <errno.h>
#include <glib/gstdio.h>

static void
file_clear (gpointer data)
{
  RspBatchFile *self = data;

  g_free (self->path);
  g_free (self->below);
  g_free (self->refusal);
  g_free (self->target);
  g_free (self->problem);
  g_free (self->warning);
  g_clear_object (&self->date);
}

RspBatch
rsp_batch_new (char **extensions)
{
  const RspBatch self = { g_array_new (FALSE, FALSE, sizeof (RspBatchFile)),
                          g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                          g_ptr_array_new_with_free_func (g_free), extensions,
                          .links = g_ptr_array_new_with_free_func (g_free) };

  g_array_set_clear_func (self.files, file_clear);
  return self;
}

void
rsp_batch_clear (RspBatch *self)
{
  g_array_unref (self->files);
  g_hash_table_unref (self->listed);
  g_ptr_array_unref (self->spared);
  g_ptr_array_unref (self->links);
  g_strfreev (self->extensions);
  g_free (self->own_folder);
}

/* A link under another name gets a result of its own. */
static char *
key_of (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path), *name = g_path_get_basename (path);
  g_autofree char *identity = rsp_file_identity (folder);

  return g_strconcat (identity ? identity : folder, "/", name, NULL);
}

static gint64
bytes_of (const char *path)
{
  GStatBuf status;

  return g_stat (path, &status) == 0 ? status.st_size : 0;
}

static void
add_file (RspBatch *self, const char *path, const char *below, const char *refusal)
{
  if (g_hash_table_add (self->listed, key_of (path)))
    g_array_append_vals (self->files,
                         &(RspBatchFile){ g_strdup (path), g_strdup (below),
                                          .refusal = g_strdup (refusal),
                                          .source.bytes = bytes_of (path) },
                         1);
}

/* Not every system knows the types of files by their names. */
static gboolean
is_picture (const RspBatch *self, const char *name)
{
  g_autofree char *extension = g_ascii_strdown (rsp_find_extension (name), -1);

  return g_strv_contains ((const char *const *) self->extensions, extension);
}

typedef struct
{
  RspBatch *batch;
  char *
      top; /* its real path, with a separator at its end; NULL unless the folders below are wanted */
  GHashTable *seen; /* identities: a mount may show a folder within itself */
} Walk;

static char *
real_folder (const char *path)
{
  g_autofree char *real = rsp_system_real_path (path);

  return g_build_filename (real ? real : path, G_DIR_SEPARATOR_S, NULL);
}

/* What a link shows within the tree is found in its own place. */
static gboolean
may_enter (const Walk *self, const char *path, const char *name)
{
  if (g_file_test (path, G_FILE_TEST_IS_SYMLINK))
    {
      g_autofree char *real = real_folder (path);

      if (!g_str_has_prefix (real, self->top))
        g_ptr_array_add (self->batch->links, g_strdup (path));
      return FALSE;
    }

  char *identity = rsp_file_identity (path);

  return (!identity || g_hash_table_add (self->seen, identity))
         && g_strcmp0 (name, self->batch->own_name) != 0;
}

static void
add_folder (const Walk *self, const char *folder, const char *below)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) files = rsp_list_folder (folder, G_FILE_TEST_IS_REGULAR, &error);
  g_auto (GStrv) folders =
      files && self->top ? rsp_list_folder (folder, G_FILE_TEST_IS_DIR, &error) : NULL;

  if (error)
    add_file (self->batch, folder, NULL, error->message);
  for (char **path = files; path && *path; path++)
    if (is_picture (self->batch, *path))
      add_file (self->batch, *path, below, NULL);
  for (char **path = folders; path && *path; path++)
    {
      g_autofree char *name = g_path_get_basename (*path),
                      *deeper = g_build_filename (below, name, NULL);

      if (may_enter (self, *path, name))
        add_folder (self, *path, deeper);
    }
}

void
rsp_batch_add (RspBatch *self, const char *path, gboolean recursive)
{
  if (!g_file_test (path, G_FILE_TEST_IS_DIR))
    {
      add_file (self, path, NULL, NULL);
      return;
    }

  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *top = recursive ? real_folder (path) : NULL;

  if (self->own_folder)
    g_hash_table_add (seen, g_strdup (self->own_folder));
  add_folder (&(Walk){ self, top, seen }, path, "");
}

void
rsp_batch_remove (RspBatch *self, guint index)
{
  g_autofree char *key = key_of (rsp_batch_file (self, index)->path);

  g_hash_table_remove (self->listed, key);
  g_array_remove_index (self->files, index);
}

gboolean
rsp_batch_file_start (const RspBatchFile *file, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (file->target);

  return g_mkdir_with_parents (folder, 0777) == 0
         || rsp_fail (error, RSP_ERROR_FAILED, _ ("Cannot write %s: %s"), folder,
                      g_strerror (errno));
}

void
rsp_batch_file_finish (RspBatchFile *file, const GError *error)
{
  g_autoptr (GFile) result = rsp_local_file (file->target);

  file->done = !error;
  file->result.bytes = error ? 0 : bytes_of (file->target);
  file->problem = error ? g_strdup (error->message) : NULL;
  if (error || !file->date || g_file_set_attributes_from_info (result, file->date, 0, NULL, NULL))
    return;

  g_autofree char *others = file->warning;

  file->warning = g_strjoin ("; ", _ ("the time of modification"), others, NULL);
}

RspBatchCounts
rsp_batch_count (const RspBatch *self)
{
  RspBatchCounts counts = { 0 };

  for (guint i = 0; i < self->files->len; i++)
    {
      const RspBatchFile *file = rsp_batch_file (self, i);

      counts.done += file->done;
      counts.replaced += file->done && file->replaces;
      counts.skipped += file->skipped;
      counts.failed += file->problem && !file->skipped;
    }
  return counts;
}
