/* Three wrappers: they resample alpha apart from the colours, give vectors their length back, and replace
 * a channel. */
#include "core/plan/channels.h"

#include "core/plan/wrapper.h"

/* Some of a source's channels. */
typedef struct
{
  const RspSource *whole;
  int offset, size; /* within a pixel, in bytes */
} Part;

static Part
part_of (const RspSource *whole, int index)
{
  const int alpha = rsp_sample_size (whole->layout.sample),
            colours = rsp_pixel_size (&whole->layout) - alpha;

  return index ? (Part){ whole, colours, alpha } : (Part){ whole, 0, colours };
}

static gboolean
read_part (int x, int y, int width, int height, gpointer pixels, gsize stride, gpointer data,
           GError **error)
{
  const Part *self = data;
  const int step = rsp_pixel_size (&self->whole->layout);
  g_autofree guint8 *spare = rsp_try_alloc ((gsize) width * height, step, error);
  gsize own_stride;
  const guint8 *view = spare ? rsp_source_view (self->whole, (RspRect){ x, y, width, height },
                                                spare, &own_stride, error)
                             : NULL;

  for (int row = 0; view && row < height; row++)
    rsp_copy_pixels ((guint8 *) pixels + row * stride, view + row * own_stride + self->offset, step,
                     self->size, width);
  return view != NULL;
}

static RspSource
source_of (const RspPlan *plan, int index, Part *part)
{
  return (RspSource){ ((const RspWrapper *) plan)->inner[index]->source, .read = read_part,
                      .user_data = part };
}

static void
render_apart (const RspPlan *plan, const RspSource *source, const RspTile *tile, RspWorker *worker)
{
  const RspRect rect = tile->rect;
  const gsize step = rsp_pixel_size (&plan->result);
  guint8 *pixels = rsp_worker_take (worker, (gsize) rect.width * rect.height, step);

  for (int i = 0; pixels && i < 2; i++)
    {
      Part part = part_of (source, i);
      const RspSource own = source_of (plan, i, &part);
      const RspTile result = { rect, pixels, .stride = (gsize) rect.width * part.size };

      if (!rsp_wrapper_render (plan, i, &own, &result, worker))
        return;
      for (int y = rect.y; y < rect.y + rect.height; y++)
        for (gsize x = 0; x < (gsize) rect.width; x++)
          memcpy (rsp_tile_row (tile, y) + x * step + part.offset,
                  rsp_tile_row (&result, y) + x * part.size, part.size);
    }
}

static gboolean
examine_apart (RspPlan *plan, const RspSource *source, GError **error)
{
  for (int i = 0; i < 2; i++)
    {
      Part part = part_of (source, i);
      const RspSource own = source_of (plan, i, &part);

      if (!rsp_plan_examine (((RspWrapper *) plan)->inner[i], &own, error))
        return FALSE;
    }
  return TRUE;
}

static RspPlan *
plan_apart (const RspLayout *source, const RspOptions *options, RspPlanFunc make,
            gconstpointer data, GError **error)
{
  static const RspPlanClass class = { .render = render_apart,
                                      .needs = rsp_wrapper_needs,
                                      RSP_WRAPPER_METHODS },
                            examining = { .render = render_apart,
                                          .needs = rsp_wrapper_needs,
                                          .examine = examine_apart,
                                          RSP_WRAPPER_METHODS };
  RspLayout colours = *source;
  RspOptions of_alpha = *options;

  colours.channels--;
  if (options->outside >= 0)
    of_alpha.outside = 0xffffff;

  g_autoptr (RspPlan) first = make (&colours, options, data, error);
  RspPlan *second =
      first ? make (&(RspLayout){ source->width, source->height, 1, source->sample, .curve = NULL },
                    &of_alpha, data, error)
            : NULL;

  if (!second)
    return NULL;

  const RspPlanClass *own = first->class->examine ? &examining : &class;
  RspWrapper *self = rsp_wrapper_new (own, sizeof (RspWrapper), source, g_steal_pointer (&first));

  self->inner[1] = second;
  self->plan.result.channels++;
  return &self->plan;
}

