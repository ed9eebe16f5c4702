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
plan_scale (const TaskSource *source, const RspOptions *options, gconstpointer data,
            RspMatrix *moves, GError **error)
{
  const RspLayout *layout = &source->layout;
  RspRect scaled, frame;

  if (!content_lay_out (source->content, data, &scaled, &frame, error))
    return NULL;

  const RspRect kept = rsp_rect_intersect (scaled, frame);

  *moves = rsp_matrix_then (rsp_matrix_scale ((double) scaled.width / layout->width,
                                              (double) scaled.height / layout->height),
                            rsp_matrix_shift (-kept.x, -kept.y));
  return rsp_resize_new_part (layout, scaled.width, scaled.height, kept, options, error);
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

static double
magnification (int width, int height, gconstpointer data)
{
  int new_width = width, new_height = height;

  return rsp_size_apply (&((const Scaling *) data)->size, &new_width, &new_height, NULL)
             ? MAX ((double) new_width / width, (double) new_height / height)
             : 1;
}

typedef struct
{
  char *size, *pad, *anchor;
  gboolean fit, cover, turns, squares;
} SizeFlags;

static void
size_flags_clear (SizeFlags *self)
{
  g_free (self->size);
  g_free (self->pad);
  g_free (self->anchor);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SizeFlags, size_flags_clear)

static gboolean
read_shape (const SizeFlags *flags, Padding *padding, GError **error)
{
  RspSize *size = &padding->size;
  const gboolean has_box = size->width && size->height;

  if (flags->cover && (flags->fit || flags->pad || !has_box))
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("--cover needs a width and a height, and neither --fit nor --pad"));
  if (flags->pad && (!has_box || size->fit == RSP_FIT_AROUND || size->way == RSP_ONLY_ENLARGE))
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("--pad needs a width and a height that the picture is to fit inside"));
  if (flags->pad && !rsp_parse_pad (flags->pad, &padding->colour, error))
    return FALSE;
  if (flags->fit && !has_box)
    report_needless ("fit");
  if (flags->anchor && !flags->cover && !flags->pad)
    report_needless ("anchor");
  if (flags->turns && size->width == size->height)
    report_needless ("match-orientation");
  size->fit = flags->pad                                                     ? RSP_FIT_PAD
              : flags->cover                                                 ? RSP_FIT_COVER
              : flags->fit || (flags->squares && size->fit == RSP_FIT_EXACT) ? RSP_FIT_INSIDE
                                                                             : size->fit;
  size->turns = flags->turns;
  size->squares = flags->squares;
  return !flags->anchor || rsp_parse_anchor (flags->anchor, size, error);
}

int
run_scale (const Command *command, char **arguments)
{
  g_auto (Arguments) parsed = { 0 };
  g_auto (SizeFlags) flags = { 0 };
  g_autoptr (GError) error = NULL;
  gboolean whole = FALSE;
  const GOptionEntry entries[] = {
    FLAG ("size", &flags.size, "SIZE",
          N_ ("Such as 800x600, 800x, x600, 2MP, 15x10cm, 800x800> or a percentage")),
    SWITCH ("fit", &flags.fit, N_ ("Keep the proportions, and stay within the size")),
    SWITCH ("cover", &flags.cover, N_ ("Keep the proportions, and crop to the size")),
    FLAG ("pad", &flags.pad, "COLOUR",
          N_ ("Fit inside the size, and fill up to it with #rrggbb or transparent")),
    FLAG ("anchor", &flags.anchor, "X,Y",
          N_ ("Where a cover crops or a pad places, from 0 to 1 (default: 0.5,0.5)")),
    SWITCH ("match-orientation", &flags.turns, N_ ("Turn the size to each picture's orientation")),
    SWITCH (
        "square-pixels", &flags.squares,
        N_ ("Give the result one resolution, and the proportions that the source has on paper")),
    SWITCH ("full-decode", &whole, N_ ("Never reduce a JPEG while it is read")),
    { NULL },
  };
  Padding padding = { .colour = RSP_OUTSIDE_TRANSPARENT };

  if (!arguments_parse (&parsed, command, arguments, entries, TRAITS | TAKES_EXPORTS, &error)
      || (!flags.squares && !require_flag (flags.size, "size", &error))
      || !rsp_parse_size (flags.size ? flags.size : "100%", parsed.output.dpi, &padding.size,
                          &error)
      || !read_shape (&flags, &padding, &error))
    return refuse_usage (command, error);

  const SizeOnLoad sizing = { whole || flags.squares ? NULL : largest_shrink, magnification,
                              &(Scaling){ padding.size, &parsed.options } };

  return run_batch (command, &parsed,
                    &(Task){ plan_scale, &padding.size, &parsed.options, &sizing,
                             .padding = flags.pad ? &padding : NULL });
}

static RspPlan *
plan_transform (const TaskSource *source, const RspOptions *options, gconstpointer data,
                RspMatrix *moves, GError **error)
{
  const RspRect frame = rsp_layout_rect (&source->layout),
                own = { 0, 0, content_own_side (source->content, 0),
                        content_own_side (source->content, 1) };
  const RspMatrix *given = data,
                  matrix = rsp_matrix_then (rsp_matrix_scale ((double) own.width / frame.width,
                                                              (double) own.height / frame.height),
                                            *given);
  RspPlan *plan = rsp_transform_new (&source->layout, frame, matrix,
                                     options->bounds == RSP_BOUNDS_KEEP ? &own : NULL, options,
                                     source->backdrop, error);

  if (plan)
    *moves = rsp_matrix_then (matrix, rsp_matrix_shift (-plan->x, -plan->y));
  return plan;
}

/* That of the axes, at the picture's centre. */
static double
magnification_by (int width, int height, gconstpointer data)
{
  const double *m = ((const RspMatrix *) data)->m;

  return MAX (hypot (m[0], m[3]), hypot (m[1], m[4]))
         / fabs (m[6] * width / 2 + m[7] * height / 2 + m[8]);
}

/* Without `degrees`, it levels the page. */
static RspPlan *
plan_rotate (const TaskSource *source, const RspOptions *options, gconstpointer degrees,
             RspMatrix *moves, GError **error)
{
  const RspRect frame = rsp_layout_rect (&source->layout);
  const RspMatrix matrix = rsp_rotation_of (
      frame, degrees ? *(const double *) degrees : -source->content->slant, rsp_rect_centre (frame),
      rsp_pixel_aspect (source->content->resolution), options->bounds);

  return plan_transform (source, options, &matrix, moves, error);
}

int
run_rotate (const Command *command, char **arguments)
{
  g_auto (Arguments) parsed = { 0 };
  g_autoptr (GError) error = NULL;
  g_autofree char *angle = NULL;
  const GOptionEntry entries[] = {
    FLAG ("angle", &angle, "DEGREES",
          N_ ("Clockwise; auto makes the strongest lines level or upright")),
    { NULL }
  };
  double degrees;

  if (!arguments_parse (&parsed, command, arguments, entries, TRAITS, &error)
      || !require_flag (angle, "angle", &error))
    return refuse_usage (command, error);
  if (g_ascii_strcasecmp (angle, "auto") == 0)
    return run_batch (command, &parsed,
                      &(Task){ plan_rotate, NULL, &parsed.options, .needs_slant = TRUE });
  if (!rsp_parse_number (angle, "angle", -RSP_MAX_DEGREES, RSP_MAX_DEGREES, &degrees, &error))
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
                    &(Task){ plan_transform, &matrix, &parsed.options,
                             .sizing = &(SizeOnLoad){ NULL, magnification_by, &matrix } });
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
