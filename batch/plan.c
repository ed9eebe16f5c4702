/* Names a batch's results, and keeps them from replacing sources and each other. */
#include "batch/batch.h"
#include "batch/identity.h"
#include "core/folder.h"

typedef struct
{
  const RspBatchTarget *target;
  /* From identities to the paths that have them. */
  GHashTable
      *sources; /* by file, and by place: a source that is missing must not appear meanwhile */
  GHashTable *claims; /* of results, likewise, to their sources */
  GHashTable *shared; /* the sources that are listed under several names */
} Planner;

static char *
folder_of_result (const RspBatchFile *file, const RspBatchTarget *target)
{
  g_autofree char *own = g_path_get_dirname (file->path);
  const char *below = file->below ? file->below : "";

  if (!target->folder)
    return g_steal_pointer (&own);
  if (!target->beside || g_path_is_absolute (target->folder))
    return g_build_filename (target->folder, below, NULL);
  /* Beside the folder's own files, so that the tree below it is repeated there. */
  if (*below && g_str_has_suffix (own, below))
    own[strlen (own) - strlen (below)] = '\0';
  return g_build_filename (own, target->folder, below, NULL);
}

static char *
result_of (const RspBatchFile *file, const RspBatchTarget *target)
{
  g_autofree char *folder = folder_of_result (file, target),
                  *own = g_path_get_basename (file->path);
  const char *extension = rsp_find_extension (own);
  g_autofree char *name = g_strdup_printf (
      "%.*s%s%s", (int) (extension - own), own, target->suffix ? target->suffix : "",
      target->extension && *target->extension ? target->extension : extension);

  return strcmp (folder, ".") == 0 ? g_steal_pointer (&name)
                                   : g_build_filename (folder, name, NULL);
}

static void
enter (GHashTable *table, char *identity, const char *path)
{
  if (identity)
    g_hash_table_insert (table, identity, (gpointer) path);
}

static void
enter_source (const Planner *self, const char *path)
{
  char *identity = rsp_file_identity (path);

  if (identity && g_hash_table_contains (self->sources, identity))
    g_hash_table_add (self->shared, g_strdup (identity));
  enter (self->sources, identity ? identity : rsp_place_identity (path), path);
}

static const char *
look_up (GHashTable *table, const char *file, const char *place)
{
  const char *found = file ? g_hash_table_lookup (table, file) : NULL;

  return found ? found : g_hash_table_lookup (table, place);
}

static gboolean
asks_for_itself (const RspBatchFile *file, const char *result, const RspBatchTarget *target)
{
  g_autoptr (GFile) source = rsp_local_file (file->path), place = rsp_local_file (result);

  return target->in_place && !file->below && g_file_equal (source, place);
}

static void
skip (RspBatchFile *file, const char *why)
{
  file->skipped = TRUE;
  file->problem = g_strdup (why);
}

void
rsp_batch_file_plan (RspBatchFile *file, const char *result, const RspBatchTarget *target)
{
  g_autoptr (GFile) source = rsp_local_file (file->path);

  if (!target->replaces && g_file_test (result, G_FILE_TEST_IS_REGULAR))
    {
      skip (file, _ ("Its result exists already"));
      return;
    }
  file->target = g_strdup (result);
  file->replaces = g_file_test (result, G_FILE_TEST_EXISTS);
  if (target->keeps_dates)
    file->date = g_file_query_info (
        source, "time::modified,time::modified-usec,time::modified-nsec", 0, NULL, NULL);
}

/* Whether a source and its result may lie side by side. */
static gboolean
renames (const RspBatchTarget *target)
{
  return (target->suffix && *target->suffix)
         || (target->extension && *target->extension && !target->replaces);
}

static void
plan_file (const Planner *self, RspBatchFile *file)
{
  const RspBatchTarget *target = self->target;
  g_autofree char *result = result_of (file, target);
  g_autofree char *existing = rsp_file_identity (result), *place = rsp_place_identity (result);
  const char *earlier = look_up (self->claims, existing, place),
             *source = look_up (self->sources, existing, place);
  const gboolean resumes =
                     existing && !target->replaces && renames (target) && source != file->path,
                 in_place = asks_for_itself (file, result, target)
                            && !(existing && g_hash_table_contains (self->shared, existing));

  if (earlier)
    file->problem = g_strdup_printf (_ ("Its result would replace that of %s"), earlier);
  else if (source && !resumes && !in_place)
    file->problem = g_strdup_printf (_ ("Its result would replace the source %s"), source);
  else
    {
      enter (self->claims, g_steal_pointer (&existing), file->path);
      enter (self->claims, g_steal_pointer (&place), file->path);
      rsp_batch_file_plan (file, result, target);
    }
}

/* With a suffix or another format, a second run finds the first one's results among its sources. */
static void
skip_earlier_results (RspBatch *self, const RspBatchTarget *target)
{
  g_autoptr (GHashTable) results = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < self->files->len; i++)
    {
      const RspBatchFile *file = rsp_batch_file (self, i);
      g_autofree char *result = result_of (file, target), *own = rsp_file_identity (file->path),
                      *identity = rsp_file_identity (result);

      if (g_strcmp0 (own, identity) != 0)
        enter (results, g_steal_pointer (&identity), file->path);
    }
  for (guint i = 0; i < self->files->len; i++)
    {
      g_autofree char *identity = rsp_file_identity (rsp_batch_file (self, i)->path);

      if (identity && g_hash_table_contains (results, identity))
        skip (rsp_batch_file (self, i), _ ("It has the name of another file's result"));
    }
}

void
rsp_batch_plan (RspBatch *self, const RspBatchTarget *target)
{
  g_autoptr (GHashTable) sources = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                         claims = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                         shared = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  const Planner planner = { target, sources, claims, shared };

  for (guint i = 0; i < self->spared->len; i++)
    enter_source (&planner, self->spared->pdata[i]);
  for (guint i = 0; i < self->files->len; i++)
    {
      RspBatchFile *file = rsp_batch_file (self, i);

      g_free (file->target);
      g_free (file->problem);
      g_free (file->warning);
      g_clear_object (&file->date);
      *file = (RspBatchFile){ file->path, file->below, .refusal = file->refusal,
                              .problem = g_strdup (file->refusal), .source = file->source };
      enter_source (&planner, file->path);
    }
  if (renames (target))
    skip_earlier_results (self, target);
  for (guint i = 0; i < self->files->len; i++)
    if (!rsp_batch_file (self, i)->problem)
      plan_file (&planner, rsp_batch_file (self, i));
}
