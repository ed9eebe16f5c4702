/* Paints a tile of a warp: interpolates or antialiases it, and lays it over the outside. */
#include "core/resample/methods.h"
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
          rsp_mapping_is_affine (&warp->mapping) && scales->most[i] <= RSP_PLAIN_SCALE;

      factors[i] = untouched ? 1 : rsp_count_samples (scales->most[i], MAX_SAMPLES);
    }

  const int fewer = MIN (MIN (factors[0], factors[1]), 4);

  for (int i = 0; i < 2; i++)
    factors[i] = MIN (factors[i], MAX_SAMPLES / fewer);
}

/* One tile on its way to the result. */
typedef struct
{
  const RspWarp *warp;
  const RspSource *source;
  RspWorker *worker;
  const RspTile *tile;
  RspLayout working; /* straight floats */
  float *coverage;   /* NULL if the frame covers the tile */
  float *spare;
  RspTile filtered; /* the antialiased tile */
} Painter;

static void
finish_row (gpointer data, int x, int y, int count, float *row)
{
  const Painter *self = data;
  const RspTile *tile = self->tile;
  const float *coverage =
      self->coverage ? self->coverage + (y - tile->rect.y) * RSP_WARP_TILE + x - tile->rect.x
                     : NULL;

  row = rsp_frame_compose (self->warp, row, coverage, self->spare, count);
  rsp_encode (self->worker, &self->warp->plan.result, tile, (RspSpan){ x, count }, y, row);
}

static void
keep_row (gpointer data, int x, int y, int count, float *row)
{
  const RspSource *fine = data;

  memcpy ((guint8 *) rsp_source_address (fine, x, y), row,
          (gsize) count * rsp_pixel_size (&fine->layout));
}

static void
mix_pixel (float *pixel, const float *other, float share, int channels)
{
  const int colours = channels - rsp_has_alpha (channels);

  if (colours < channels)
    {
      pixel[colours] += share * (other[colours] - pixel[colours]);
      /* As in the `resolve` loop: the colour of so faint a pixel is only noise. */
      if (pixel[colours] < RSP_ALPHA_NOISE)
        {
          memset (pixel, 0, channels * sizeof *pixel);
          return;
        }
      share *= other[colours] / pixel[colours];
    }
  for (int c = 0; c < colours; c++)
    pixel[c] += share * (other[c] - pixel[c]);
}

/* Fades from an interpolated row to the antialiased one as the scale grows. */
static void
fade_row (gpointer data, int x, int y, int count, float *row)
{
  const Painter *self = data;
  const RspMapping *mapping = &self->warp->mapping;
  const int channels = self->working.channels;
  const float *filtered =
      (float *) rsp_tile_address (&self->filtered, x, y, rsp_pixel_size (&self->working));

  for (int i = 0; i < count; i++)
    {
      RspLocal local;
      const gboolean seen = mapping->locate (mapping, (RspPoint){ x + i + 0.5, y + 0.5 }, &local);
      const double scale =
          seen ? MAX (rsp_length (local.right), rsp_length (local.down)) : RSP_FILTERED_SCALE;

      mix_pixel (
          row + i * channels, filtered + i * channels,
          (float) CLAMP ((scale - RSP_PLAIN_SCALE) / (RSP_FILTERED_SCALE - RSP_PLAIN_SCALE), 0, 1),
          channels);
    }
  finish_row (data, x, y, count, row);
}

static RspTile
take_tile (const Painter *self, RspRect rect)
{
  const RspRows rows =
      rsp_worker_take_rows (self->worker, rect.y, rect.height, rect.width * self->working.channels);

  return (RspTile){ rect, (guint8 *) rows.data, .stride = rows.stride * sizeof (float) };
}

/* Samples the tile and its surroundings on a finer grid, and reduces that into `filtered`. The
 * fine samples are an image of their own, wide enough that its edge rule is never asked. */
