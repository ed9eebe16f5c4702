/* The commands that turn each input into one result: scale, rotate, transform and the filters. */
#include "cli/batch.h"
#include "core/resample/filters.h"
#include "core/resample/resize.h"
#include "core/warp/warp.h"

#define TRAITS (READS_IMAGES | WRITES_IMAGES | TAKES_BATCHES)

typedef struct
{
  RspSize size;
  gboolean fit;
} Scaling;

static RspPlan *
plan_scale (const RspLayout *source, const Output *output G_GNUC_UNUSED, const RspOptions *options,
            gconstpointer data, GError **error)
{
  const Scaling *scaling = data;
  int width = source->width, height = source->height;

  return rsp_size_apply (&scaling->size, scaling->fit, &width, &height, error)
             ? rsp_resize_new (source, width, height, options, error)
             : NULL;
}

int
run_scale (const Command *command, char **arguments)
{
  g_auto (Arguments) parsed = { 0 };
  g_autoptr (GError) error = NULL;
  g_autofree char *size = NULL;
  Scaling scaling = { 0 };
  const GOptionEntry entries[] = {
    FLAG ("size", &size, "SIZE", N_ ("800x600, 800x, x600 or a percentage")),
    SWITCH ("fit", &scaling.fit, N_ ("Keep the proportions, and stay within the size")),
    { NULL },
  };

  if (!arguments_parse (&parsed, command, arguments, entries, TRAITS, &error)
      || !require_flag (size, "size", &error) || !rsp_parse_size (size, &scaling.size, &error))
    return refuse_usage (command, error);
  return run_batch (command, &parsed, plan_scale, &scaling);
}

static const RspBackdrop *
backdrop_of (const Output *output)
{
  static const RspBackdrop white = { { 1, 1, 1 } };

  return output->holds_alpha ? NULL : &white;
}

static RspPlan *
plan_rotate (const RspLayout *source, const Output *output, const RspOptions *options,
             gconstpointer degrees, GError **error)
{
  return rsp_rotate_new (source, *(const double *) degrees, options, backdrop_of (output), error);
}

int
run_rotate (const Command *command, char **arguments)
{
  g_auto (Arguments) parsed = { 0 };
  g_autoptr (GError) error = NULL;
  g_autofree char *angle = NULL;
  const GOptionEntry entries[] = { FLAG ("angle", &angle, "DEGREES", N_ ("Clockwise")), { NULL } };
  double degrees;

  if (!arguments_parse (&parsed, command, arguments, entries, TRAITS, &error)
      || !require_flag (angle, "angle", &error)
      || !rsp_parse_number (angle, "angle", -RSP_MAX_DEGREES, RSP_MAX_DEGREES, &degrees, &error))
    return refuse_usage (command, error);
  return run_batch (command, &parsed, plan_rotate, &degrees);
}

static RspPlan *
plan_transform (const RspLayout *source, const Output *output, const RspOptions *options,
                gconstpointer matrix, GError **error)
{
  return rsp_transform_new (source, rsp_layout_rect (source), *(const RspMatrix *) matrix, NULL,
                            options, backdrop_of (output), error);
}

int
run_transform (const Command *command, char **arguments)
{
  g_auto (Arguments) parsed = { 0 };
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  const GOptionEntry entries[] = { FLAG ("matrix", &text, "a,b,c,d,e,f[,g,h,i]",
                                         N_ ("Row by row, from source to result")),
                                   { NULL } };
  RspMatrix matrix, trial;

  if (!arguments_parse (&parsed, command, arguments, entries, TRAITS, &error)
      || !require_flag (text, "matrix", &error) || !rsp_parse_matrix (text, matrix.m, &error))
    return refuse_usage (command, error);
  /* Whether a matrix is singular does not depend on the file. */
  trial = matrix;
  if (!rsp_matrix_check (&trial, (RspRect){ 0 }, &error))
    return refuse_usage (command, error);
  return run_batch (command, &parsed, plan_transform, &matrix);
}

static RspPlan *
plan_filter (const RspLayout *source, const Output *output G_GNUC_UNUSED, const RspOptions *options,
             gconstpointer data G_GNUC_UNUSED, GError **error)
{
  return rsp_filter_new (source, options, error);
}

int
run_filter (const Command *command, char **arguments)
{
  g_auto (Arguments) parsed = { 0 };
  g_autoptr (GError) error = NULL;

  if (!arguments_parse (&parsed, command, arguments, NULL, TRAITS, &error))
    return refuse_usage (command, error);

  /* A kernel that has no such derivative is wrong for every file. */
  g_autoptr (RspPlan) trial = rsp_filter_new (
      &(RspLayout){ 1, 1, 1, RSP_SAMPLE_FLOAT, .curve = NULL }, &parsed.options, &error);

  return trial ? run_batch (command, &parsed, plan_filter, NULL) : refuse_usage (command, error);
}
