/* Samples a tile and its surroundings on a finer grid, and reduces that. */
#include "core/resample/methods.h"
#include "core/simd/prefetch.h"
#include "core/warp/engine.h"

/* The finer grid has this many samples to a pixel at most. */
#define MAX_SAMPLES 16

/* An axis that needs few samples leaves more for the other. */
static void
choose_factors (const RspWarp *warp, const RspScales *scales, int factors[2])
{
  for (int i = 0; i < 2; i++)
    {
      const gboolean untouched =
          warp->copies
          || (rsp_mapping_is_affine (&warp->mapping) && scales->most[i] <= RSP_PLAIN_SCALE);

      factors[i] = untouched ? 1 : rsp_count_samples (scales->most[i], MAX_SAMPLES);
    }

  const int fewer = MIN (MIN (factors[0], factors[1]), 4);

  for (int i = 0; i < 2; i++)
    factors[i] = MIN (factors[i], MAX_SAMPLES / fewer);
}

/* The fine samples are an image of their own, which reaches so many pixels beyond the tile that its
 * edge rule is never asked. */
static int
surroundings (const RspWarp *warp)
{
  return 3 * rsp_warp_margin (warp) + RSP_BLOCK;
}

/* The factors are whole, so one plan serves a tile wherever it lies. */
static void
plan_reduction (RspWarpStep *step, const RspSampler *sampler, const int factors[2])
{
  const RspWarp *warp = sampler->warp;
  const int channels = warp->plan.source.channels;
  const RspSpan tile = { 0, RSP_WARP_TILE }, around = rsp_span_grow (tile, surroundings (warp));
  RspGrid grids[2];

  for (int i = 0; i < 2; i++)
    grids[i] =
        (RspGrid){ factors[i], 1, { around.start * factors[i], around.length * factors[i] }, tile };

  const RspLayout fine = rsp_float_layout (grids[0].in.length, grids[1].in.length, channels,
                                           sampler->premultiplied),
                  reduced = rsp_float_layout (tile.length, tile.length, channels, FALSE);

  step->plan =
      rsp_resize_new_on_grids (&fine, &reduced, grids, warp->edges, &warp->options,
                               rsp_layout_precision (&warp->plan.result), &sampler->worker->error);
}

static void
keep_row (gpointer data, int x, int y, int count, float *row)
{
  const RspSource *fine = data;
  const int size = count * rsp_pixel_size (&fine->layout);
  guint8 *out = (guint8 *) rsp_source_address (fine, x, y);

  memcpy (out, row, size);
  rsp_prefetch_all (out, 2 * (gssize) fine->stride, size);
}

static RspTile
take_tile (const RspSampler *sampler, RspRect rect)
{
  const RspRows rows = rsp_worker_take_rows (sampler->worker, rect.y, rect.height,
                                             rect.width * sampler->warp->plan.source.channels);

  return (RspTile){ rect, (guint8 *) rows.data, .stride = rows.stride * sizeof (float) };
}

gboolean
rsp_antialias (const RspSampler *plain, const RspScales *scales, RspRect rect, RspTile *filtered)
{
  const RspWarp *warp = plain->warp;
  RspSampler sampler = { warp,
                         plain->source,
                         plain->worker,
                         &warp->fine_prefilter,
                         warp->halos,
                         .by_levels = !warp->copies,
                         .premultiplied = !rsp_halos_are_controlled (warp->halos),
                         .receive = keep_row };

  choose_factors (warp, scales, sampler.factors);

  const RspWarpStep *step =
      rsp_steps_find (&sampler, RSP_STEP_REDUCTION, sampler.factors, plan_reduction);

  if (!step)
    return FALSE;

  const RspRect own = { 0, 0, rect.width, rect.height };
  const RspTile samples = take_tile (&sampler, rsp_plan_needs (step->plan, own));
  const RspSource read = rsp_tile_as_source (&samples, &step->plan->source);
  RspSource written = read;

  written.x += (rect.x - surroundings (warp)) * sampler.factors[0];
  written.y += (rect.y - surroundings (warp)) * sampler.factors[1];
  sampler.data = &written;
  *filtered = take_tile (&sampler, rect);
  rsp_sample (&sampler, (RspRect){ written.x, written.y, samples.rect.width, samples.rect.height });
  return rsp_plan_render_within (step->plan, &read,
                                 &(RspTile){ own, filtered->pixels, .stride = filtered->stride },
                                 sampler.worker);
}
