/* Paints a tile of a warp: interpolates or antialiases it, and lays it over the outside. */
#include "core/warp/engine.h"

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

  row = rsp_frame_compose (self->warp, self->worker->loops, row, coverage, self->spare, count);
  rsp_encode (self->worker, &self->warp->plan.result, tile, (RspSpan){ x, count }, y, row);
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

/* How much of a pixel comes from the antialiased tile. */
static float
filtered_share (const RspMapping *mapping, int x, int y)
{
  RspLocal at;

  if (!mapping->locate (mapping, (RspPoint){ x + 0.5, y + 0.5 }, &at))
    return 1;

  const double squared = MAX (at.right.x * at.right.x + at.right.y * at.right.y,
                              at.down.x * at.down.x + at.down.y * at.down.y);

  if (squared >= RSP_FILTERED_SCALE * RSP_FILTERED_SCALE)
    return 1;
  return (float) (MAX (sqrt (squared) - RSP_PLAIN_SCALE, 0)
                  * (1 / (RSP_FILTERED_SCALE - RSP_PLAIN_SCALE)));
}

/* Fades from an interpolated row to the antialiased one as the scale grows. */
static void
fade_row (gpointer data, int x, int y, int count, float *row)
{
  const Painter *self = data;
  const int channels = self->working.channels;
  const float *filtered =
      (float *) rsp_tile_address (&self->filtered, x, y, rsp_pixel_size (&self->working));
  float shares[RSP_WARP_TILE];

  for (int i = 0; i < count; i++)
    shares[i] = filtered_share (&self->warp->mapping, x + i, y);
  for (int i = 0; i < count; i++)
    mix_pixel (row + i * channels, filtered + i * channels, shares[i], channels);
  finish_row (data, x, y, count, row);
}

static void
paint_covered (Painter *self)
{
  const RspWarp *warp = self->warp;
  const RspRect rect = self->tile->rect;
  const RspRect square = { rect.x - rect.x % RSP_WARP_TILE, rect.y - rect.y % RSP_WARP_TILE,
                           RSP_WARP_TILE, RSP_WARP_TILE };
  const RspScales scales = rsp_scales_in (&warp->mapping, square);
  RspSampler sampler = { warp,
                         self->source,
                         self->worker,
                         &warp->prefilter,
                         rsp_halos_of (&warp->options, &warp->plan.source),
                         { 1, 1 },
                         .receive = finish_row,
                         .data = self };

  if ((!warp->copies || warp->options.sharpen != 0)
      && MAX (scales.most[0], scales.most[1]) > RSP_PLAIN_SCALE)
    {
      if (!rsp_antialias (&sampler, &scales, rect, &self->filtered))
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
  float *row = rsp_frame_compose (self->warp, self->worker->loops, self->spare + 4 * RSP_WARP_TILE,
                                  uncovered, self->spare, rect.width);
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
