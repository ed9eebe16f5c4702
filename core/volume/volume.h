/* Where voxels come from, and where they go. Axes are numbered x, y, z. */
#pragma once

#include "core/plan/plan.h"

typedef struct RspVolume RspVolume;
struct RspVolume
{
  RspLayout layout; /* of a slice */
  int depth;

  /* Either an image for each slice, */
  RspImage *const *slices;
  /* or a function that several threads may call at once. */
  gboolean (*read) (const RspVolume *self, int z, const RspTile *tile, GError **error);
  gpointer data;
};

/* It borrows the images, of which there is at least one. */
static inline RspVolume
rsp_volume_of_images (const GPtrArray *images)
{
  return (RspVolume){ *rsp_image_layout (images->pdata[0]), (int) images->len,
                      .slices = (RspImage *const *) images->pdata };
}

static inline int
rsp_volume_size (const RspVolume *self, int axis)
{
  return axis == 0 ? self->layout.width : axis == 1 ? self->layout.height : self->depth;
}

/* One slice as a source. It must not be moved. */
typedef struct
{
  RspSource source;
  const RspVolume *volume;
  int z;
} RspSlice;

void rsp_slice_init (RspSlice *self, const RspVolume *volume, int z);

/* A box of a result, and the memory for it. Its axes may lie in any order and direction there. */
typedef struct
{
  RspSpan spans[3];
  guint8 *pixels;    /* of the first voxel of each span */
  gssize strides[3]; /* in bytes */
} RspBrick;

static inline RspRect
rsp_brick_rect (const RspBrick *self)
{
  return rsp_rect_from_spans (self->spans[0], self->spans[1]);
}

static inline guint8 *
rsp_brick_address (const RspBrick *self, int x, int y, int z)
{
  return self->pixels + (x - self->spans[0].start) * self->strides[0]
         + (y - self->spans[1].start) * self->strides[1]
         + (z - self->spans[2].start) * self->strides[2];
}

/* Copies pixels of `size` bytes into slice z. */
void rsp_brick_put (const RspBrick *self, int z, const RspTile *from, int size);

typedef void (*RspBrickFunc) (gconstpointer data, const RspBrick *brick, RspWorker *worker);

/* Cuts a brick into nearly equal ones of at most these sizes, and has the threads render them. */
gboolean rsp_brick_render (const RspBrick *self, const int largest[3], RspBrickFunc render,
                           gconstpointer data, RspJob *job, GError **error);

/* Fills a brick with the same box of a volume, whose pixels may be of any size. */
gboolean rsp_volume_copy (const RspVolume *self, const RspBrick *brick, RspJob *job,
                          GError **error);
