/* Runs a task over one file, or over many. One bad file does not stop the others. */
#include "cli/batch.h"

#include "files/input.h"
#include "files/output.h"

#include <errno.h>

typedef struct
{
  const Arguments *arguments;
  const Task *task;
} Batch;

static gboolean
convert (const Batch *batch, const char *path, const Destination *destination, GError **error)
{
  g_autoptr (Ledger) ledger = ledger_new ();
  g_autoptr (RspJob) job = job_new (batch->arguments, path);
  const gboolean alpha = format_holds (&destination->format, HOLDS_ALPHA);
  Pages *input = input_open (path, batch->arguments->page, ledger, error);

  if (!input || !output_save (resampled_new (input, batch->task, alpha, job), destination, error))
    return FALSE;
  report_losses (path, ledger, job);
  return TRUE;
}

/* The input's own name, with the extension of --format if that is given. */
static char *
result_name (const char *path, const char *format)
{
  g_autofree char *name = g_path_get_basename (path);
  char *dot = strrchr (name, '.');

  if (format && dot)
    *dot = '\0';
  return format ? g_strconcat (name, *format == '.' ? "" : ".", format, NULL)
                : g_steal_pointer (&name);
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
      g_autofree char *name = result_name (*path, arguments->format);
      g_autofree char *target = g_build_filename (arguments->out_dir, name, NULL);
      Destination destination;

      if (!spares_inputs (arguments->operands, *path, target, &error)
          || !claim (claimed, name, *path, &error)
          || !arguments_destination (arguments, target, &destination, &error)
          || !convert (batch, *path, &destination, &error))
        status = report_failure (error);
    }
  return status;
}

int
run_batch (const Command *command, const Arguments *arguments, const Task *task)
{
  const Batch batch = { arguments, task };
  g_autoptr (GError) error = NULL;
  Destination destination;

  if (arguments->out_dir && arguments->operands[0])
    return convert_all (&batch);
  if (!arguments_expect (arguments, command, 2, &error)
      || !arguments_destination (arguments, arguments->operands[1], &destination, &error))
    return error->code == RSP_ERROR_INVALID ? refuse_usage (command, error)
                                            : report_failure (error);
  return convert (&batch, arguments->operands[0], &destination, &error) ? STATUS_SUCCESS
                                                                        : report_failure (error);
}
