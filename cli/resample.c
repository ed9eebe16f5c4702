/* The commands that turn each input into one result: scale, rotate, transform and the filters. */
#include "cli/batch.h"
#include "core/resample/filters.h"
#include "core/resample/resize.h"
#include "core/warp/warp.h"

#define TRAITS (READS_IMAGES | WRITES_IMAGES | TAKES_BATCHES)

/* The reduction that is left to us after a decoder's. In linear light, no margin makes up for more than
 * a halving, which darkens fine texture by half a level. */
#define MARGIN_AS_STORED 4
#define MARGIN_IN_LIGHT 32
#define MOST_IN_LIGHT 2

static RspPlan *
plan_scale (const TaskSource *source, const RspOptions *options, gconstpointer size,
            RspMatrix *moves, GError **error)
{
  const RspLayout *layout = &source->layout;
  int width = layout->width * source->reduced, height = layout->height * source->reduced;

  if (!rsp_size_apply (size, &width, &height, error))
    return NULL;

  const RspRect kept = rsp_size_crop (size, width, height);

  *moves = rsp_matrix_then (
      rsp_matrix_scale ((double) width / layout->width, (double) height / layout->height),
      rsp_matrix_shift (-kept.x, -kept.y));
  return rsp_resize_new_part (layout, width, height, kept, options, error);
}

typedef struct
{
  RspSize size;
  const RspOptions *options;
} Scaling;

/* A decoder averages stored values, in a box. docs/performance.md measures what that costs. */
static double
largest_shrink (int width, int height, gconstpointer data)
{
  const Scaling *self = data;
  const RspOptions *options = self->options;
  int new_width = width, new_height = height;

  if (options->lambda > 0 || (options->kernel.family->flags & RSP_FAMILY_COPIES)
      || (options->method != RSP_METHOD_STRETCH && options->method != RSP_METHOD_ADAPTIVE)
      || !rsp_size_apply (&self->size, &new_width, &new_height, NULL))
    return 1;

  const double ratio = MIN ((double) width / new_width, (double) height / new_height);

  return options->light == RSP_LIGHT_STORED ? ratio / MARGIN_AS_STORED
                                            : MIN (ratio / MARGIN_IN_LIGHT, MOST_IN_LIGHT);
}

static gboolean
choose_fit (RspSize *size, gboolean fit, gboolean cover, GError **error)
{
  if (cover && (fit || !size->width || !size->height))
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("--cover needs a width and a height, and no --fit"));
  if (fit && !(size->width && size->height))
    report_needless ("fit");
  size->fit = cover ? RSP_FIT_COVER : fit ? RSP_FIT_INSIDE : size->fit;
  return TRUE;
}

int
run_scale (const Command *command, char **arguments)
{
  g_auto (Arguments) parsed = { 0 };
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  gboolean fit = FALSE, cover = FALSE, whole = FALSE;
  const GOptionEntry entries[] = {
    FLAG ("size", &text, "SIZE",
          N_ ("Such as 800x600, 800x, x600, 2MP, 15x10cm, 800x800> or a percentage")),
    SWITCH ("fit", &fit, N_ ("Keep the proportions, and stay within the size")),
    SWITCH ("cover", &cover, N_ ("Keep the proportions, and crop to the size about the centre")),
    SWITCH ("full-decode", &whole, N_ ("Never reduce a JPEG while it is read")),
    { NULL },
  };
  RspSize size;

  if (!arguments_parse (&parsed, command, arguments, entries, TRAITS, &error)
      || !require_flag (text, "size", &error)
      || !rsp_parse_size (text, parsed.output.dpi, &size, &error)
      || !choose_fit (&size, fit, cover, &error))
    return refuse_usage (command, error);

  const ShrinkOnLoad shrink = { largest_shrink, &(Scaling){ size, &parsed.options } };

  return run_batch (
      command, &parsed,
      &(Task){ plan_scale, &size, &parsed.options, .shrink = whole ? NULL : &shrink });
}

static RspPlan *
plan_transform (const TaskSource *source, const RspOptions *options, gconstpointer data,
                RspMatrix *moves, GError **error)
{
  const RspMatrix *matrix = data;
  RspPlan *plan = rsp_transform_new (&source->layout, rsp_layout_rect (&source->layout), *matrix,
                                     NULL, options, source->backdrop, error);

  if (plan)
    *moves = rsp_matrix_then (*matrix, rsp_matrix_shift (-plan->x, -plan->y));
  return plan;
}

static RspPlan *
plan_rotate (const TaskSource *source, const RspOptions *options, gconstpointer degrees,
             RspMatrix *moves, GError **error)
{
  const RspRect frame = rsp_layout_rect (&source->layout);
  const RspMatrix matrix =
      rsp_rotation_of (frame, *(const double *) degrees, rsp_rect_centre (frame), options->bounds);

  return plan_transform (source, options, &matrix, moves, error);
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
  return run_batch (command, &parsed, &(Task){ plan_rotate, &degrees, .options = &parsed.options });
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
  return run_batch (command, &parsed,
                    &(Task){ plan_transform, &matrix, .options = &parsed.options });
}

static RspPlan *
plan_filter (const TaskSource *source, const RspOptions *options, gconstpointer data G_GNUC_UNUSED,
             RspMatrix *moves, GError **error)
{
  *moves = rsp_matrix_shift (0, 0);
  return rsp_filter_new (&source->layout, options, error);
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

  return trial ? run_batch (command, &parsed,
                            &(Task){ plan_filter, NULL, .options = &parsed.options })
               : refuse_usage (command, error);
}