static gboolean
antialias (Painter *self, const RspScales *scales)
{
  const RspWarp *warp = self->warp;
  const RspRect rect = self->tile->rect,
                around = rsp_rect_grow (rect, 3 * rsp_warp_margin (warp) + RSP_BLOCK);
  RspSampler sampler = { warp,
                         self->source,
                         self->worker,
                         .by_levels = TRUE,
                         .premultiplied = warp->options.antiring == 0,
                         .receive = keep_row };

  choose_factors (warp, scales, sampler.factors);

  const int across = sampler.factors[0], down = sampler.factors[1];
  const RspGrid grids[2] = {
    { across, 1, { around.x * across, around.width * across }, rsp_rect_columns (rect) },
    { down, 1, { around.y * down, around.height * down }, rsp_rect_rows (rect) },
  };
  const RspLayout fine = rsp_float_layout (grids[0].in.length, grids[1].in.length,
                                           self->working.channels, sampler.premultiplied);
  g_autoptr (RspPlan) reduce =
      rsp_resize_new_on_grids (&fine, &self->working, grids, warp->edges, &warp->options,
                               rsp_layout_precision (&warp->plan.result), &self->worker->error);

  if (!reduce)
    return FALSE;

  const RspTile samples =
      take_tile (self, rsp_plan_needs (reduce, rsp_layout_rect (&self->working)));
  const RspSource read = rsp_tile_as_source (&samples, &fine);
  RspSource written = read;

  written.x += grids[0].in.start;
  written.y += grids[1].in.start;
  sampler.data = &written;
  self->filtered = take_tile (self, rect);
  rsp_sample (&sampler, (RspRect){ written.x, written.y, samples.rect.width, samples.rect.height });
  return rsp_plan_render_within (reduce, &read,
                                 &(RspTile){ rsp_layout_rect (&self->working),
                                             self->filtered.pixels,
                                             .stride = self->filtered.stride },
                                 self->worker);
}

static void
paint_covered (Painter *self)
{
  const RspWarp *warp = self->warp;
  const RspRect rect = self->tile->rect;
  const RspRect square = { rect.x - rect.x % RSP_WARP_TILE, rect.y - rect.y % RSP_WARP_TILE,
                           RSP_WARP_TILE, RSP_WARP_TILE };
  const RspScales scales = rsp_scales_in (&warp->mapping, square);
  RspSampler sampler = { warp,     self->source,          self->worker,
                         { 1, 1 }, .receive = finish_row, .data = self };

  if (!warp->copies && MAX (scales.most[0], scales.most[1]) > RSP_PLAIN_SCALE)
    {
      if (!antialias (self, &scales))
        return;
      if (rsp_mapping_is_affine (&warp->mapping) || scales.least >= RSP_FILTERED_SCALE)
        {
          for (int y = rect.y; y < rect.y + rect.height; y++)
            finish_row (self, rect.x, y, rect.width, (float *) rsp_tile_row (&self->filtered, y));
          return;
        }
      sampler.receive = fade_row;
    }
  rsp_sample (&sampler, rect);
}

/* Paints what lies outside the frame on all of the tile but `inner`. */
static void
paint_around (const Painter *self, RspRect inner)
{
  static const float uncovered[RSP_WARP_TILE];
  const RspTile *tile = self->tile;
  const RspRect rect = tile->rect;
  const RspLayout *result = &self->warp->plan.result;
  const gsize size = rsp_pixel_size (result);
  float *row = rsp_frame_compose (self->warp, self->spare + 4 * RSP_WARP_TILE, uncovered,
                                  self->spare, rect.width);
  guint8 outside[4 * sizeof (float) * RSP_WARP_TILE];

  rsp_encode (self->worker, result, &(RspTile){ rect, outside, .stride = 0 },
              rsp_rect_columns (rect), rect.y, row);
  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      const gboolean beside = y >= inner.y && y < inner.y + inner.height;
      const int left = beside ? inner.x - rect.x : 0, right = beside ? left + inner.width : 0;

      memcpy (rsp_tile_row (tile, y), outside, left * size);
      memcpy (rsp_tile_row (tile, y) + right * size, outside, (rect.width - right) * size);
    }
}

void
rsp_warp_paint (const RspPlan *plan, const RspSource *source, const RspTile *tile,
                RspWorker *worker)
{
  const RspWarp *warp = (const RspWarp *) plan;
  Painter self = { warp, source, worker, tile,
                   .spare = rsp_worker_take (worker, 8 * RSP_WARP_TILE, sizeof (float)) };
  RspRect inner = tile->rect;

  if (warp->outside.shown && rsp_frame_cover (warp, inner) != RSP_COVERED)
    self.coverage =
        rsp_worker_take (worker, RSP_WARP_TILE * RSP_WARP_TILE + RSP_BLOCK, sizeof (float));
  if (worker->error)
    return;
  if (self.coverage)
    {
      inner = rsp_frame_coverage (warp, tile->rect, self.coverage, RSP_WARP_TILE);
      paint_around (&self, inner);
      if (rsp_rect_is_empty (inner))
        return;
      self.coverage += (inner.y - tile->rect.y) * RSP_WARP_TILE + inner.x - tile->rect.x;
    }

  const RspTile part = rsp_tile_part (tile, inner, rsp_pixel_size (&plan->result));

  self.tile = &part;
  self.working = rsp_float_layout (inner.width, inner.height, plan->source.channels, FALSE);
  paint_covered (&self);
}
