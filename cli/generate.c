/* The commands that make new images: pyramid and chart. */
#include "cli/command.h"
#include "core/measure/charts.h"
#include "core/resample/pyramid.h"
#include "files/input.h"
#include "files/output.h"
#include "files/whole.h"

static gboolean
write_pyramid (const Arguments *arguments, const Destination *pattern, int count, GError **error)
{
  const char *path = arguments->operands[0], *dot = strrchr (pattern->name, '.'),
             *extension = dot ? dot : strchr (pattern->name, '\0');
  g_autoptr (Context) context = context_new ();
  g_autoptr (RspJob) job = job_new (arguments, path);
  Content content;
  g_autoptr (RspImage) image = whole_read (path, arguments->page, context, &content, error);
  g_autoptr (GPtrArray) levels =
      image ? rsp_pyramid_new (&image->source, count, &arguments->options, job, error) : NULL;

  if (!levels)
    return FALSE;
  for (guint i = 0; i < levels->len; i++)
    {
      g_autofree char *name = g_strdup_printf ("%.*s-%u%s", (int) (extension - pattern->name),
                                               pattern->name, i + 1, extension);
      Destination destination = *pattern;

      destination.name = name;
      if (!output_save (whole_as_pages (levels->pdata[i], &content, path, context), &destination,
                        error))
        return FALSE;
    }
  report_losses (path, context, job);
  return TRUE;
}

static gboolean
check_named (const char *name, GError **error)
{
  return strcmp (name, STANDARD_STREAM) != 0
         || rsp_fail (error, RSP_ERROR_INVALID,
                      _ ("Several files cannot go to the standard output"));
}

int
run_pyramid (const Command *command, char **arguments)
{
  g_auto (Arguments) parsed = { 0 };
  g_autoptr (GError) error = NULL;
  g_autofree char *levels = NULL;
  const GOptionEntry entries[] = {
    FLAG ("levels", &levels, "N", N_ ("How many halvings (default: down to one pixel)")), { NULL }
  };
  int count = RSP_MAX_LEVELS;
  Destination destination;

  if (!arguments_parse (&parsed, command, arguments, entries, READS_IMAGES | WRITES_IMAGES, &error)
      || !arguments_expect (&parsed, command, 2, &error)
      || (levels && !rsp_parse_integer (levels, "levels", 1, RSP_MAX_LEVELS, &count, &error))
      || !check_named (parsed.operands[1], &error)
      || !arguments_destination (&parsed, parsed.operands[1], &destination, &error))
    return refuse_usage (command, error);
  return write_pyramid (&parsed, &destination, count, &error) ? STATUS_SUCCESS
                                                              : report_failure (error);
}

int
run_chart (const Command *command, char **arguments)
{
  g_auto (Arguments) parsed = { 0 };
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  const GOptionEntry entries[] = {
    FLAG ("size", &text, "SIZE", N_ ("The chart's size (default: 512x512)")), { NULL }
  };
  int chart, width = RSP_CHART_SIDE, height = RSP_CHART_SIDE;
  RspSize size = rsp_size_percent (100);
  Destination destination;

  if (!arguments_parse (&parsed, command, arguments, entries, WRITES_IMAGES, &error)
      || !arguments_expect (&parsed, command, 2, &error)
      || !rsp_parse_choice (parsed.operands[0], "chart", rsp_charts, &chart, &error)
      || (text && !rsp_parse_size (text, parsed.output.dpi, &size, &error))
      || !rsp_size_apply (&size, &width, &height, &error)
      || !arguments_destination (&parsed, parsed.operands[1], &destination, &error))
    return refuse_usage (command, error);

  g_autoptr (RspImage) image = rsp_chart_new (chart, width, height, &error);
  g_autoptr (Context) context = context_new ();

  if (!image
      || !output_save (whole_as_pages (image, NULL, destination.name, context), &destination,
                       &error))
    return report_failure (error);
  return STATUS_SUCCESS;
}
