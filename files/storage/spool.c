/* Holds a page in memory or, if it is large, in a temporary file. */
#include "files/storage/spool.h"

#include <errno.h>
#include <glib/gstdio.h>

#define MOST_IN_MEMORY (512 << 20)
#define BAND_BYTES (4 << 20)

static gboolean
write_all (Pages *pages, const char *path, GError **error)
{
  const gsize size = content_row_size (&pages->content);
  const int band = (int) MAX (1, BAND_BYTES / size);
  g_autofree guint8 *rows = rsp_try_alloc (band, size, error);
  FILE *file = rows ? g_fopen (path, "wb") : NULL;
  gboolean read = rows != NULL, written = file != NULL;

  while (read && written && pages->row < pages->content.height)
    {
      const int count = MIN (band, pages->content.height - pages->row);

      read = pages_read (pages, rows, size, count, error);
      written = !read || fwrite (rows, size, count, file) == (gsize) count;
    }
  if (file)
    written &= fclose (file) == 0;
  return read && (written || cannot_write (path, g_strerror (errno), error));
}

static gboolean
fill_file (Spool *self, Pages *pages, GError **error)
{
  self->path = temporary_new ("", error);
  if (!self->path || !write_all (pages, self->path, error))
    return FALSE;
  self->mapping = g_mapped_file_new (self->path, FALSE, error);
  if (!self->mapping)
    return FALSE;
  self->tile.pixels = (guint8 *) g_mapped_file_get_contents (self->mapping);
  return TRUE;
}

gboolean
spool_fill (Spool *self, Pages *pages, GError **error)
{
  const Content *content = &pages->content;
  RspTile *tile = &self->tile;

  spool_clear (self);
  *tile =
      (RspTile){ { 0, 0, content->width, content->height }, .stride = content_row_size (content) };
  if ((double) content->height * tile->stride > MOST_IN_MEMORY)
    return fill_file (self, pages, error);
  tile->pixels = rsp_try_alloc (content->height, tile->stride, error);
  return tile->pixels && pages_read (pages, tile->pixels, tile->stride, content->height, error);
}

void
spool_clear (Spool *self)
{
  if (self->mapping)
    g_mapped_file_unref (self->mapping);
  else
    g_free (self->tile.pixels);
  temporary_free (self->path);
  *self = (Spool){ 0 };
}
