/* libtiff compresses a file on one thread. So where compression is slow, each strip first becomes a
 * TIFF of its own in memory, and its compressed bytes are copied from there. */
#include "files/codecs/tiff/pixels.h"

#include "files/codecs/deflate.h"
#include "files/codecs/strips.h"

typedef struct
{
  const TiffFile *file;
  const Destination *destination;
  const Storage *storage;
  Content content;
  gboolean big_endian;
} Writer;

/* libtiff may overwrite the rows. `level` is Deflate's, or 0. */
static void
encode (const Writer *self, Strip *strip, guint8 *rows, gsize size, int level)
{
  Content content = self->content;
  TiffFile scratch = { 0 };
  guint64 start = 0, length = 0;

  content.height = strip->height;
  g_byte_array_set_size (strip->bytes, 0);
  if (tiff_file_open_memory (&scratch, strip->bytes, self->big_endian ? "wb" : "wl")
      && storage_set_tags (self->storage, scratch.tiff, &content, self->destination)
      && (!level || TIFFSetField (scratch.tiff, TIFFTAG_ZIPQUALITY, level))
      && TIFFWriteEncodedStrip (scratch.tiff, 0, rows, (tmsize_t) size) >= 0)
    {
      start = TIFFGetStrileOffset (scratch.tiff, 0);
      length = TIFFGetStrileByteCount (scratch.tiff, 0);
    }
  if (!length)
    strip->problem = g_strdup (tiff_problem (&scratch));
  tiff_file_clear (&scratch);
  g_byte_array_set_size (strip->bytes, (guint) (start + length));
  g_byte_array_remove_range (strip->bytes, 0, (guint) start);
}

static void
compress_strip (Strip *strip, gconstpointer data)
{
  const Writer *self = data;
  const gsize size = storage_pack (self->storage, &self->content, strip->rows, strip->height);
  const int scheme = self->storage->scheme;
  int level = 0;

  if (scheme == COMPRESSION_ADOBE_DEFLATE || scheme == COMPRESSION_DEFLATE)
    {
      g_autofree guint8 *copy = g_memdup2 (strip->rows, size);

      encode (self, strip, copy, size, DEFLATE_QUICK);
      level = deflate_second_level (size, strip->bytes->len);
      if (!level || strip->problem)
        return;
    }
  encode (self, strip, strip->rows, size, level);
}

static gboolean
write_compressed (const Strip *strip, gpointer data, GError **error)
{
  const Writer *self = data;

  return TIFFWriteRawStrip (self->file->tiff, strip->y / self->storage->strip_height,
                            strip->bytes->data, strip->bytes->len)
             >= 0
         || tiff_cannot_write (self->file, self->destination, error);
}

static gboolean
write_rows (const Strip *strip, gpointer data, GError **error)
{
  const Writer *self = data;
  const gsize size = storage_pack (self->storage, &self->content, strip->rows, strip->height);

  return TIFFWriteEncodedStrip (self->file->tiff, strip->y / self->storage->strip_height,
                                strip->rows, (tmsize_t) size)
             >= 0
         || tiff_cannot_write (self->file, self->destination, error);
}

gboolean
tiff_write_pixels (const TiffFile *file, Pages *pages, const Storage *storage,
                   const Destination *destination, GError **error)
{
  Writer self = { file, destination, storage, pages->content, TIFFIsBigEndian (file->tiff) };
  const StripWriter apart = { storage->strip_height, destination->threads, compress_strip,
                              write_compressed, &self },
                    direct = { storage->strip_height, .write = write_rows, .data = &self };

  return strips_write (tiff_scheme_predicts (storage->scheme) ? &apart : &direct, pages,
                       destination->name, error);
}
