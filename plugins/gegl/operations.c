/* The table of GEGL operations. */
#include "plugins/gegl/operations.h"

#include "core/resample/filters.h"
#include "core/warp/lens.h"
#include "core/warp/warp.h"

static RspPoint
point_in (RspRect rect, double x, double y)
{
  return (RspPoint){ rect.x + x * rect.width, rect.y + y * rect.height };
}

static RspPlan *
placed (RspPlan *plan, RspRect place)
{
  if (plan)
    {
      plan->x = place.x;
      plan->y = place.y;
    }
  return plan;
}

static RspPlan *
plan_transform (const Settings *settings, const RspLayout *input, RspRect place, GError **error)
{
  const double *n = settings->numbers;
  const RspAffine affine = { .degrees = n[0],
                             .scale_x = n[1],
                             .scale_y = n[2],
                             .shear_x = n[3],
                             .shear_y = n[4],
                             .shift_x = n[5],
                             .shift_y = n[6] };
  const RspMatrix first = rsp_matrix_about (settings->matrix, point_in (place, 0, 0));

  return rsp_transform_new (
      input, place,
      rsp_matrix_then (first, rsp_matrix_affine (&affine, point_in (place, n[7], n[8]))), NULL,
      &settings->options, NULL, error);
}

static RspPlan *
plan_lens (const Settings *settings, const RspLayout *input, RspRect place, GError **error)
{
  const double *n = settings->numbers;
  const RspLens lens = { point_in (rsp_layout_rect (input), n[6], n[7]),
                         .k1 = n[0],
                         .k2 = n[1],
                         .zoom = n[2],
                         .fills = n[3] != 0,
                         .red = 1 + n[4] / 100,
                         .blue = 1 + n[5] / 100 };

  return placed (rsp_lens_new (input, &lens, &settings->options, error), place);
}

static RspPlan *
plan_polar (const Settings *settings, const RspLayout *input, RspRect place, GError **error)
{
  const double *n = settings->numbers;
  const RspMapping mapping = rsp_mapping_polar (
      input->width, input->height, point_in (rsp_layout_rect (input), n[2], n[3]), n[1], n[0] != 0);

  return placed (rsp_warp_new (input, &mapping, &settings->options, NULL, error), place);
}

static RspPlan *
plan_filter (const Settings *settings, const RspLayout *input, RspRect place, GError **error)
{
  return placed (rsp_filter_new (input, &settings->options, error), place);
}

/* clang-format off */
#define CENTRE \
  { "centre-x", N_("Centre X"), N_("As a fraction of the width"), 0.5, -2, 3, 0.5, NULL }, \
  { "centre-y", N_("Centre Y"), N_("As a fraction of the height"), 0.5, -2, 3, 0.5, NULL }

/* GIMP drops effects of the category "transform", so the warps are "distort". */
const Operation operations[] = {
  { "respline:transform", "ResplineTransform", N_("Respline Transform"), N_("Transform…"),
    N_("Turn, scale, shear and shift, resampled once"), "distort",
    RSP_USE_WARP, TRUE, plan_transform, {
      { "angle", N_("Angle"), N_("In degrees, clockwise"), 0, -360, 360, 180, "degree" },
      { "scale-x", N_("Scale X"), N_("A negative scale flips"), 1, -100, 100, 1, NULL },
      { "scale-y", N_("Scale Y"), N_("A negative scale flips"), 1, -100, 100, 1, NULL },
      { "shear-x", N_("Shear X"), N_("Slants the upright lines"), 0, -10, 10, 1, NULL },
      { "shear-y", N_("Shear Y"), N_("Slants the level lines"), 0, -10, 10, 1, NULL },
      { "shift-x", N_("Shift X"), N_("In pixels"), 0, -1e6, 1e6, 200, "pixel-distance" },
      { "shift-y", N_("Shift Y"), N_("In pixels"), 0, -1e6, 1e6, 200, "pixel-distance" },
      CENTRE } },

  { "respline:lens", "ResplineLens", N_("Respline Lens Correction"), N_("Lens Correction…"),
    N_("Straighten the barrel or pincushion distortion of a lens"), "distort",
    RSP_USE_WARP, FALSE, plan_lens, {
      { "k1", N_("Main"), N_("Below zero straightens a barrel; above zero, a pincushion"),
        0, -2, 2, 0.3, NULL },
      { "k2", N_("Corners"), N_("The same, for the corners alone"), 0, -2, 2, 0.3, NULL },
      { "zoom", N_("Zoom"), N_("Enlarge to push blank borders out"), 1, 0.1, 10, 0.5, NULL },
      { "fill", N_("Fill the frame"), N_("A zoom of 1 then just leaves no border blank"),
        0, 0, 1, 0, NULL },
      { "scale-red", N_("Red scale"), N_("In per cent, against red and cyan fringes"),
        0, -5, 5, 0.5, NULL },
      { "scale-blue", N_("Blue scale"), N_("In per cent, against blue and yellow fringes"),
        0, -5, 5, 0.5, NULL },
      CENTRE } },

  { "respline:polar", "ResplinePolar", N_("Respline Polar Coordinates"), N_("Polar Coordinates…"),
    N_("Roll the picture into a disc, or unroll a disc"), "distort",
    RSP_USE_WARP, FALSE, plan_polar, {
      { "unroll", N_("Unroll"), N_("From a disc to a rectangle"), 0, 0, 1, 0, NULL },
      { "angle", N_("Angle"), N_("Where the left border lies, clockwise from the top"),
        0, -360, 360, 180, "degree" },
      CENTRE } },

  { "respline:smooth", "ResplineSmooth", N_("Respline Smoothing Spline"), N_("Smoothing Spline…"),
    N_("Reduce noise with a smoothing spline"), "enhance:noise-reduction",
    RSP_USE_SMOOTH, FALSE, plan_filter, { { .name = NULL } } },

  { "respline:derive", "ResplineDerive", N_("Respline Derivatives"), N_("Derivatives…"),
    N_("Take exact derivatives of the spline model"), "edge-detect",
    RSP_USE_DERIVE, FALSE, plan_filter, { { .name = NULL } } },

  { "respline:display", "ResplineDisplay", N_("Respline Display Compensation"),
    N_("Display Compensation…"), N_("Compensate for the square pixels of a display"),
    "enhance:sharpen", RSP_USE_DISPLAY, FALSE, plan_filter, { { .name = NULL } } },

  { .name = NULL },
};
/* clang-format on */
