/* Patches of the model's coefficients. */
#include "core/warp/patch.h"

/* The whole number to take from positions far outside, after which they show the same samples. */
static double
way_back (RspEdge edge, int size, double low, double high, int reach)
{
  const double period = edge == RSP_EDGE_WRAP ? size : 2.0 * (size - (edge == RSP_EDGE_MIRROR));

  if (edge == RSP_EDGE_CLAMP)
    return floor (MAX (low - size - reach, 0) + MIN (high + reach, 0));
  return period * trunc (low / period);
}

static RspSpan
lay_out_axis (RspPatch *patch, const RspWarp *warp, int axis, int size, int level, double low,
              double high)
{
  const int margin = warp->prefilter.margin, taps = warp->weights.taps,
            reduced = rsp_level_size (size, level);

  /* A single sample shows everywhere. Otherwise sample k lies at k + 1/2. */
  const double scale = reduced == 1 ? 0 : (double) reduced / size;
  const double back = reduced == 1 ? 0
                                   : way_back (warp->edges[axis], reduced, low * scale,
                                               high * scale, margin + taps);
  const double shift = RSP_KNOT_SLACK - 0.5 - warp->lead - back;

  /* The spare sample on each side allows for rounding. */
  const double first = floor (low * scale + shift) - 1, last = floor (high * scale + shift) + 1;

  patch->scale[axis] = scale;
  patch->shift[axis] = shift - first;
  patch->last[axis] = (int) MIN (last - first, 4.0 * RSP_MAX_SIDE);
  return rsp_span_grow ((RspSpan){ (int) CLAMP (first, -1e9, 1e9), patch->last[axis] + taps },
                        margin);
}

RspModel
rsp_model_around (const RspWarp *warp, const int level[2], RspBox box)
{
  const RspLayout *source = &warp->plan.source;
  RspModel model = { .coefficients.channels = source->channels };

  model.rect = rsp_rect_from_spans (
      lay_out_axis (&model.coefficients, warp, 0, source->width, level[0], box.left, box.right),
      lay_out_axis (&model.coefficients, warp, 1, source->height, level[1], box.top, box.bottom));
  model.rect.width = rsp_round_up (model.rect.width, RSP_BLOCK);
  return model;
}

/* Filters a block of rows across. On the way back from the transposition, the channels part and the
 * margins are left behind. */
static void
filter_across (const RspSampler *sampler, const RspModel *model, const RspRows *planes, int y,
               const RspRows *decoded, float *columns)
{
  const RspLoops *loops = sampler->worker->loops;
  const RspRecursion *prefilter = &sampler->warp->prefilter;
  const RspPatch *patch = &model->coefficients;
  const int pixel = patch->channels * RSP_BLOCK;

  loops->to_columns (columns, decoded->data, decoded->stride, model->rect.width * patch->channels);
  rsp_recursion_run (prefilter, loops, columns, pixel, model->rect.width, pixel);
  for (int c = 0; c < patch->channels; c++)
    loops->to_rows (rsp_row (planes, y) + c * patch->plane, planes->stride,
                    columns + prefilter->margin * pixel + c * RSP_BLOCK, pixel, patch->plane);
}

/* Here a point's position counts from the margin, and is that of the sample before it. */
static RspPatch
samples_of (const RspModel *model, const RspWarp *warp, const RspRows *straight)
{
  RspPatch samples = model->coefficients;

  samples.data = straight->data;
  samples.stride = straight->stride;
  samples.last[0] = model->rect.width - 2;
  samples.last[1] = model->rect.height - 2;
  for (int axis = 0; axis < 2; axis++)
    samples.shift[axis] += warp->lead + warp->prefilter.margin;
  return samples;
}

gboolean
rsp_model_load (RspModel *model, const RspSampler *sampler, const int level[2])
{
  const RspWarp *warp = sampler->warp;
  const RspRect rect = model->rect;
  RspPatch *patch = &model->coefficients;
  const int count = rect.width * patch->channels, end = rect.y + rect.height;
  const gboolean ranged = warp->options.antiring > 0;
  RspWorker *worker = sampler->worker;
  RspFetcher fetcher;
  RspSource source;

  if (!rsp_level_source (sampler, level, rect, &source))
    return FALSE;
  rsp_fetcher_init (&fetcher, worker, &source, &source.layout, warp->edges,
                    rsp_rect_columns (rect));
  patch->plane = rsp_round_up (patch->last[0] + warp->weights.taps, RSP_BLOCK);

  const RspRows decoded = rsp_worker_take_rows (worker, rect.y, RSP_BLOCK, count);
  const RspRows planes =
      rsp_worker_take_rows (worker, rect.y, rect.height, patch->plane * patch->channels);
  float *columns =
      rsp_worker_take (worker, count + RSP_BLOCK * patch->channels, RSP_BLOCK * sizeof (float));
  const RspRows straight = rsp_worker_take_rows (worker, rect.y, ranged ? rect.height : 0, count);

  for (int y = rect.y; y < end; y += RSP_BLOCK)
    {
      if (!rsp_fetch_decoded (&fetcher, (RspSpan){ y, MIN (RSP_BLOCK, end - y) }, &decoded,
                              ranged ? &straight : NULL))
        return FALSE;
      filter_across (sampler, model, &planes, y, &decoded, columns);
    }
  rsp_recursion_run (&warp->prefilter, worker->loops, planes.data, planes.stride, rect.height,
                     patch->plane * patch->channels);

  patch->data = rsp_row (&planes, rect.y + warp->prefilter.margin);
  patch->stride = planes.stride;
  model->samples = samples_of (model, warp, &straight);
  return TRUE;
}
