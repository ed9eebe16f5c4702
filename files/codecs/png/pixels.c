/* libpng compresses on one thread, with zlib. Here each strip is deflated on its own by libdeflate,
 * and the streams are joined into the one that a PNG holds. */
#include "files/codecs/png/pixels.h"

#include "files/codecs/deflate.h"
#include "files/codecs/png/filters.h"
#include "files/codecs/strips.h"

#include <libdeflate.h>
#include <zlib.h>

#define STRIP_BYTES (256 << 10)

/* In the `data_type` of a stream that is inflated block by block. */
#define UNUSED_BITS 7
#define IN_LAST_BLOCK 64
#define BETWEEN_BLOCKS 128

typedef struct
{
  FILE *file;
  const Destination *destination;
  Content content;
  const Indexer *indexer;
  gsize line;       /* bytes of a stored row, with the number of its filter */
  guint32 checksum; /* Adler's, of the lines so far */
} Writer;

static void
make_big_endian (guint8 *samples, gsize size)
{
  for (gsize i = 0; G_BYTE_ORDER == G_LITTLE_ENDIAN && i < size; i += 2)
    {
      const guint8 low = samples[i];

      samples[i] = samples[i + 1];
      samples[i + 1] = low;
    }
}

/* Indices and packed bits compress best without a filter. */
static void
make_lines (const Writer *self, const Strip *strip, guint8 *lines)
{
  const gsize size = content_row_size (&self->content);

  if (self->content.type == STORED_U16)
    make_big_endian (strip->rows - size, (strip->height + 1) * size);
  for (int y = 0; y < strip->height; y++)
    {
      guint8 *row = strip->rows + y * size, *line = lines + y * self->line;

      if (self->indexer)
        {
          indexer_run (self->indexer, row);
          line[0] = 0;
          memcpy (line + 1, row, self->line - 1);
        }
      else
        filter_row (line, row, row - size, size, size / self->content.width);
    }
}

/* Finds the bits at which a deflate stream's last block begins and ends. Only inflating tells. */
static gboolean
find_last_block (const GByteArray *bytes, guint8 *scratch, gsize size, guint64 bits[2])
{
  z_stream stream = {
    .next_in = bytes->data, .avail_in = bytes->len, .next_out = scratch, .avail_out = (uInt) size
  };
  const int wanted = BETWEEN_BLOCKS | IN_LAST_BLOCK;
  gboolean sound = inflateInit2 (&stream, -MAX_WBITS) == Z_OK;

  while (sound && (stream.data_type & wanted) != wanted)
    {
      sound = inflate (&stream, Z_BLOCK) == Z_OK;
      bits[0] = bits[1];
      bits[1] = 8 * (guint64) stream.total_in - (stream.data_type & UNUSED_BITS);
    }
  inflateEnd (&stream);
  return sound;
}

/* libdeflate always ends its stream. Another can follow it once the last block has lost its mark,
 * and an empty stored block has filled up the last byte. */
static gboolean
leave_open (GByteArray *bytes, guint8 *scratch, gsize size)
{
  static const guint8 empty[] = { 0, 0, 0, 0xFF, 0xFF };
  guint64 bits[2] = { 0 };

  if (!find_last_block (bytes, scratch, size, bits))
    return FALSE;

  const int spare = (int) (-bits[1] & 7), header_fits = spare >= 3;

  bytes->data[bits[0] / 8] &= ~(1U << bits[0] % 8);
  bytes->data[bytes->len - 1] &= 0xFF >> spare;
  g_byte_array_append (bytes, empty + header_fits, sizeof empty - header_fits);
  return TRUE;
}

static gboolean
deflate_lines (GByteArray *bytes, const guint8 *lines, gsize size, int level)
{
  struct libdeflate_compressor *compressor = libdeflate_alloc_compressor (level);

  if (!compressor)
    return FALSE;
  g_byte_array_set_size (bytes, libdeflate_deflate_compress_bound (compressor, size));
  g_byte_array_set_size (
      bytes, libdeflate_deflate_compress (compressor, lines, size, bytes->data, bytes->len));
  libdeflate_free_compressor (compressor);
  return bytes->len > 0;
}

static gboolean
pack_lines (const Writer *self, Strip *strip, guint8 *lines, gsize size)
{
  const gboolean last = strip->y + strip->height == self->content.height;

  make_lines (self, strip, lines);
  strip->checksum = libdeflate_adler32 (1, lines, size);
  if (!deflate_lines (strip->bytes, lines, size, DEFLATE_QUICK))
    return FALSE;

  const int level = deflate_second_level (size, strip->bytes->len);

  return (!level || deflate_lines (strip->bytes, lines, size, level))
         && (last || leave_open (strip->bytes, lines, size));
}

static void
compress_strip (Strip *strip, gconstpointer data)
{
  const Writer *self = data;
  const gsize size = strip->height * self->line;
  g_autofree guint8 *lines = g_try_malloc (size);

  if (!lines || !pack_lines (self, strip, lines, size))
    strip->problem = g_strdup (g_strerror (ENOMEM));
}

static gboolean
put_number (FILE *file, guint32 number)
{
  return fwrite (&(guint32){ GUINT32_TO_BE (number) }, 4, 1, file) == 1;
}

/* The chunk's data is the parts, one after another. */
static gboolean
put_chunk (FILE *file, const char *name, const Blob *parts, int count)
{
  guint32 size = 0, crc = libdeflate_crc32 (0, name, 4);

  for (int i = 0; i < count; i++)
    size += parts[i].size;

  gboolean done = put_number (file, size) && fwrite (name, 4, 1, file) == 1;

  for (int i = 0; done && i < count; i++)
    {
      crc = libdeflate_crc32 (crc, parts[i].data, parts[i].size);
      done = fwrite (parts[i].data, 1, parts[i].size, file) == parts[i].size;
    }
  return done && put_number (file, crc);
}

static gboolean
write_strip (const Strip *strip, gpointer data, GError **error)
{
  static const guint8 zlib_header[] = { 0x78, 0x9C };
  Writer *self = data;
  const gboolean last = strip->y + strip->height == self->content.height;

  self->checksum =
      adler32_combine (self->checksum, strip->checksum, (z_off_t) (strip->height * self->line));

  const guint32 trailer = GUINT32_TO_BE (self->checksum);
  const Blob parts[] = { { zlib_header, strip->y ? 0 : sizeof zlib_header },
                         { strip->bytes->data, strip->bytes->len },
                         { (const guint8 *) &trailer, last ? sizeof trailer : 0 } };

  return (put_chunk (self->file, "IDAT", parts, RSP_COUNT (parts))
          && (!last || put_chunk (self->file, "IEND", NULL, 0)))
         || cannot_write (self->destination->name, g_strerror (errno), error);
}

gboolean
png_write_pixels (FILE *file, Pages *pages, const Indexer *indexer, const Destination *destination,
                  GError **error)
{
  const gsize size = content_row_size (&pages->content),
              stored = indexer ? ((gsize) indexer->width * indexer->bits + 7) / 8 : size;
  Writer self = { file, destination, pages->content, indexer, stored + 1, .checksum = 1 };
  const StripWriter writer = { (int) MAX (STRIP_BYTES / size, 1), destination->threads,
                               compress_strip, write_strip, &self };

  return strips_write (&writer, pages, destination->name, error);
}
