/* Reduced copies of the source, for where a mapping shrinks it strongly. A level is always at least
 * twice as fine as the result, so nothing shows where one gives way to the next. */
#include "core/resample/methods.h"
#include "core/warp/engine.h"

/* Levels up to this many pixels are computed whole and once. Of larger ones, which are seen through
 * many small windows, each window is computed when it is wanted. */
#define KEPT_PIXELS (1 << 20)

static void
make_level (RspWarpStep *level, const RspSampler *sampler, const int halvings[2])
{
  const RspWarp *warp = sampler->warp;
  const RspLayout *source = &warp->plan.source;
  const RspLayout layout = rsp_float_layout (
      rsp_level_size (source->width, halvings[0]), rsp_level_size (source->height, halvings[1]),
      source->channels, !rsp_halos_are_controlled (warp->halos));
  const RspGrid grids[2] = { rsp_grid (source->width, layout.width),
                             rsp_grid (source->height, layout.height) };
  RspWorker *worker = sampler->worker;
  RspOptions options = warp->options;

  /* Whatever the user's kernel, this step should leave no trace. */
  options.kernel = rsp_kernel_spec ("omoms:7");
  options.sharpen = 0;
  level->plan = rsp_resize_new_on_grids (source, &layout, grids, warp->edges, &options,
                                         rsp_layout_precision (&warp->plan.result), &worker->error);
  if (level->plan && (gint64) layout.width * layout.height <= KEPT_PIXELS)
    level->image = rsp_image_new (&layout, &worker->error);
  if (level->image)
    rsp_plan_render_within (level->plan, sampler->source,
                            &(RspTile){ rsp_layout_rect (&layout), level->image->pixels,
                                        .stride = level->image->source.stride },
                            worker);
}

gboolean
rsp_level_source (const RspSampler *sampler, const int level[2], RspRect rect, RspSource *source)
{
  if (level[0] == 0 && level[1] == 0)
    {
      *source = *sampler->source;
      source->layout = sampler->warp->plan.source;
      return TRUE;
    }

  const RspWarpStep *found = rsp_steps_find (sampler, RSP_STEP_LEVEL, level, make_level);

  if (!found)
    return FALSE;
  if (found->image)
    {
      *source = found->image->source;
      return TRUE;
    }

  const RspLayout *layout = &found->plan->result;
  RspTile window = { .rect = rsp_edge_fold_rect (sampler->warp->edges, layout, rect) };

  window.stride = (gsize) window.rect.width * rsp_pixel_size (layout);
  window.pixels = rsp_worker_take (sampler->worker, window.rect.height, window.stride);
  *source = rsp_tile_as_source (&window, layout);
  return window.pixels
         && rsp_plan_render_within (found->plan, sampler->source, &window, sampler->worker);
}
