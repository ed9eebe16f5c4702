/* Slides a window down a page. */
#include "files/window.h"

#define TALLEST_BAND 768
#define BAND_BYTES (32 << 20)
#define WINDOW_BYTES (112 << 20)

/* The most rows that a window must hold, or 0 if it would ever have to move up. */
static int
capacity_for (int band_height, int result_height, NeedsFunc needs, gconstpointer data)
{
  int capacity = 0, top = 0;

  for (int y = 0; y < result_height; y += band_height)
    {
      const RspSpan rows = needs ((RspSpan){ y, MIN (band_height, result_height - y) }, data);

      if (rows.start < top)
        return 0;
      top = rows.start;
      capacity = MAX (capacity, rows.length);
    }
  return capacity;
}

gboolean
window_init (Window *self, Pages *pages, const Content *result, NeedsFunc needs, gconstpointer data,
             GError **error)
{
  const gsize stride = content_row_size (&pages->content);
  const int tallest = (int) CLAMP (BAND_BYTES / content_row_size (result) / RSP_BLOCK * RSP_BLOCK,
                                   RSP_BLOCK, TALLEST_BAND);
  int height = tallest, capacity;

  while ((capacity = capacity_for (height, result->height, needs, data)) * stride > WINDOW_BYTES
         && height > RSP_BLOCK)
    height = rsp_round_up (height / 2, RSP_BLOCK);
  if (capacity > 0 && capacity * stride <= WINDOW_BYTES)
    {
      *self = (Window){ height,
                        { .rect.width = pages->content.width, .stride = stride },
                        .capacity = capacity };
      self->tile.pixels = rsp_try_alloc (capacity, stride, error);
      return self->tile.pixels != NULL;
    }
  *self = (Window){ .band_height = tallest };
  if (!spool_fill (&self->spool, pages, error))
    return FALSE;
  self->tile = self->spool.tile;
  return TRUE;
}

gboolean
window_show (Window *self, Pages *pages, RspSpan rows, GError **error)
{
  RspTile *tile = &self->tile;
  const int kept = MAX (0, pages->row - rows.start);

  if (!self->capacity)
    return TRUE;
  while (pages->row < rows.start)
    if (!pages_read (pages, tile->pixels, tile->stride,
                     MIN (self->capacity, rows.start - pages->row), error))
      return FALSE;
  if (kept)
    memmove (tile->pixels, rsp_tile_row (tile, rows.start), kept * tile->stride);
  tile->rect.y = rows.start;
  tile->rect.height = MAX (kept, rows.length);
  return pages_read (pages, rsp_tile_row (tile, pages->row), tile->stride, tile->rect.height - kept,
                     error);
}

void
window_clear (Window *self)
{
  if (self->capacity)
    g_free (self->tile.pixels);
  spool_clear (&self->spool);
  *self = (Window){ 0 };
}
