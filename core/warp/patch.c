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
lay_out_axis (RspPatch *patch, const RspSampler *sampler, int axis, int size, int level, double low,
              double high)
{
  const RspWarp *warp = sampler->warp;
  const int margin = sampler->prefilter->margins[axis], taps = warp->weights.taps,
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
rsp_model_around (const RspSampler *sampler, const int level[2], RspBox box)
{
  const RspLayout *source = &sampler->warp->plan.source;
  RspModel model = { 0 };

  model.rect = rsp_rect_from_spans (
      lay_out_axis (&model.coefficients, sampler, 0, source->width, level[0], box.left, box.right),
      lay_out_axis (&model.coefficients, sampler, 1, source->height, level[1], box.top,
                    box.bottom));
  model.rect.width = rsp_round_up (model.rect.width, RSP_BLOCK);
  return model;
}

/* How the source's rows become those of a patch. */
typedef struct
{
  RspFetcher fetcher;
  const RspPrefilter *prefilter;
  const RspModel *model;
  int count;      /* of coefficients in a row */
  float *decoded; /* one row, if it takes more than unpacking */
  float *parted;  /* the same with its channels apart */
  float *spare;   /* one channel of that */
} Loader;

static void
part_piece (Loader *self, const RspPiece *piece, int row, float *straight)
{
  RspWorker *worker = self->fetcher.worker;
  const RspLayout *layout = self->fetcher.layout;
  const gssize ahead = piece->ahead / RSP_BLOCK;
  const guint8 *stored = rsp_fetched_samples (
      &self->fetcher, piece->rows[row], (RspSpan){ 0, piece->width }, self->fetcher.colours, ahead);
  const gssize still_ahead = layout->opaque ? 0 : ahead;
  RspSamples samples = rsp_samples_of (layout, &stored);

  if ((layout->curve && !samples.srgb) || straight)
    {
      rsp_decode (worker, layout, self->decoded,
                  straight ? straight + piece->offset * layout->channels : NULL, stored,
                  piece->width, still_ahead);
      samples = (RspSamples){ (const guint8 *const *) &self->decoded, RSP_SAMPLE_FLOAT,
                              layout->channels, .decoded = TRUE };
    }
  if (worker->loops->to_planes (self->parted + piece->offset, self->model->rect.width, &samples,
                                piece->width, still_ahead))
    g_atomic_int_set (&worker->job->non_finite, TRUE);
}

/* Filters a row of the fetched block across. Memory delivers rows no faster than that, so the one
 * after next is asked for meanwhile. */
static void
load_row (Loader *self, int row, float *out, float *straight)
{
  const RspPiece *pieces = self->fetcher.pieces;
  const RspPatch *patch = &self->model->coefficients;
  const gssize width = self->model->rect.width,
               share = width * rsp_pixel_size (self->fetcher.layout) / patch->channels;
  const guintptr wanted = (guintptr) pieces[1].rows[row] + 2 * pieces[1].ahead / RSP_BLOCK;

  for (int i = 0; i < 3; i++)
    if (pieces[i].width)
      part_piece (self, &pieces[i], row, straight);
  for (int c = 0; c < patch->channels; c++)
    rsp_prefilter_across (self->prefilter, self->fetcher.worker->loops, out + c * patch->plane,
                          self->parted + c * width, self->spare, self->count, wanted + c * share);
}

/* Here a point's position counts from the margin, and is that of the sample before it. */
static RspPatch
samples_of (const RspModel *model, const RspSampler *sampler, const RspRows *straight)
{
  RspPatch samples = model->coefficients;

  samples.data = straight->data;
  samples.stride = straight->stride;
  samples.last[0] = model->rect.width - 2;
  samples.last[1] = model->rect.height - 2;
  for (int axis = 0; axis < 2; axis++)
    samples.shift[axis] += sampler->warp->lead + sampler->prefilter->margins[axis];
  return samples;
}

/* It also fails, with no error, if `layout` takes alpha to be opaque and it is not. */
static gboolean
load (RspModel *model, const RspSampler *sampler, const RspSource *source, const RspLayout *layout)
{
  const RspWarp *warp = sampler->warp;
  const RspRect rect = model->rect;
  RspPatch *patch = &model->coefficients;
  const int floats = rect.width * layout->channels;
  const gboolean controls_halos = rsp_halos_are_controlled (sampler->halos);
  RspWorker *worker = sampler->worker;
  Loader loader = { .prefilter = sampler->prefilter,
                    .model = model,
                    .count = patch->last[0] + warp->weights.taps,
                    .decoded = rsp_worker_take (worker, floats, sizeof (float)),
                    .parted = rsp_worker_take (worker, floats + RSP_BLOCK, sizeof (float)),
                    .spare = rsp_worker_take (worker, rect.width + RSP_BLOCK, sizeof (float)) };

  rsp_fetcher_init (&loader.fetcher, worker, source, layout, warp->edges, rsp_rect_columns (rect));
  patch->channels = layout->channels;
  patch->plane = rsp_round_up (loader.count, RSP_BLOCK);

  const RspRows planes =
      rsp_worker_take_rows (worker, 0, rect.height, patch->plane * patch->channels);
  const RspRows straight =
      rsp_worker_take_rows (worker, 0, controls_halos ? rect.height : 0, floats);

  if (worker->error
      || (layout->opaque && !rsp_fetch_probe (&loader.fetcher, rect.y + rect.height - 1)))
    return FALSE;
  /* No point depends on the padding, but what was left in it could be slow to compute with. */
  memset (loader.parted + floats, 0, RSP_BLOCK * sizeof (float));
  memset (loader.spare, 0, (rect.width + RSP_BLOCK) * sizeof (float));
  for (int y = 0; y < rect.height; y++)
    {
      if (y % RSP_BLOCK == 0
          && !rsp_fetch (&loader.fetcher,
                         (RspSpan){ rect.y + y, MIN (RSP_BLOCK, rect.height - y) }))
        return FALSE;
      load_row (&loader, y % RSP_BLOCK, rsp_row (&planes, y),
                controls_halos ? rsp_row (&straight, y) : NULL);
    }
  if (loader.fetcher.met_alpha)
    return FALSE;
  rsp_recursion_run (&sampler->prefilter->down, worker->loops, planes.data, planes.stride,
                     rect.height, patch->plane * patch->channels);

  patch->data = rsp_row (&planes, sampler->prefilter->margins[1]);
  patch->stride = planes.stride;
  model->samples = samples_of (model, sampler, &straight);
  return TRUE;
}

gboolean
rsp_model_load (RspModel *model, const RspSampler *sampler, const int level[2])
{
  RspSource source;

  if (!rsp_level_source (sampler, level, model->rect, &source))
    return FALSE;
  if (rsp_layout_may_be_opaque (&source.layout) && !sampler->warp->options.unnormalised)
    {
      const RspLayout colours = rsp_layout_as_opaque (&source.layout);
      const guint taken = sampler->worker->taken;

      if (load (model, sampler, &source, &colours))
        return TRUE;
      sampler->worker->taken = taken;
    }
  return load (model, sampler, &source, &source.layout);
}
