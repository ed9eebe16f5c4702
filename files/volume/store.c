/* Keeps pages in memory, or in a file. */
#include "files/volume/store.h"

#include "files/storage/replace.h"

#include <errno.h>
#include <glib/gstdio.h>

#define MOST_IN_MEMORY (256 << 20)
#define BAND_BYTES (4 << 20)
#define BATCH_BYTES (64 << 10)
#define WIDEST_GAP 4096

struct Store
{
  Content content;
  guint8 *memory; /* all the pages, or a band on its way to the file */
  Temporary *path;
  FILE *file;
  GMutex lock; /* of the file */
};

void
store_free (Store *self)
{
  if (!self)
    return;
  if (self->file)
    fclose (self->file);
  temporary_free (self->path);
  g_mutex_clear (&self->lock);
  g_free (self->memory);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Store, store_free)

static gsize
offset_of (const Store *self, int page, int x, int y)
{
  const Content *content = &self->content;

  return ((gsize) page * content->height + y) * content_row_size (content)
         + (gsize) x * content_pixel_size (content);
}

static gboolean
check_page (const Store *self, const Pages *pages, GError **error)
{
  const Content *first = &self->content, *own = &pages->content;

  if (own->width != first->width || own->height != first->height)
    return rsp_fail (
        error, RSP_ERROR_FAILED,
        _ ("The slices of %s differ in size: slice %d has %dx%d pixels, and the first %dx%d"),
        pages->name, pages->page + 1, own->width, own->height, first->width, first->height);
  return content_is_like (own, first)
         || rsp_fail (
             error, RSP_ERROR_FAILED,
             _ ("The slices of %s differ in kind: slice %d has other channels or another depth than the first"),
             pages->name, pages->page + 1);
}

static gboolean
add_page (Store *self, Pages *pages, int band, GError **error)
{
  const gsize size = content_row_size (&self->content);

  while (pages->row < self->content.height)
    {
      const int count = MIN (band, self->content.height - pages->row);
      guint8 *rows = self->memory + (self->file ? 0 : offset_of (self, pages->page, 0, pages->row));

      if (!pages_read (pages, rows, size, count, error))
        return FALSE;
      if (self->file && fwrite (rows, size, count, self->file) != (gsize) count)
        return cannot_write (self->path, g_strerror (errno), error);
    }
  return TRUE;
}

static gboolean
open_file (Store *self, GError **error)
{
  self->path = temporary_new ("", error);
  if (!self->path)
    return FALSE;
  self->file = g_fopen (self->path, "w+b");
  return (self->file && setvbuf (self->file, NULL, _IONBF, 0) == 0)
         || cannot_write (self->path, g_strerror (errno), error);
}

Store *
store_new (Pages *pages, const RspJob *job, GError **error)
{
  g_autoptr (Store) self = g_new0 (Store, 1);
  const gsize size = content_row_size (&pages->content),
              rows = (gsize) pages->count * pages->content.height;
  const int band = (int) MAX (1, BAND_BYTES / size);
  const gboolean large = (double) rows * (double) size > MOST_IN_MEMORY;

  g_mutex_init (&self->lock);
  self->content = pages->content;
  self->memory = rsp_try_alloc (large ? (gsize) band : rows, size, error);
  if (!self->memory || (large && !open_file (self, error)))
    return NULL;
  for (int page = 0; page < pages->count; page++)
    {
      if (!pages_turn (pages, page, error) || !check_page (self, pages, error)
          || !add_page (self, pages, band, error))
        return NULL;
      rsp_job_report (job, (page + 1.0) / pages->count);
    }
  return g_steal_pointer (&self);
}

static gboolean
read_bytes (Store *self, gsize offset, guint8 *out, gsize size, GError **error)
{
  g_autoptr (GMutexLocker) locked = self->file ? g_mutex_locker_new (&self->lock) : NULL;

  if (!locked)
    memcpy (out, self->memory + offset, size);
  return !locked
         || (fseeko (self->file, (gint64) offset, SEEK_SET) == 0
             && fread (out, size, 1, self->file) == 1)
         || cannot_read (self->path, g_strerror (errno), error);
}

/* A call to the system costs as much as copying a few kilobytes, so the gaps between short rows are
 * read along. */
gboolean
store_read (Store *self, int page, const RspTile *tile, GError **error)
{
  const RspRect rect = tile->rect;
  const gsize stride = content_row_size (&self->content),
              size = (gsize) rect.width * content_pixel_size (&self->content);
  const int together =
      self->file && stride - size <= WIDEST_GAP ? (int) MAX (1, BATCH_BYTES / stride) : 1;
  guint8 batch[BATCH_BYTES];

  for (int y = rect.y; y < rect.y + rect.height; y += together)
    {
      const int count = MIN (together, rect.y + rect.height - y);

      if (!read_bytes (self, offset_of (self, page, rect.x, y),
                       count > 1 ? batch : rsp_tile_row (tile, y), (count - 1) * stride + size,
                       error))
        return FALSE;
      for (int i = 0; count > 1 && i < count; i++)
        memcpy (rsp_tile_row (tile, y + i), batch + i * stride, size);
    }
  return TRUE;
}
