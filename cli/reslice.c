/* The command that resizes, turns and reslices a stack. */
#include "cli/command.h"
#include "core/volume/words.h"
#include "files/output.h"
#include "files/volume/resliced.h"
#include "files/volume/slices.h"

static gboolean
reslice_file (const Arguments *arguments, const RspReslice *reslice, const Destination *destination,
              GError **error)
{
  const char *path = arguments->operands[0];
  g_autoptr (Context) context = context_new ();
  g_autoptr (RspJob) job = job_new (arguments, path);
  RspSituation situation;
  Pages *slices = slices_open (path, context, error);
  g_autoptr (Pages) pages =
      slices ? resliced_new (slices, reslice, &arguments->options, job, &situation, error) : NULL;

  if (!pages)
    return FALSE;
  if (pages->count > 1 && !format_supports (&destination->format, SUPPORTS_PAGES))
    return rsp_fail (
        error, RSP_ERROR_FAILED,
        _ ("The result has %d pages, so it needs TIFF; --project makes a single plane"),
        pages->count);
  if (!output_save (g_steal_pointer (&pages), destination, error))
    return FALSE;
  report_losses (path, context, job);
  arguments_report_needless (arguments, arguments_in_effect (arguments, &situation));
  return TRUE;
}

int
run_reslice (const Command *command, char **arguments)
{
  g_auto (Arguments) parsed = { 0 };
  g_auto (RspResliceWords) words = { 0 };
  g_autoptr (GError) error = NULL;
  const GOptionEntry entries[] = {
    FLAG ("size", &words.size, "WxHxD", N_ ("In voxels; xx200 changes only the number of slices")),
    SWITCH ("isotropic", &words.isotropic, N_ ("Give all axes the finest spacing")),
    FLAG ("matrix", &words.matrix, "a,b,...,l", N_ ("3x4, row by row, from source to result")),
    FLAG ("angles", &words.angles, "X,Y,Z", N_ ("Degrees about the centre, in physical space")),
    FLAG ("view", &words.view, "xy|xz|yz", N_ ("The axes along and down the pages")),
    FLAG ("project", &words.project, "max|mean", N_ ("Collapse the pages into one")),
    FLAG ("spacing", &words.spacing, "X,Y,Z",
          N_ ("Of the source's voxels, in place of what the file says")),
    { NULL },
  };
  RspReslice reslice;
  Destination destination;

  if (!arguments_parse (&parsed, command, arguments, entries, READS_STACKS | WRITES_IMAGES, &error)
      || !arguments_expect (&parsed, command, 2, &error)
      || !rsp_reslice_parse (&reslice, &words, &error)
      || !arguments_destination (&parsed, parsed.operands[1], &destination, &error))
    return error->code == RSP_ERROR_INVALID || error->domain != RSP_ERROR
               ? refuse_usage (command, error)
               : report_failure (error);
  return reslice_file (&parsed, &reslice, &destination, &error) ? STATUS_SUCCESS
                                                                : report_failure (error);
}
