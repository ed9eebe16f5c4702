/* Keeps pages in memory, or in a file. */
#include "files/storage/spool.h"

#include "files/storage/temporary.h"

#include <errno.h>

/* A stack leaves room for the slabs that are computed from it. */
#define LARGEST_PAGE_IN_MEMORY (512 << 20)
#define LARGEST_STACK_IN_MEMORY (256 << 20)
#define BAND_BYTES (4 << 20)
#define BATCH_BYTES (64 << 10)
#define WIDEST_GAP 4096

struct Spool
{
  Content content;
  int count;      /* of the pages so far */
  int band;       /* rows that are read at a time */
  guint8 *memory; /* all the pages, or a band on its way to the file */
  Temporary *path;
  FILE *file;
  GMappedFile *mapping;
  GMutex lock; /* of the file */
};

void
spool_free (Spool *self)
{
  if (!self)
    return;
  g_clear_pointer (&self->mapping, g_mapped_file_unref);
  if (self->file)
    fclose (self->file);
  temporary_free (self->path);
  g_mutex_clear (&self->lock);
  g_free (self->memory);
  g_free (self);
}

static gsize
offset_of (const Spool *self, int page, int x, int y)
{
  const Content *content = &self->content;

  return ((gsize) page * content->height + y) * content_row_size (content)
         + (gsize) x * content_pixel_size (content);
}

static gboolean
open_file (Spool *self, GError **error)
{
  self->path = temporary_new ("", error);
  if (!self->path)
    return FALSE;
  self->file = temporary_open (self->path);
  return (self->file && setvbuf (self->file, NULL, _IONBF, 0) == 0)
         || cannot_write (self->path, g_strerror (errno), error);
}

Spool *
spool_new (const Content *content, int count, GError **error)
{
  g_autoptr (Spool) self = g_new0 (Spool, 1);
  const gsize size = content_row_size (content), rows = (gsize) count * content->height;
  const gboolean large = (double) rows * (double) size
                         > (count > 1 ? LARGEST_STACK_IN_MEMORY : LARGEST_PAGE_IN_MEMORY);

  g_mutex_init (&self->lock);
  self->content = *content;
  self->band = large ? (int) MAX (1, BAND_BYTES / size) : content->height;
  self->memory = rsp_try_alloc (large ? (gsize) self->band : rows, size, error);
  return self->memory && (!large || open_file (self, error)) ? g_steal_pointer (&self) : NULL;
}

gboolean
spool_add (Spool *self, Pages *pages, GError **error)
{
  const gsize size = content_row_size (&self->content);
  guint8 *rows = self->memory + (self->file ? 0 : offset_of (self, self->count, 0, 0));

  self->count++;
  while (pages->row < self->content.height)
    {
      const int count = MIN (self->band, self->content.height - pages->row);

      if (!pages_read (pages, rows, size, count, error))
        return FALSE;
      if (self->file && fwrite (rows, size, count, self->file) != (gsize) count)
        return cannot_write (self->path, g_strerror (errno), error);
    }
  return TRUE;
}

static gboolean
read_bytes (Spool *self, gsize offset, guint8 *out, gsize size, GError **error)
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
spool_read (Spool *self, int page, const RspTile *tile, GError **error)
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

Spool *
spool_of_page (Pages *pages, RspTile *tile, GError **error)
{
  const Content *content = &pages->content;
  g_autoptr (Spool) self = spool_new (content, 1, error);

  if (!self || !spool_add (self, pages, error)
      || (self->file
          && !(self->mapping = g_mapped_file_new_from_fd (fileno (self->file), FALSE, error))))
    return NULL;
  *tile =
      (RspTile){ { 0, 0, content->width, content->height },
                 self->file ? (guint8 *) g_mapped_file_get_contents (self->mapping) : self->memory,
                 .stride = content_row_size (content) };
  return g_steal_pointer (&self);
}
