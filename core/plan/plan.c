/* Cuts a render into tiles. They depend on the plan and the rectangle alone, which is why the number
 * of threads changes no bit. For the same reason their sizes are constants, and do not follow a cache's. */
#include "core/plan/plan.h"

#include "core/plan/tasks.h"

/* From this size on, a result is written past the cache. */
#define STREAMED_BYTES (32 << 20)

gpointer
rsp_plan_new (const RspPlanClass *class, gsize size, const RspLayout *source,
              const RspLayout *result)
{
  RspPlan *plan = g_malloc0 (size);

  *plan = (RspPlan){
    .class = class, .source = *source, .result = *result, .tile_width = 256, .tile_height = 256
  };
  return plan;
}

void
rsp_plan_free (RspPlan *plan)
{
  if (plan && plan->class->clear)
    plan->class->clear (plan);
  g_free (plan);
}

int
rsp_plan_get_width (const RspPlan *plan)
{
  return plan->result.width;
}

int
rsp_plan_get_height (const RspPlan *plan)
{
  return plan->result.height;
}

int
rsp_plan_get_channels (const RspPlan *plan)
{
  return plan->result.channels;
}

gboolean
rsp_plan_get_source_rect (const RspPlan *plan, int x, int y, int width, int height, int rect[4])
{
  const RspRect wanted = rsp_rect_intersect ((RspRect){ x, y, width, height },
                                             rsp_layout_rect (&plan->result)),
                needed = rsp_rect_is_empty (wanted)
                             ? wanted
                             : rsp_rect_intersect (rsp_plan_needs (plan, wanted),
                                                   rsp_layout_rect (&plan->source));

  memcpy (rect,
          rsp_rect_is_empty (needed) ? (int[4]){ 0 }
                                     : (int[]){ needed.x, needed.y, needed.width, needed.height },
          4 * sizeof (int));
  return !rsp_rect_is_empty (needed);
}

RspTile
rsp_tile_part (const RspTile *tile, RspRect rect, int pixel_size)
{
  return (RspTile){ rect, rsp_tile_address (tile, rect.x, rect.y, pixel_size), tile->stride,
                    tile->streamed };
}

void
rsp_plan_copy_bytes (const RspPlan *plan, const RspTile *from, int from_size, const RspTile *to,
                     int to_size)
{
  int origin[2];

  for (int y = to->rect.y; y < to->rect.y + to->rect.height; y++)
    for (int x = to->rect.x; x < to->rect.x + to->rect.width; x++)
      if (plan->class->trace (plan, x, y, origin))
        memcpy (rsp_tile_address (to, x, y, to_size),
                rsp_tile_address (from, origin[0], origin[1], from_size), from_size);
}

typedef struct
{
  const RspPlan *plan;
  const RspSource *source;
  RspTile area;
  int columns, count; /* of tiles */
} Tiling;

static int
count_parts (const RspPlan *plan, RspSpan whole, int largest)
{
  return rsp_divide_up (whole.length + (plan->fixed_tiles ? whole.start % largest : 0), largest);
}

static Tiling
tiling_of (const RspPlan *plan, const RspSource *source, const RspTile *area)
{
  const int columns = count_parts (plan, rsp_rect_columns (area->rect), plan->tile_width);
  const int rows = count_parts (plan, rsp_rect_rows (area->rect), plan->tile_height);

  return (Tiling){ plan, source, *area, columns, columns * rows };
}

/* Unless tiles are fixed they are nearly equal, in whole blocks where their size allows it. */
static RspSpan
part_of (const RspPlan *plan, RspSpan whole, int largest, int index)
{
  if (plan->fixed_tiles)
    return rsp_span_intersect (whole,
                               (RspSpan){ (whole.start / largest + index) * largest, largest });

  const int count = count_parts (plan, whole, largest),
            unit = largest % RSP_BLOCK == 0 ? RSP_BLOCK : 1;
  const gint64 units = rsp_divide_up (whole.length, unit);
  const int from = (int) (units * index / count) * unit,
            to = (int) (units * (index + 1) / count) * unit;

  return (RspSpan){ whole.start + from, MIN (to, whole.length) - from };
}

static void
render_tile (gconstpointer data, int index, RspWorker *worker)
{
  const Tiling *tiling = data;
  const RspPlan *plan = tiling->plan;
  const RspRect area = tiling->area.rect;
  const RspSpan x =
      part_of (plan, rsp_rect_columns (area), plan->tile_width, index % tiling->columns);
  const RspSpan y =
      part_of (plan, rsp_rect_rows (area), plan->tile_height, index / tiling->columns);
  const RspTile tile =
      rsp_tile_part (&tiling->area, rsp_rect_from_spans (x, y), rsp_pixel_size (&plan->result));

  plan->class->render (plan, tiling->source, &tile, worker);
}

gboolean
rsp_plan_render_within (const RspPlan *plan, const RspSource *source, const RspTile *area,
                        RspWorker *worker)
{
  const Tiling tiling = tiling_of (plan, source, area);

  return rsp_tasks_run_within (&(RspTasks){ tiling.count, render_tile, &tiling }, worker);
}

static gboolean
render_tiles (const Tiling *tiling, RspJob *job, GError **error)
{
  const RspPlanClass *class = tiling->plan->class;
  gpointer shared = class->share ? class->share (tiling->plan) : NULL;
  const gboolean success =
      rsp_tasks_run (&(RspTasks){ tiling->count, render_tile, tiling }, shared, job, error);

  if (shared)
    class->unshare (shared);
  return success;
}

gboolean
rsp_plan_render (const RspPlan *plan, const RspSource *source, int x, int y, int width, int height,
                 gpointer pixels, gsize stride, RspJob *job, GError **error)
{
  const RspLayout *given = &source->layout, *planned = &plan->source, *result = &plan->result;
  g_autoptr (RspJob) own_job = job ? NULL : rsp_job_new ();

  if (given->width != planned->width || given->height != planned->height
      || given->channels != planned->channels || given->sample != planned->sample)
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("The plan was made for a source of another size or format"));
  if (x < 0 || y < 0 || width < 1 || height < 1 || width > result->width - x
      || height > result->height - y)
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("The rectangle %dx%d at %d,%d does not lie within the result of %dx%d"),
                     width, height, x, y, result->width, result->height);
  if (height > 1 && stride < (gsize) width * rsp_pixel_size (result))
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("The stride is shorter than a row"));
  if (!rsp_source_check (source, error))
    return FALSE;

  const gboolean streamed = (gint64) width * height * rsp_pixel_size (result) >= STREAMED_BYTES;
  const Tiling tiling =
      tiling_of (plan, source, &(RspTile){ { x, y, width, height }, pixels, stride, streamed });

  return render_tiles (&tiling, job ? job : own_job, error);
}

RspImage *
rsp_plan_render_rect (const RspPlan *plan, const RspSource *source, RspRect rect, RspJob *job,
                      GError **error)
{
  const RspLayout layout = { rect.width, rect.height, plan->result.channels, plan->result.sample,
                             .curve = source->layout.curve };
  g_autoptr (RspImage) image = rsp_image_new (&layout, error);

  if (!image
      || !rsp_plan_render (plan, source, rect.x, rect.y, rect.width, rect.height, image->pixels,
                           image->source.stride, job, error))
    return NULL;
  return g_steal_pointer (&image);
}

RspImage *
rsp_plan_render_image (const RspPlan *plan, const RspSource *source, RspJob *job, GError **error)
{
  return rsp_plan_render_rect (plan, source, rsp_layout_rect (&plan->result), job, error);
}
