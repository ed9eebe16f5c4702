/* Runs a task over one file, or over many. One bad file does not stop the others. */
#include "cli/batch.h"

#include "cli/targets.h"
#include "files/input.h"
#include "files/output.h"

gboolean
convert_file (const Arguments *arguments, const Task *task, const char *path,
              const Destination *destination, GError **error)
{
  g_autoptr (Ledger) ledger = ledger_new ();
  g_autoptr (RspJob) job = job_new (arguments, path);
  const gboolean alpha = format_holds (&destination->format, HOLDS_ALPHA);
  Pages *input = input_open (path, arguments->page, ledger, error);

  if (!input || !output_save (resampled_new (input, task, alpha, job), destination, error))
    return FALSE;
  report_losses (path, ledger, job);
  return TRUE;
}

static int
convert_all (const Arguments *arguments, const Task *task)
{
  g_auto (Targets) targets = { 0 };
  g_autoptr (GError) refusal = NULL;
  int status = STATUS_SUCCESS;

  if (!targets_init (&targets, arguments, &refusal))
    return report_failure (refusal);
  for (char **path = arguments->operands; *path; path++)
    {
      g_autoptr (GError) error = NULL;
      Destination destination;
      g_autofree char *target = targets_claim (&targets, *path, &destination, &error);

      if (!target || !convert_file (arguments, task, *path, &destination, &error))
        status = report_failure (error);
    }
  return status;
}

int
run_batch (const Command *command, const Arguments *arguments, const Task *task)
{
  g_autoptr (GError) error = NULL;
  Destination destination;

  if (arguments->out_dir && arguments->operands[0])
    return convert_all (arguments, task);
  if (!arguments_expect (arguments, command, 2, &error)
      || !arguments_destination (arguments, arguments->operands[1], &destination, &error))
    return error->code == RSP_ERROR_INVALID ? refuse_usage (command, error)
                                            : report_failure (error);
  return convert_file (arguments, task, arguments->operands[0], &destination, &error)
             ? STATUS_SUCCESS
             : report_failure (error);
}
