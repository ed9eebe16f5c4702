/* Slices and bricks. */
#include "core/volume/volume.h"

#include "core/plan/tasks.h"

#define COPIED_ROWS 64
#define COPIED_SLICES 8

static gboolean
read_slice (int x, int y, int width, int height, gpointer pixels, gsize stride, gpointer data,
            GError **error)
{
  const RspSlice *self = data;

  return self->volume->read (self->volume, self->z,
                             &(RspTile){ { x, y, width, height }, pixels, .stride = stride },
                             error);
}

void
rsp_slice_init (RspSlice *self, const RspVolume *volume, int z)
{
  *self = (RspSlice){ volume->slices
                          ? volume->slices[z]->source
                          : (RspSource){ volume->layout, .read = read_slice, .user_data = self },
                      volume, z };
}

void
rsp_brick_put (const RspBrick *self, int z, const RspTile *from, int size)
{
  const RspRect rect = from->rect;

  if (self->strides[1] == size && self->strides[0] != size)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      rsp_copy_pixels (rsp_brick_address (self, x, rect.y, z),
                       rsp_tile_address (from, x, rect.y, size), (gssize) from->stride, size,
                       rect.height);
  else
    for (int y = rect.y, run = self->strides[0] == size ? rect.width : 1; y < rect.y + rect.height;
         y++)
      for (int x = rect.x; x < rect.x + rect.width; x += run)
        memcpy (rsp_brick_address (self, x, y, z), rsp_tile_address (from, x, y, size),
                (gsize) run * size);
}

typedef struct
{
  const RspBrick *whole;
  RspBrickFunc render;
  gconstpointer data;
  int counts[3];
} Partition;

static void
render_part (gconstpointer data, int index, RspWorker *worker)
{
  const Partition *self = data;
  RspBrick part = *self->whole;

  for (int axis = 0; axis < 3; index /= self->counts[axis++])
    {
      const gint64 length = part.spans[axis].length, own = index % self->counts[axis];
      const int from = (int) (length * own / self->counts[axis]),
                to = (int) (length * (own + 1) / self->counts[axis]);

      part.spans[axis] = (RspSpan){ part.spans[axis].start + from, to - from };
      part.pixels += from * part.strides[axis];
    }
  self->render (self->data, &part, worker);
}

gboolean
rsp_brick_render (const RspBrick *self, const int largest[3], RspBrickFunc render,
                  gconstpointer data, RspJob *job, GError **error)
{
  Partition partition = { self, render, .data = data };
  RspTasks tasks = { 1, render_part, &partition };

  for (int axis = 0; axis < 3; axis++)
    tasks.count *= partition.counts[axis] = rsp_divide_up (self->spans[axis].length, largest[axis]);
  return rsp_tasks_run (&tasks, NULL, job, error);
}

static void
copy_brick (gconstpointer data, const RspBrick *brick, RspWorker *worker)
{
  const RspVolume *volume = data;
  const int size = rsp_pixel_size (&volume->layout);
  RspTile tile = { .rect = rsp_brick_rect (brick) };
  guint8 *spare = rsp_worker_take (worker, (gsize) tile.rect.width * tile.rect.height, size);

  for (int z = brick->spans[2].start; z < rsp_span_end (brick->spans[2]) && !worker->error; z++)
    {
      RspSlice slice;

      rsp_slice_init (&slice, volume, z);
      tile.pixels = (guint8 *) rsp_source_view (&slice.source, tile.rect, spare, &tile.stride,
                                                &worker->error);
      if (tile.pixels)
        rsp_brick_put (brick, z, &tile, size);
    }
}

gboolean
rsp_volume_copy (const RspVolume *self, const RspBrick *brick, RspJob *job, GError **error)
{
  return rsp_brick_render (brick, (int[]){ self->layout.width, COPIED_ROWS, COPIED_SLICES },
                           copy_brick, self, job, error);
}
