/* Warps each frame's part of a tile, and adds it up. */
#include "core/merge/mean.h"

#include "core/merge/mask.h"
#include "core/pixels/rgba.h"

#define TILE_WIDTH 256
#define TILE_HEIGHT 96

typedef struct
{
  RspPlan plan;
  const GArray *frames;
} Mean;

/* `out` has room for a row more. */
static gboolean
read_frame (const RspBurstFrame *frame, const RspBurstFrame *reference, RspRect rect, RspFour *out,
            RspWorker *worker)
{
  const guint taken = worker->taken;
  RspImage image = { .source = frame->image->source };

  if (frame->warp)
    {
      const gsize stride = (gsize) rect.width * rsp_pixel_size (&frame->warp->result);
      const RspTile tile = { rect, rsp_worker_take (worker, stride, rect.height), stride, FALSE };

      if (worker->error
          || !rsp_plan_render_within (frame->warp, &frame->image->source, &tile, worker))
        return FALSE;
      image.source = rsp_tile_as_source (&tile, &frame->warp->result);
      image.source.layout.curve = rsp_image_layout (frame->image)->curve;
    }
  for (gssize y = 0; y < rect.height; y++)
    rsp_frame_read (frame, reference, &image, rect.x, rect.y + (int) y, rect.width,
                    out + y * rect.width);
  worker->taken = taken;
  return TRUE;
}

static RspRect
needs (const RspPlan *plan, RspRect rect)
{
  return rsp_rect_intersect (rsp_rect_grow (rect, RSP_MASK_REACH), rsp_layout_rect (&plan->source));
}

static void
render (const RspPlan *plan, const RspSource *source G_GNUC_UNUSED, const RspTile *tile,
        RspWorker *worker)
{
  const GArray *frames = ((const Mean *) plan)->frames;
  const RspBurstFrame *reference = (const RspBurstFrame *) frames->data;
  const RspRect rect = needs (plan, tile->rect);
  const int count = rect.width * rect.height;
  const RspMask mask = rsp_mask_take (rect.width, rect.height, worker);
  RspFour *first = rsp_worker_take (worker, count + rect.width, sizeof (RspFour)),
          *other = rsp_worker_take (worker, count + rect.width, sizeof (RspFour)),
          *sums = rsp_worker_take (worker, count, sizeof (RspFour));

  if (worker->error)
    return;
  memset (sums, 0, count * sizeof *sums);
  for (const RspBurstFrame *frame = reference; frame < reference + frames->len; frame++)
    {
      RspFour *pixels = frame == reference ? first : other;

      if (!read_frame (frame, reference, rect, pixels, worker))
        return;
      rsp_mask_begin (&mask, frame == reference);
      for (int i = 0; i < count; i++)
        if (pixels[i][3] > RSP_FRAME_OPAQUE)
          rsp_mask_add (&mask, frame == reference, i, pixels[i][0], pixels[i] - first[i]);
      rsp_mask_end (&mask, frame == reference, frame);
      for (int i = 0; i < count; i++)
        if (frame == reference || pixels[i][3] > RSP_FRAME_OPAQUE)
          sums[i] += mask.trust[i] * (RspFour){ pixels[i][0], pixels[i][1], pixels[i][2], 1 };
    }
  for (int y = tile->rect.y; y < tile->rect.y + tile->rect.height; y++)
    {
      for (int x = 0, i = (y - rect.y) * rect.width + tile->rect.x - rect.x; x < tile->rect.width;
           x++, i++)
        {
          other[x] = rsp_from_planes (sums[i] / sums[i][3]);
          other[x][3] = first[i][3];
        }
      rsp_rgba_write (rsp_tile_row (tile, y), &plan->result, (float *) other, tile->rect.width);
    }
}

RspPlan *
rsp_mean_new (const GArray *frames, const RspLayout *result)
{
  static const RspPlanClass class = { .render = render, .needs = needs };
  Mean *self =
      rsp_plan_new (&class, sizeof (Mean),
                    rsp_image_layout (g_array_index (frames, RspBurstFrame, 0).image), result);

  self->frames = frames;
  self->plan.tile_width = TILE_WIDTH;
  self->plan.tile_height = TILE_HEIGHT;
  return &self->plan;
}
