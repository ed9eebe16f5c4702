/* Runs a plan over one file, or over many. One bad file does not stop the others. */
#include "cli/batch.h"

#include <errno.h>

typedef struct
{
  const Arguments *arguments;
  PlanFunc make_plan;
  gconstpointer data;
} Batch;

void
warn_of_non_finite (const RspJob *job, const char *path)
{
  if (rsp_job_met_non_finite (job))
    say (_ ("Warning: %s holds NaN or infinite samples, which were read as 0"), path);
}

static gboolean
convert (const Batch *batch, const char *path, const Output *output, GError **error)
{
  g_auto (Input) input = { 0 };

  if (!input_open (&input, path, batch->arguments->page, error))
    return FALSE;

  g_autoptr (RspPlan) plan = batch->make_plan (&input.source.layout, output,
                                               &batch->arguments->options, batch->data, error);
  g_autoptr (RspJob) job = job_new (batch->arguments, path);
  g_autoptr (Stream) stream = plan ? stream_new (&input, plan, job, error) : NULL;

  if (!plan)
    g_prefix_error (error, "%s: ", path);
  if (!stream || !output_write (output, &plan->result, stream_row, stream, &input, error))
    return FALSE;
  progress_end ();
  warn_of_non_finite (job, path);
  return TRUE;
}

/* Names are compared as a file system that ignores letter case would. */
static gboolean
claim (GHashTable *claimed, const char *name, const char *path, GError **error)
{
  g_autofree char *key =
      g_utf8_validate (name, -1, NULL) ? g_utf8_casefold (name, -1) : g_strdup (name);
  const char *earlier = g_hash_table_lookup (claimed, key);

  if (earlier)
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("%s was skipped: its result would replace that of %s"), path, earlier);
  g_hash_table_insert (claimed, g_steal_pointer (&key), (gpointer) path);
  return TRUE;
}

/* A result must not take the place of another input, which may not have been read yet. */
static gboolean
spares_inputs (char **inputs, const char *path, const char *target, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (target);

  for (char **other = inputs; *other; other++)
    {
      g_autoptr (GFile) input = g_file_new_for_path (*other);

      if (strcmp (*other, path) != 0 && g_file_equal (file, input))
        return rsp_fail (error, RSP_ERROR_FAILED,
                         _ ("%s was skipped: its result would replace the input %s"), path, *other);
    }
  return TRUE;
}

static int
convert_all (const Batch *batch)
{
  const Arguments *arguments = batch->arguments;
  g_autoptr (GHashTable) claimed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  int status = STATUS_SUCCESS;

  if (g_mkdir_with_parents (arguments->out_dir, 0777) != 0)
    {
      say (_ ("Cannot write %s: %s"), arguments->out_dir, g_strerror (errno));
      return STATUS_FAILURE;
    }
  for (char **path = arguments->operands; *path; path++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *name = g_path_get_basename (*path);
      g_autofree char *target = g_build_filename (arguments->out_dir, name, NULL);
      Output output;

      if (!spares_inputs (arguments->operands, *path, target, &error)
          || !claim (claimed, name, *path, &error)
          || !output_init (&output, target, arguments, &error)
          || !convert (batch, *path, &output, &error))
        status = report_failure (error);
    }
  return status;
}

int
run_batch (const Command *command, const Arguments *arguments, PlanFunc make_plan,
           gconstpointer data)
{
  const Batch batch = { arguments, make_plan, data };
  g_autoptr (GError) error = NULL;
  Output output;

  if (arguments->out_dir && arguments->operands[0])
    return convert_all (&batch);
  if (!arguments_expect (arguments, command, 2, &error)
      || !output_init (&output, arguments->operands[1], arguments, &error))
    return refuse_usage (command, error);
  return convert (&batch, arguments->operands[0], &output, &error) ? STATUS_SUCCESS
                                                                   : report_failure (error);
}
