/* The warp plan, and what it reads. */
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
  rsp_prefilter_clear (&((RspWarp *) plan)->prefilter);
  rsp_prefilter_clear (&((RspWarp *) plan)->fine_prefilter);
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

/* An affine mapping may shrink one axis and enlarge the other. Along that, the source stays the coarser. */
static void
init_prefilters (RspWarp *warp, const RspPoles *poles, double precision)
{
  const double sharpen = warp->options.sharpen, *m = warp->mapping.matrix.m;
  double fine[2] = { 0, 0 };

  for (int i = 0; i < 2 && rsp_mapping_is_affine (&warp->mapping); i++)
    if (hypot (m[i], m[3 + i]) <= RSP_PLAIN_SCALE * fabs (m[8]))
      {
        fine[fabs (m[3 + i]) > fabs (m[i])] = sharpen;
        warp->options.sharpen_units[i] = 0;
      }
  rsp_prefilter_init (&warp->prefilter, poles, (double[]){ sharpen, sharpen }, precision);
  rsp_prefilter_init (&warp->fine_prefilter, poles, fine, precision);
}

RspPlan *
rsp_warp_new_plain (const RspLayout *source, const RspMapping *mapping, int width, int height,
                    const RspOptions *options, const RspBackdrop *backdrop)
{
  const gboolean copies = (options->kernel.family->flags & RSP_FAMILY_COPIES) != 0;
  const gboolean mixes = !copies || options->sharpen != 0;
  const RspLayout in =
      rsp_layout_in_light (source, mixes ? options->light : RSP_LIGHT_STORED, mapping->shrinks);
  RspWarp *warp =
      rsp_plan_new (&warp_class, sizeof (RspWarp), &in,
                    &(RspLayout){ width, height, in.channels, in.sample, .curve = in.curve });
  RspKernel kernel;

  warp->plan.tile_width = warp->plan.tile_height = RSP_WARP_TILE;
  warp->plan.fixed_tiles = TRUE;
  warp->mapping = *mapping;
  rsp_field_ref (mapping->field);
  warp->options = *options;
  warp->options.antiring = mixes ? options->antiring : 0;
  warp->options.undershoot = mixes ? options->undershoot : RSP_UNDERSHOOT_FREE;
  warp->options.within_range |= source->sample != RSP_SAMPLE_FLOAT;
  warp->halos = rsp_halos_of (&warp->options, source);
  warp->halos.keep = (float) (1 - warp->options.antiring);
  warp->edges[0] = mapping->wraps ? RSP_EDGE_WRAP : rsp_edges_of (options).of[0];
  warp->edges[1] = rsp_edges_of (options).of[1];
  warp->outside = rsp_outside_of (source, mapping, options, backdrop, &warp->plan.result);
  warp->copies = copies;

  const double precision = rsp_layout_precision (&warp->plan.result);

  rsp_kernel_init_for (&kernel, options, precision);
  init_prefilters (warp, &kernel.poles, precision);
  warp->lead = rsp_weights_init (&warp->weights, &kernel, precision);
  return &warp->plan;
}
