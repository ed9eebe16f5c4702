/* Cuts a render into tiles, and shares them out among threads. The tiles depend on the plan and
 * the rectangle alone, which is why the number of threads changes no bit. */
#include "core/plan/plan.h"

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
  if (plan)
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
  int next, done;     /* atomic */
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

  return (Tiling){ plan, source, *area, columns, columns * rows, 0, 0 };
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

/* Renders a tile that no other thread has taken. FALSE once there is none, or on failure. */
static gboolean
render_next (Tiling *tiling, RspWorker *worker)
{
  const RspPlan *plan = tiling->plan;
  const RspRect area = tiling->area.rect;
  const int index = g_atomic_int_add (&tiling->next, 1), columns = tiling->columns;
  const guint taken = worker->taken;

  if (index >= tiling->count)
    return FALSE;
  if (rsp_worker_may_continue (worker))
    {
      const RspSpan x = part_of (plan, rsp_rect_columns (area), plan->tile_width, index % columns);
      const RspSpan y = part_of (plan, rsp_rect_rows (area), plan->tile_height, index / columns);
      const RspTile tile =
          rsp_tile_part (&tiling->area, rsp_rect_from_spans (x, y), rsp_pixel_size (&plan->result));

      plan->class->render (plan, tiling->source, &tile, worker);
      worker->taken = taken;
    }
  if (worker->error)
    g_atomic_int_set (&tiling->next, tiling->count);
  g_atomic_int_inc (&tiling->done);
  return !worker->error;
}

gboolean
rsp_plan_render_within (const RspPlan *plan, const RspSource *source, const RspTile *area,
                        RspWorker *worker)
{
  Tiling tiling = tiling_of (plan, source, area);

  while (render_next (&tiling, worker))
    continue;
  return !worker->error;
}

static void
help (gpointer worker, gpointer tiling)
{
  while (render_next (tiling, worker))
    continue;
}

/* The calling thread is worker 0, and the only one that reports progress. */
static gboolean
run_workers (Tiling *tiling, RspJob *job, GError **error)
{
  const RspPlanClass *class = tiling->plan->class;
  const int wanted = job->threads > 0 ? job->threads : (int) g_get_num_processors ();
  const int count = CLAMP (wanted, 1, tiling->count);
  g_autofree RspWorker *workers = g_new0 (RspWorker, count);
  GThreadPool *pool = count > 1 ? g_thread_pool_new (help, tiling, count - 1, FALSE, NULL) : NULL;
  gpointer shared = class->share ? class->share (tiling->plan) : NULL;
  gboolean success = TRUE;

  for (int i = 0; i < count; i++)
    {
      rsp_worker_init (&workers[i], job);
      workers[i].shared = shared;
      /* A thread that cannot be started leaves its tiles to the others. */
      if (i > 0)
        g_thread_pool_push (pool, &workers[i], NULL);
    }
  while (render_next (tiling, &workers[0]))
    rsp_job_report (job, (double) g_atomic_int_get (&tiling->done) / tiling->count);
  if (pool)
    g_thread_pool_free (pool, TRUE, TRUE);

  for (int i = 0; i < count; i++)
    {
      if (success && workers[i].error)
        {
          g_propagate_error (error, g_steal_pointer (&workers[i].error));
          success = FALSE;
        }
      rsp_worker_clear (&workers[i]);
    }
  if (shared)
    class->unshare (shared);
  if (success)
    rsp_job_report (job, 1);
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

  const gboolean streamed = (gint64) width * height * rsp_pixel_size (result) >= STREAMED_BYTES;
  Tiling tiling =
      tiling_of (plan, source, &(RspTile){ { x, y, width, height }, pixels, stride, streamed });

  return run_workers (&tiling, job ? job : own_job, error);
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
