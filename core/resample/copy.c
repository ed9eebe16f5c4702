/* Copies pixels: nearest-neighbour resizing, flips, quarter turns and whole-pixel shifts. */
#include "core/resample/copy.h"

#include "core/plan/fetch.h"

/* The most source pixels that a tile should span along an axis. */
#define TILE_REACH 512

typedef struct
{
  RspPlan plan;
  int *indices[2];
  gboolean transposed;
} Copy;

static RspSpan
picked (const int *indices, int start, int length)
{
  int low = indices[start], high = low;

  for (int j = start; j < start + length; j++)
    {
      low = MIN (low, indices[j]);
      high = MAX (high, indices[j]);
    }
  return (RspSpan){ low, high - low + 1 };
}

static RspRect
needs (const RspPlan *base, RspRect rect)
{
  const Copy *plan = (const Copy *) base;
  const RspSpan x = picked (plan->indices[0], rect.x, rect.width),
                y = picked (plan->indices[1], rect.y, rect.height);

  return plan->transposed ? rsp_rect_from_spans (y, x) : rsp_rect_from_spans (x, y);
}

/* Copies runs of evenly spaced pixels at a time. */
static void
copy_row (guint8 *out, const guint8 *in, const int *indices, int origin, gssize step, int size,
          int count)
{
  for (int j = 0, length; j < count; j += length)
    {
      const int spacing = j + 1 < count ? indices[j + 1] - indices[j] : 0;

      for (length = 1;
           j + length < count && indices[j + length] - indices[j + length - 1] == spacing; length++)
        continue;
      rsp_copy_pixels (out + j * size, in + (indices[j] - origin) * step, spacing * step, size,
                       length);
    }
}

static void
render (const RspPlan *base, const RspSource *source, const RspTile *tile, RspWorker *worker)
{
  const Copy *plan = (const Copy *) base;
  const RspRect rect = tile->rect, from = needs (base, rect);
  const int size = rsp_pixel_size (&base->source);
  guint8 *spare =
      source->pixels ? NULL : rsp_worker_take (worker, (gsize) from.width * from.height, size);
  gsize stride;
  const guint8 *pixels =
      worker->error ? NULL : rsp_source_view (source, from, spare, &stride, &worker->error);

  for (int y = rect.y; pixels && y < rect.y + rect.height; y++)
    {
      const int *columns = plan->indices[0] + rect.x, line = plan->indices[1][y];
      guint8 *out = rsp_tile_row (tile, y);

      if (y > rect.y && line == plan->indices[1][y - 1])
        memcpy (out, out - tile->stride, (gsize) rect.width * size);
      else if (plan->transposed)
        copy_row (out, pixels + (line - from.x) * size, columns, from.y, (gssize) stride, size,
                  rect.width);
      else
        copy_row (out, pixels + (line - from.y) * stride, columns, from.x, size, size, rect.width);
    }
}

static gboolean
trace (const RspPlan *base, int x, int y, int origin[2])
{
  const Copy *plan = (const Copy *) base;

  origin[plan->transposed] = plan->indices[0][x];
  origin[!plan->transposed] = plan->indices[1][y];
  return TRUE;
}

static void
clear (RspPlan *base)
{
  g_free (((Copy *) base)->indices[0]);
  g_free (((Copy *) base)->indices[1]);
}

static int *
pick_all (const RspPick *pick, int size, int count)
{
  int *indices = g_new (int, count);

  for (int j = 0; j < count; j++)
    indices[j] = rsp_edge_fold (pick->edge, size,
                                rsp_floor_divide (pick->first + j * pick->step, pick->divisor));
  return indices;
}

static int
tile_side (const RspPick *pick)
{
  return (int) CLAMP (TILE_REACH * pick->divisor / ABS (pick->step), 8, TILE_REACH);
}

RspPlan *
rsp_copy_new (const RspLayout *source, const RspLayout *result, const RspPick picks[2],
              gboolean transposed)
{
  static const RspPlanClass class = {
    .render = render, .needs = needs, .clear = clear, .trace = trace
  };
  Copy *plan = rsp_plan_new (&class, sizeof (Copy), source, result);

  plan->transposed = transposed;
  plan->indices[0] =
      pick_all (&picks[0], transposed ? source->height : source->width, result->width);
  plan->indices[1] =
      pick_all (&picks[1], transposed ? source->width : source->height, result->height);
  plan->plan.tile_width = tile_side (&picks[0]);
  plan->plan.tile_height = tile_side (&picks[1]);
  return &plan->plan;
}
