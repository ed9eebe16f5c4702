/* The commands that make new images: pyramid and chart. */
#include "cli/batch.h"
#include "core/measure/charts.h"
#include "core/resample/pyramid.h"

static gboolean
write_pyramid (const Arguments *arguments, const Output *pattern, int count, GError **error)
{
  const char *path = arguments->operands[0], *extension = strrchr (pattern->path, '.');
  g_autoptr (RspJob) job = job_new (arguments, path);
  g_auto (Input) input = { 0 };
  g_autoptr (RspImage) image =
      input_open (&input, path, arguments->page, error) ? input_read_all (&input, error) : NULL;
  g_autoptr (GPtrArray) levels =
      image ? rsp_pyramid_new (&image->source, count, &arguments->options, job, error) : NULL;

  for (guint i = 0; levels && i < levels->len; i++)
    {
      g_autofree char *name = g_strdup_printf ("%.*s-%u%s", (int) (extension - pattern->path),
                                               pattern->path, i + 1, extension);
      Output output = *pattern;

      output.path = name;
      if (!output_write_image (&output, levels->pdata[i], &input, error))
        return FALSE;
    }
  progress_end ();
  warn_of_non_finite (job, path);
  return levels != NULL;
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
  Output output;

  if (!arguments_parse (&parsed, command, arguments, entries, READS_IMAGES | WRITES_IMAGES, &error)
      || !arguments_expect (&parsed, command, 2, &error)
      || (levels && !rsp_parse_integer (levels, "levels", 1, RSP_MAX_LEVELS, &count, &error))
      || !output_init (&output, parsed.operands[1], &parsed, &error))
    return refuse_usage (command, error);
  return write_pyramid (&parsed, &output, count, &error) ? STATUS_SUCCESS : report_failure (error);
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
  RspSize size = { .percent = 100 };
  Output output;

  if (!arguments_parse (&parsed, command, arguments, entries, WRITES_IMAGES, &error)
      || !arguments_expect (&parsed, command, 2, &error)
      || !rsp_parse_choice (parsed.operands[0], "chart", rsp_charts, &chart, &error)
      || (text && !rsp_parse_size (text, &size, &error))
      || !rsp_size_apply (&size, FALSE, &width, &height, &error)
      || !output_init (&output, parsed.operands[1], &parsed, &error))
    return refuse_usage (command, error);

  g_autoptr (RspImage) image = rsp_chart_new (chart, width, height, &error);

  return image && output_write_image (&output, image, NULL, &error) ? STATUS_SUCCESS
                                                                    : report_failure (error);
}
