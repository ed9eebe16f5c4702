/* The model of Scale Files. */
#include "ui/files/batch.h"

#include "core/folder.h"

#include <errno.h>
#include <glib/gstdio.h>

/* The same for all names of one file. NULL if there is no such file. */
static char *
identity_of (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInfo) info = g_file_query_info (file, G_FILE_ATTRIBUTE_ID_FILE, 0, NULL, NULL);
  const char *identity =
      info ? g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ID_FILE) : NULL;

  return info ? g_strdup (identity ? identity : g_file_peek_path (file)) : NULL;
}

static void
file_clear (gpointer data)
{
  g_free (((RspBatchFile *) data)->path);
  g_free (((RspBatchFile *) data)->problem);
}

RspBatch
rsp_batch_new (void)
{
  const RspBatch self = { g_array_new (FALSE, FALSE, sizeof (RspBatchFile)),
                          g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                          g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };

  g_array_set_clear_func (self.files, file_clear);
  return self;
}

void
rsp_batch_clear (RspBatch *self)
{
  g_array_unref (self->files);
  g_hash_table_unref (self->sources);
  g_hash_table_unref (self->results);
}

static void
add_file (RspBatch *self, const char *path)
{
  char *identity = identity_of (path);

  if (!identity || g_hash_table_add (self->sources, identity))
    g_array_append_vals (self->files, &(RspBatchFile){ .path = g_strdup (path) }, 1);
}

/* Not every system knows the types of files by their names. */
static gboolean
is_picture (const char *path)
{
  return g_regex_match_simple (
      "\\.(avif|bmp|exr|gif|hei[cf]|jpe?g|jp2|jxl|ora|png|p[bgnp]m|psd|tga|tiff?|webp|xcf)$", path,
      G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

gboolean
rsp_batch_add (RspBatch *self, const char *path, GError **error)
{
  if (!g_file_test (path, G_FILE_TEST_IS_DIR))
    {
      add_file (self, path);
      return TRUE;
    }

  g_auto (GStrv) paths = rsp_list_folder (path, error);

  for (char **each = paths; each && *each; each++)
    if (is_picture (*each))
      add_file (self, *each);
  return paths != NULL;
}

void
rsp_batch_remove (RspBatch *self, guint index)
{
  g_autofree char *identity = identity_of (rsp_batch_file (self, index)->path);

  if (identity)
    g_hash_table_remove (self->sources, identity);
  g_array_remove_index (self->files, index);
}

void
rsp_batch_start (RspBatch *self)
{
  g_hash_table_remove_all (self->results);
  for (guint i = 0; i < self->files->len; i++)
    {
      g_clear_pointer (&rsp_batch_file (self, i)->problem, g_free);
      rsp_batch_file (self, i)->done = FALSE;
    }
}

static gboolean
check_place (const RspBatch *self, const char *place, gboolean replaces, GError **error)
{
  g_autofree char *identity = identity_of (place);

  if (identity && g_hash_table_contains (self->sources, identity))
    return rsp_fail (error, RSP_ERROR_FAILED, _ ("Its result would replace a source"));
  if (identity && g_hash_table_contains (self->results, identity))
    return rsp_fail (error, RSP_ERROR_FAILED, _ ("Its result would replace that of another file"));
  return !identity || replaces
         || rsp_fail (error, RSP_ERROR_FAILED, _ ("Its result exists already"));
}

static gboolean
cannot_write (const char *path, GError **error)
{
  return rsp_fail (error, RSP_ERROR_FAILED, _ ("Cannot write %s: %s"), path, g_strerror (errno));
}

/* The exporter is chosen by the name, and some store it, so the draft has the result's own name in a
 * folder of its own. */
static gboolean
write_result (const char *path, const char *folder, const char *name, RspConvertFunc convert,
              gconstpointer data, GError **error)
{
  g_autofree char *drafts = g_build_filename (folder, ".respline-XXXXXX", NULL);

  if (g_mkdir_with_parents (folder, 0777) != 0 || !g_mkdtemp (drafts))
    return cannot_write (folder, error);

  g_autofree char *draft = g_build_filename (drafts, name, NULL);
  g_autofree char *place = g_build_filename (folder, name, NULL);
  const gboolean done = convert (path, draft, data, error)
                        && (g_rename (draft, place) == 0 || cannot_write (place, error));

  g_remove (draft);
  g_rmdir (drafts);
  return done;
}

void
rsp_batch_convert (RspBatch *self, guint index, const RspBatchTarget *target,
                   RspConvertFunc convert, gconstpointer data)
{
  RspBatchFile *file = rsp_batch_file (self, index);
  g_autofree char *beside = g_path_get_dirname (file->path);
  g_autofree char *folder = g_canonicalize_filename (target->folder, beside);
  g_autofree char *stem = g_path_get_basename (file->path);
  g_autoptr (GError) error = NULL;

  if (*target->extension && strrchr (stem, '.'))
    *strrchr (stem, '.') = '\0';

  g_autofree char *name = g_strconcat (stem, target->extension, NULL);
  g_autofree char *place = g_build_filename (folder, name, NULL);

  file->done = check_place (self, place, target->replaces, &error)
               && write_result (file->path, folder, name, convert, data, &error);
  file->problem = error ? g_strdup (error->message) : NULL;

  char *identity = file->done ? identity_of (place) : NULL;

  if (identity)
    g_hash_table_add (self->results, identity);
}
