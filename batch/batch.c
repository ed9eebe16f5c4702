/* The list of a batch's files, and how they have fared. plan.c gives them their targets. */
#include "batch/batch.h"

#include "batch/identity.h"
#include "core/folder.h"

#include <errno.h>

static void
file_clear (gpointer data)
{
  RspBatchFile *self = data;

  g_free (self->path);
  g_free (self->below);
  g_free (self->target);
  g_free (self->problem);
  g_free (self->warning);
  g_clear_object (&self->date);
}

RspBatch
rsp_batch_new (void)
{
  const RspBatch self = { g_array_new (FALSE, FALSE, sizeof (RspBatchFile)),
                          g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                          .spared = g_ptr_array_new_with_free_func (g_free) };

  g_array_set_clear_func (self.files, file_clear);
  return self;
}

void
rsp_batch_clear (RspBatch *self)
{
  g_array_unref (self->files);
  g_hash_table_unref (self->listed);
  g_ptr_array_unref (self->spared);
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

static void
add_file (RspBatch *self, const char *path, const char *below)
{
  if (g_hash_table_add (self->listed, key_of (path)))
    g_array_append_vals (self->files, &(RspBatchFile){ g_strdup (path), .below = g_strdup (below) },
                         1);
}

/* Not every system knows the types of files by their names. */
static gboolean
is_picture (const char *name)
{
  /* clang-format off */
  static const char *const extensions[] = {
    ".avif", ".bmp", ".exr", ".fit", ".fits", ".fts", ".gif", ".hdr", ".heic", ".heif", ".j2c", ".j2k",
    ".jfif", ".jp2", ".jpe", ".jpeg", ".jpg", ".jxl", ".nii", ".nii.gz", ".ora", ".pbm", ".pfm", ".pgm",
    ".png", ".pnm", ".ppm", ".psd", ".tga", ".tif", ".tiff", ".webp", ".xcf", NULL };
  /* clang-format on */
  g_autofree char *extension = g_ascii_strdown (rsp_find_extension (name), -1);

  return g_strv_contains (extensions, extension);
}

/* `seen` is NULL unless the folders below are wanted. Links among them may form a loop. */
static gboolean
add_folder (RspBatch *self, const char *folder, const char *below, GHashTable *seen, GError **error)
{
  g_auto (GStrv) files = rsp_list_folder (folder, G_FILE_TEST_IS_REGULAR, error);
  g_auto (GStrv) folders =
      files && seen ? rsp_list_folder (folder, G_FILE_TEST_IS_DIR, NULL) : NULL;

  for (char **path = files; path && *path; path++)
    if (is_picture (*path))
      add_file (self, *path, below);
  for (char **path = folders; path && *path; path++)
    {
      g_autofree char *name = g_path_get_basename (*path),
                      *deeper = g_build_filename (below, name, NULL);
      char *identity = rsp_file_identity (*path);

      if (identity && g_hash_table_add (seen, identity)
          && !add_folder (self, *path, deeper, seen, NULL))
        add_file (self, *path, below);
    }
  return files != NULL;
}

gboolean
rsp_batch_add (RspBatch *self, const char *path, GError **error)
{
  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    return add_folder (self, path, "", NULL, error);
  add_file (self, path, NULL);
  return TRUE;
}

gboolean
rsp_batch_add_tree (RspBatch *self, const char *path, GError **error)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  char *top = g_file_test (path, G_FILE_TEST_IS_DIR) ? rsp_file_identity (path) : NULL;

  if (!top)
    return rsp_batch_add (self, path, error);
  g_hash_table_add (seen, top);
  if (self->own_folder)
    g_hash_table_add (seen, g_strdup (self->own_folder));
  return add_folder (self, path, "", seen, error);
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
      counts.skipped += file->skipped;
      counts.failed += file->problem && !file->skipped;
    }
  return counts;
}
