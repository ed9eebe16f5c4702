/* The warp plan, and what it reads. */
#include "core/warp/warp.h"

#include "core/warp/engine.h"
#include "core/warp/weights.h"

static RspRect
needs (const RspPlan *plan, RspRect rect)
{
  const RspWarp *warp = (const RspWarp *) plan;
  const int margin = rsp_warp_margin (warp) + RSP_BLOCK;
  const RspScales scales = rsp_scales_in (&warp->mapping, rsp_rect_grow (rect, RSP_WARP_TILE));
  RspPoint corners[4];

  if (MAX (scales.most[0], scales.most[1]) > RSP_PLAIN_SCALE)
    rect = rsp_rect_grow (rect, margin);
  if (!rsp_warp_is_direct (warp, rect)
      || !rsp_matrix_apply_to_corners (&warp->mapping.matrix, rect, corners))
    return rsp_layout_rect (&plan->source);
  return rsp_edge_fold_rect (warp->edges, &plan->source,
                             rsp_rect_grow (rsp_box_to_rect (rsp_box_around (corners, 4)), margin));
}

static void
clear (RspPlan *plan)
{
  rsp_weights_clear (&((RspWarp *) plan)->weights);
  rsp_field_unref (((RspWarp *) plan)->mapping.field);
}

static const RspPlanClass warp_class = { .render = rsp_warp_paint,
                                         .needs = needs,
                                         .clear = clear,
                                         .share = rsp_steps_new,
                                         .unshare = rsp_steps_free };

gboolean
rsp_plan_is_warp (const RspPlan *plan)
{
  return plan->class == &warp_class;
}

RspPlan *
rsp_warp_new_sized (const RspLayout *source, const RspMapping *mapping, int width, int height,
                    const RspOptions *options, const RspBackdrop *backdrop, GError **error)
{
  if (!rsp_layout_check (source, error) || !rsp_check_size (width, height, error))
    return NULL;

  const gboolean copies = (options->kernel.family->flags & RSP_FAMILY_COPIES) != 0;
  const RspLayout in =
      rsp_layout_in_light (source, copies ? RSP_LIGHT_STORED : options->light, mapping->shrinks);
  RspWarp *warp =
      rsp_plan_new (&warp_class, sizeof (RspWarp), &in,
                    &(RspLayout){ width, height, in.channels, in.sample, .curve = in.curve });
  RspKernel kernel;

  warp->plan.tile_width = warp->plan.tile_height = RSP_WARP_TILE;
  warp->plan.fixed_tiles = TRUE;
  warp->mapping = *mapping;
  rsp_field_ref (mapping->field);
  warp->options = *options;
  warp->options.antiring = copies ? 0 : options->antiring;
  warp->edges[0] = mapping->wraps ? RSP_EDGE_WRAP : options->edge;
  warp->edges[1] = options->edge;
  warp->outside = rsp_outside_of (source, mapping, options, backdrop, &warp->plan.result);
  warp->copies = copies;

  const double precision = rsp_layout_precision (&warp->plan.result);

  rsp_kernel_init_for (&kernel, options, precision);
  rsp_prefilter_init (&warp->prefilter, &kernel.poles, precision);
  warp->lead = rsp_weights_init (&warp->weights, &kernel, precision);
  return &warp->plan;
}

RspPlan *
rsp_warp_new (const RspLayout *source, const RspMapping *mapping, const RspOptions *options,
              const RspBackdrop *backdrop, GError **error)
{
  return rsp_warp_new_sized (source, mapping, source->width, source->height, options, backdrop,
                             error);
}