/* Black is what lies outside, and stays. A vector without a direction faces the viewer. */
static void
normalise (float pixel[3])
{
  const float x = 2 * pixel[0] - 1, y = 2 * pixel[1] - 1, z = 2 * pixel[2] - 1,
              length = sqrtf (x * x + y * y + z * z);

  if (pixel[0] == 0 && pixel[1] == 0 && pixel[2] == 0)
    return;
  for (int c = 0; c < 3; c++)
    pixel[c] = length > 0.01F ? 0.5F + (pixel[c] - 0.5F) / length : c == 2 ? 1 : 0.5F;
}

static void
render_unit (const RspPlan *plan, const RspSource *source, const RspTile *tile, RspWorker *worker)
{
  const RspLayout *result = &plan->result;
  const RspRect rect = tile->rect;
  const int count = rect.width * result->channels;
  float *row = rsp_worker_take (worker, count, sizeof (float));

  if (!row
      || !rsp_wrapper_render (plan, 0, source,
                              &(RspTile){ rect, tile->pixels, .stride = tile->stride }, worker))
    return;
  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      rsp_loops_plain.unpack (row, rsp_tile_row (tile, y), result->sample, count, 0);
      for (int i = 0; i < count; i += result->channels)
        normalise (row + i);
      rsp_loops_plain.pack (rsp_tile_row (tile, y), row, result->sample, count, 0);
    }
}

static gboolean
examine_unit (RspPlan *plan, const RspSource *source, GError **error)
{
  return rsp_plan_examine (((RspWrapper *) plan)->inner[0], source, error);
}

RspPlan *
rsp_plan_channels (const RspLayout *source, const RspOptions *options, RspPlanFunc make,
                   gconstpointer data, GError **error)
{
  static const RspPlanClass class = { .render = render_unit,
                                      .needs = rsp_wrapper_needs,
                                      RSP_WRAPPER_METHODS },
                            examining = { .render = render_unit,
                                          .needs = rsp_wrapper_needs,
                                          .examine = examine_unit,
                                          RSP_WRAPPER_METHODS };
  RspOptions whole = *options;

  whole.alpha = RSP_ALPHA_PREMULTIPLIED;

  RspPlan *plan = options->alpha == RSP_ALPHA_SEPARATE && rsp_has_alpha (source->channels)
                      ? plan_apart (source, options, make, data, error)
                      : make (source, &whole, data, error);

  if (!plan || options->vectors == RSP_VECTORS_FREE || source->channels < 3)
    return plan;
  return rsp_wrapper_new (plan->class->examine ? &examining : &class, sizeof (RspWrapper), source,
                          plan);
}

typedef struct
{
  RspWrapper wrapper;
  int channel;
} Replacing;

static void
render_replaced (const RspPlan *plan, const RspSource *source, const RspTile *tile,
                 RspWorker *worker)
{
  const Replacing *self = (const Replacing *) plan;
  const RspRect rect = tile->rect;
  const gsize size = rsp_sample_size (plan->result.sample), step = rsp_pixel_size (&plan->result),
              other_step = rsp_pixel_size (&self->wrapper.inner[1]->result);
  const RspTile other = { rect,
                          rsp_worker_take (worker, (gsize) rect.width * rect.height, other_step),
                          .stride = rect.width * other_step };

  if (!other.pixels || !rsp_wrapper_render (plan, 1, source, &other, worker)
      || !rsp_wrapper_render (plan, 0, source,
                              &(RspTile){ rect, tile->pixels, .stride = tile->stride }, worker))
    return;
  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (gsize x = 0; x < (gsize) rect.width; x++)
      memcpy (rsp_tile_row (tile, y) + x * step + self->channel * size,
              rsp_tile_row (&other, y) + x * other_step + self->channel * size, size);
}

RspPlan *
rsp_plan_with_channel (const RspLayout *source, RspPlan *plan, RspPlan *other, int channel)
{
  static const RspPlanClass class = { .render = render_replaced,
                                      .needs = rsp_wrapper_needs,
                                      RSP_WRAPPER_METHODS };
  Replacing *self = rsp_wrapper_new (&class, sizeof (Replacing), source, plan);

  self->wrapper.inner[1] = other;
  self->channel = channel;
  return &self->wrapper.plan;
}
