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
  batch->own_name = arguments->subfolder;
  for (char **path = paths; *path; path++)
    rsp_batch_add (batch, *path, arguments->recursive);
  for (guint i = 0; i < batch->links->len; i++)
    say (_ ("Warning: %s is a link to a folder elsewhere, and was not followed"),
         (const char *) batch->links->pdata[i]);
  if (arguments_are_batch (arguments))
    rsp_batch_plan (batch, &(RspBatchTarget){
                               arguments->subfolder ? arguments->subfolder : arguments->out_dir,
                               arguments->subfolder != NULL, extension, !arguments->skip_existing,
                               arguments->suffix, arguments->keep_dates,
                               .in_place = arguments->out_dir && !arguments->exported });
}

void
sources_report (const RspBatchFile *file)
{
  if (file->problem && !file->skipped && (file->target || file->refusal))
    say ("%s", file->problem);
  else if (file->problem && !file->skipped)
    say ("%s: %s", file->path, file->problem);
  report_left_out (file->path, file->done ? file->warning : NULL);
}

int
sources_sum_up (const RspBatch *batch)
{
  const RspBatchCounts counts = rsp_batch_count (batch);

  if (counts.replaced)
    say (_ ("%d done, %d skipped, %d failed, %d replaced"), counts.done, counts.skipped,
         counts.failed, counts.replaced);
  else
    say (_ ("%d done, %d skipped, %d failed"), counts.done, counts.skipped, counts.failed);
  return counts.failed ? STATUS_FAILURE : STATUS_SUCCESS;
}
