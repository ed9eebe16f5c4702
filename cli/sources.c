/* From the command line to a batch, and from the batch to messages. */
#include "cli/sources.h"

#include "batch/identity.h"

void
sources_plan (RspBatch *batch, const Arguments *arguments, char **paths)
{
  const char *format = arguments->format;
  g_autofree char *extension =
      format ? g_strconcat (*format == '.' ? "" : ".", format, NULL) : NULL;

  batch->own_folder = arguments->out_dir ? rsp_file_identity (arguments->out_dir) : NULL;
  /* A folder that cannot be read fails as a file would, and says why then. */
  for (char **path = paths; *path; path++)
    if (!(arguments->recursive ? rsp_batch_add_tree : rsp_batch_add) (batch, *path, NULL))
      g_array_append_vals (batch->files, &(RspBatchFile){ .path = g_strdup (*path) }, 1);
  if (arguments_are_batch (arguments))
    rsp_batch_plan (batch, &(RspBatchTarget){ arguments->out_dir, extension,
                                              !arguments->skip_existing, arguments->suffix,
                                              arguments->keep_dates, .from_command_line = TRUE });
}

void
sources_report (const RspBatchFile *file)
{
  if (file->problem && !file->skipped && file->target)
    say ("%s", file->problem);
  else if (file->problem && !file->skipped)
    say ("%s: %s", file->path, file->problem);
  report_left_out (file->path, file->done ? file->warning : NULL);
}

int
sources_sum_up (const RspBatch *batch)
{
  const RspBatchCounts counts = rsp_batch_count (batch);

  say (_ ("%d done, %d skipped, %d failed"), counts.done, counts.skipped, counts.failed);
  return counts.failed ? STATUS_FAILURE : STATUS_SUCCESS;
}
