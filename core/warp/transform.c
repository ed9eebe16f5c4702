/* Checks a warp, places its result and chooses its plan. */
#include "core/plan/channels.h"
#include "core/plan/wrapper.h"
#include "core/warp/engine.h"
#include "core/warp/warp.h"

typedef struct
{
  const RspMapping *mapping;
  int width, height;
  const RspBackdrop *backdrop;
} Warping;

static RspPlan *
plan_warp (const RspLayout *source, const RspOptions *options, gconstpointer data,
           GError **error G_GNUC_UNUSED)
{
  static const RspBackdrop zero = { { 0 } };
  const Warping *self = data;

  return (options->pixels == RSP_PIXELS_SQUARES ? rsp_squares_new : rsp_warp_new_plain) (
      source, self->mapping, self->width, self->height, options,
      options->alpha == RSP_ALPHA_SEPARATE ? &zero : self->backdrop);
}

RspPlan *
rsp_warp_new_sized (const RspLayout *source, const RspMapping *mapping, int width, int height,
                    const RspOptions *options, const RspBackdrop *backdrop, GError **error)
{
  return rsp_layout_check (source, error) && rsp_check_size (width, height, error)
             ? rsp_plan_channels (source, options, plan_warp,
                                  &(Warping){ mapping, width, height, backdrop }, error)
             : NULL;
}

RspPlan *
rsp_warp_new (const RspLayout *source, const RspMapping *mapping, const RspOptions *options,
              const RspBackdrop *backdrop, GError **error)
{
  return rsp_warp_new_sized (source, mapping, source->width, source->height, options, backdrop,
                             error);
}

RspPlan *
rsp_transform_new (const RspLayout *source, RspRect place, RspMatrix matrix, const RspRect *result,
                   const RspOptions *options, const RspBackdrop *backdrop, GError **error)
{
  RspRect bounds = result ? *result : place;

  if (!rsp_layout_check (source, error) || !rsp_matrix_check (&matrix, place, error)
      || (!result && !rsp_bounds_of (&matrix, place, options->bounds, &bounds, error)))
    return NULL;

  const RspMatrix forward =
      rsp_matrix_then (rsp_matrix_then (rsp_matrix_shift (place.x, place.y), matrix),
                       rsp_matrix_shift (-bounds.x, -bounds.y));
  const RspMapping mapping = rsp_mapping_projective (&forward, source->width, source->height);
  RspPlan *plan = options->sharpen == 0 ? rsp_exact_new (source, &mapping, bounds.width,
                                                         bounds.height, options, backdrop)
                                        : NULL;
  RspOptions own = *options;
  RspMatrix whole;

  /* Whole pixels need no kernel, also when they are sharpened. */
  if (rsp_matrix_moves_whole_pixels (&mapping.matrix, &whole))
    rsp_options_set_kernel (&own, rsp_kernel_spec ("nearest"));
  if (!plan)
    plan =
        rsp_warp_new_sized (source, &mapping, bounds.width, bounds.height, &own, backdrop, error);
  if (plan)
    {
      plan->x = bounds.x;
      plan->y = bounds.y;
    }
  return plan;
}

RspPlan *
rsp_rotate_new (const RspLayout *source, double degrees, const RspOptions *options,
                const RspBackdrop *backdrop, GError **error)
{
  const RspRect frame = rsp_layout_rect (source);

  return rsp_transform_new (
      source, frame, rsp_rotation_of (frame, degrees, rsp_rect_centre (frame), 1, options->bounds),
      NULL, options, backdrop, error);
}

RspRect
rsp_warp_reaches (const RspPlan *plan, RspRect rect)
{
  const RspPlan *inner = rsp_plan_wrapped (plan);

  if (inner)
    return rsp_rect_equal (rsp_layout_rect (&inner->source), rsp_layout_rect (&plan->source))
               ? rsp_warp_reaches (inner, rect)
               : rsp_layout_rect (&plan->result);
  if (!rsp_plan_is_warp (plan))
    return rsp_exact_reaches (plan, rect);

  const RspWarp *warp = (const RspWarp *) plan;
  const RspRect whole = rsp_layout_rect (&plan->result);
  const int margin = rsp_warp_margin (warp);
  const RspRect around = rsp_rect_grow (rect, margin);
  const gboolean at_border =
      !rsp_rect_equal (around, rsp_rect_intersect (around, rsp_layout_rect (&plan->source)));
  const gboolean repeats =
      warp->options.outside == RSP_OUTSIDE_EXTEND
      || (at_border && (warp->edges[0] == RSP_EDGE_WRAP || warp->edges[1] == RSP_EDGE_WRAP));

  if (repeats || !rsp_warp_is_direct (warp, whole))
    return whole;

  const RspMatrix forward = rsp_matrix_invert (&warp->mapping.matrix);
  RspPoint corners[4];

  if (!rsp_matrix_apply_to_corners (&forward, around, corners))
    return whole;
  return rsp_rect_intersect (
      rsp_rect_grow (rsp_box_to_rect (rsp_box_around (corners, 4)), 2 * margin), whole);
}
