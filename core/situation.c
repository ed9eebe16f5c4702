/* The rules for which options have an effect. */
#include "core/situation.h"

#include "core/kernel/sharpening.h"

/* In pixels: what rounding may move a corner by. */
#define SLACK 1e-6

RspSituation
rsp_situation_of_resize (const RspLayout *source, int width, int height)
{
  return (RspSituation){ width > source->width || height > source->height,
                         width < source->width || height < source->height,
                         .covers = TRUE,
                         .linear = !source->curve,
                         .opaque = !rsp_has_alpha (source->channels),
                         .grey = source->channels < 3 };
}

static gboolean
covers (const RspMatrix *back, RspRect frame, RspRect result)
{
  RspPoint corners[4];

  if (!rsp_matrix_apply_to_corners (back, result, corners))
    return FALSE;

  const RspBox box = rsp_box_around (corners, 4);

  return MIN (box.left, box.top) > -SLACK && box.right < frame.width + SLACK
         && box.bottom < frame.height + SLACK;
}

/* The greater singular value of an affine matrix. */
static double
largest_step (const RspMatrix *matrix)
{
  const double *m = matrix->m;

  return (hypot (m[0] + m[4], m[3] - m[1]) + hypot (m[0] - m[4], m[3] + m[1])) / 2 / fabs (m[8]);
}

RspSituation
rsp_situation_of_warp (const RspLayout *source, const RspMatrix *matrix, RspRect result)
{
  const RspRect frame = rsp_layout_rect (source);
  const RspMatrix back = rsp_matrix_invert (matrix);
  RspMatrix whole;
  RspRect all;

  return (RspSituation){ .interpolates =
                             rsp_matrix_is_affine (&back) && largest_step (&back) < 1 + SLACK,
                         .copies = rsp_matrix_moves_whole_pixels (&back, &whole),
                         .covers = covers (&back, frame, result),
                         .framed = rsp_bounds_of (matrix, frame, RSP_BOUNDS_EXPAND, &all, NULL)
                                   && rsp_rect_equal (all, frame) && covers (&back, frame, all),
                         .linear = !source->curve,
                         .opaque = !rsp_has_alpha (source->channels),
                         .grey = source->channels < 3 };
}

static gboolean
uses_kernel (const RspOptions *options, const RspSituation *situation)
{
  return !situation->copies && options->pixels == RSP_PIXELS_POINTS
         && (!rsp_enlarges_adaptively (options, situation) || situation->shrinks
             || options->lambda > 0);
}

static int
kernel_width (const RspOptions *options)
{
  RspKernel kernel;

  if (options->pixels == RSP_PIXELS_SQUARES)
    return 2;
  rsp_kernel_init (&kernel, &options->kernel, RSP_FLOAT_CUT);
  return kernel.width;
}

static gboolean
is_nearest (const RspOptions *options)
{
  return (options->kernel.family->flags & RSP_FAMILY_COPIES)
         && options->pixels == RSP_PIXELS_POINTS;
}

/* Whether something besides the kernel mixes pixels. */
static gboolean
filters (const RspOptions *options, const RspSituation *situation)
{
  return options->lambda > 0 || rsp_sharpening_of (options) != 0
         || rsp_enlarges_adaptively (options, situation);
}

static gboolean
only_copies (const RspOptions *options, const RspSituation *situation)
{
  return (situation->copies || is_nearest (options)) && !filters (options, situation);
}

/* Kernels up to the linear one's width have no negative weight, and reach no further than the range
 * of halo control does. Least squares and pixel areas give the linear one a prefilter. */
static gboolean
can_overshoot (const RspOptions *options, const RspSituation *situation)
{
  const gboolean fits =
      (options->method == RSP_METHOD_PROJECT || options->method == RSP_METHOD_AREA)
      && !situation->interpolates;

  return kernel_width (options) > (fits ? 1 : 2) || options->lambda > 0;
}

static gboolean
controls_halos (const RspOptions *options, const RspSituation *situation)
{
  const double sharpen = rsp_sharpening_of (options);

  return (uses_kernel (options, situation) || (situation->copies && sharpen > 0))
         && rsp_sharpening_antiring (sharpen, 1) > 0
         && (can_overshoot (options, situation) || sharpen > 0);
}

/* Without shrinking, the methods that take any kernel are all the same, but for the adaptive one. */
static gboolean
methods_differ (const RspOptions *options, const RspSituation *situation)
{
  if (situation->copies || situation->interpolates)
    return FALSE;
  if (situation->enlarges && options->use == RSP_USE_SCALE)
    return TRUE;
  if (situation->enlarges && !situation->shrinks)
    return rsp_method_takes_kernel (RSP_METHOD_AREA, &options->kernel, NULL);
  return !is_nearest (options) || (!situation->shrinks && options->use == RSP_USE_SCALE);
}

/* A box that only samples mixes nothing, except the picture's border with a colour around it. */
static gboolean
mixes_light (const RspOptions *options, const RspSituation *situation)
{
  return !only_copies (options, situation)
         && (kernel_width (options) > 1 || !situation->interpolates || filters (options, situation)
             || options->use == RSP_USE_VOLUME
             || (options->use == RSP_USE_WARP && !situation->covers
                 && rsp_outside_is_solid (options)));
}

static gboolean
reads_beyond_border (const RspOptions *options, const RspSituation *situation)
{
  if (only_copies (options, situation))
    return !situation->covers && options->outside == RSP_OUTSIDE_EXTEND;
  return !situation->covers || kernel_width (options) > 1 || filters (options, situation);
}

gboolean
rsp_examines_picture (const RspOptions *options, const RspSituation *situation)
{
  return rsp_enlarges_adaptively (options, situation)
         && (!situation->shrinks || situation->each_way) && options->lambda == 0
         && !situation->parted;
}

gboolean
rsp_option_has_effect (const char *name, const RspOptions *options, const RspSituation *situation)
{
  if (strcmp (name, "kernel") == 0)
    return uses_kernel (options, situation);
  if (strcmp (name, "antiring") == 0)
    return controls_halos (options, situation);
  if (strcmp (name, "undershoot") == 0)
    return (controls_halos (options, situation) || rsp_enlarges_adaptively (options, situation))
           && rsp_sharpening_of (options) >= 0;
  if (strcmp (name, "alpha") == 0)
    return !situation->opaque && (!situation->copies || options->sharpen != 0)
           && (options->use == RSP_USE_WARP || !only_copies (options, situation));
  if (strcmp (name, "vectors") == 0)
    return !situation->grey && !situation->parted && (!situation->copies || options->sharpen != 0);
  if (strcmp (name, "pixels") == 0)
    return !situation->copies
           && (kernel_width (&(RspOptions){ .kernel = options->kernel }) != 2
               || !situation->interpolates);
  if (strcmp (name, "method") == 0)
    return methods_differ (options, situation);
  if (strcmp (name, "deblock") == 0)
    return rsp_examines_picture (options, situation);
  if (strcmp (name, "noise") == 0 && options->use == RSP_USE_SCALE)
    return rsp_enlarges_adaptively (options, situation);
  if (strcmp (name, "light") == 0)
    return !situation->linear && mixes_light (options, situation);
  if (g_str_has_prefix (name, "edge"))
    return reads_beyond_border (options, situation);
  if (strcmp (name, "outside") == 0)
    return !situation->covers;
  if (strcmp (name, "bounds") == 0)
    return !situation->framed;
  if (strcmp (name, "lambda") == 0)
    return options->noise == 0;
  return TRUE;
}
