/* Linear light and halo control need the colours themselves, so they are divided on the way in. */
#include "core/plan/premultiplied.h"

#include "core/plan/wrapper.h"

/* In place, a block of pixels at a time. */
static void
scale_colours (guint8 *pixels, const RspLayout *layout, int count, gboolean divides)
{
  const int channels = layout->channels;
  float values[4 * RSP_BLOCK];

  for (int x = 0; x < count && rsp_has_alpha (channels); x += RSP_BLOCK)
    {
      const int samples = MIN (count - x, RSP_BLOCK) * channels;
      guint8 *block = pixels + (gsize) x * rsp_pixel_size (layout);

      rsp_loops_plain.unpack (values, block, layout->sample, samples, 0);
      for (int i = 0; i < samples; i++)
        {
          const float alpha = values[i | (channels - 1)];

          if (i % channels != channels - 1)
            values[i] = !divides ? values[i] * alpha : alpha > 0 ? values[i] / alpha : 0;
        }
      rsp_loops_plain.pack (block, values, layout->sample, samples, 0);
    }
}

static gboolean
read_divided (int x, int y, int width, int height, gpointer pixels, gsize stride, gpointer data,
              GError **error)
{
  const RspSource *source = data;

  for (int row = 0; row < height; row++)
    {
      guint8 *out = (guint8 *) pixels + row * stride;
      const guint8 *in =
          rsp_source_view (source, (RspRect){ x, y + row, width, 1 }, out, &(gsize){ 0 }, error);

      if (!in)
        return FALSE;
      memmove (out, in, (gsize) width * rsp_pixel_size (&source->layout));
      scale_colours (out, &source->layout, width, TRUE);
    }
  return TRUE;
}

static RspSource
divided (const RspSource *source)
{
  return (RspSource){ source->layout, .read = read_divided, .user_data = (gpointer) source };
}

static void
render (const RspPlan *plan, const RspSource *source, const RspTile *tile, RspWorker *worker)
{
  const RspRect rect = tile->rect;

  if (rsp_wrapper_render (plan, 0, (RspSource[]){ divided (source) },
                          &(RspTile){ rect, tile->pixels, .stride = tile->stride }, worker))
    for (int y = rect.y; y < rect.y + rect.height; y++)
      scale_colours (rsp_tile_row (tile, y), &plan->result, rect.width, FALSE);
}

static gboolean
examine (RspPlan *plan, const RspSource *source, GError **error)
{
  return rsp_plan_examine (((RspWrapper *) plan)->inner[0], (RspSource[]){ divided (source) },
                           error);
}

RspPlan *
rsp_plan_premultiplied (const RspLayout *source, RspPlan *plan)
{
  static const RspPlanClass class = {
    .render = render, .needs = rsp_wrapper_needs, .examine = examine, RSP_WRAPPER_METHODS
  };

  return rsp_wrapper_new (&class, sizeof (RspWrapper), source, plan);
}
