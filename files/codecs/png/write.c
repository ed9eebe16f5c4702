/* Writes PNG. libpng writes all that comes before the pixels. */
#include "files/codecs/png/pixels.h"
#include "files/codecs/png/png.h"

typedef struct
{
  png_structp png;
  png_infop info;
  char *message;
  Pages *pages;
  const Indexer *indexer;
} Writer;

static void
deliver (png_structp png, png_bytep data, size_t size)
{
  if (fwrite (data, 1, size, png_get_io_ptr (png)) != size)
    png_error (png, g_strerror (errno));
}

static void
set_palette (const Writer *self, Blob palette, gboolean alpha)
{
  const int count = (int) palette.size / 4;
  png_color colours[PNG_MAX_PALETTE_LENGTH];
  png_byte alphas[PNG_MAX_PALETTE_LENGTH];

  for (int i = 0; i < count; i++)
    {
      memcpy (&colours[i], palette.data + 4 * i, 3);
      alphas[i] = palette.data[4 * i + 3];
    }
  png_set_PLTE (self->png, self->info, colours, count);
  if (alpha)
    png_set_tRNS (self->png, self->info, alphas, count, NULL);
}

static void
set_text (const Writer *self, const char *keyword, Blob value)
{
  const char *text = (const char *) value.data;

  if (!text)
    return;

  const gboolean unicode = g_utf8_validate (text, -1, NULL)
                           && (!g_str_is_ascii (text) || strcmp (keyword, XMP_KEYWORD) == 0);

  png_set_text (self->png, self->info,
                &(png_text){ unicode ? PNG_ITXT_COMPRESSION_NONE : PNG_TEXT_COMPRESSION_NONE,
                             (char *) keyword, .text = (char *) text },
                1);
}

static void
write_chunks (const Writer *self, Blob chunks)
{
  for (gsize size; chunks.size; chunks = blob_from (chunks, size + CHUNK_FRAME))
    {
      size = blob_number (chunks, 0, 4);
      png_write_chunk (self->png, chunks.data + 4, chunks.data + 8, size);
    }
}

static png_uint_32
per_metre (const Content *content, int axis)
{
  return (png_uint_32) MIN (round (content_ppi (content, axis) / 0.0254), G_MAXINT32);
}

static void
write_head (const Writer *self)
{
  static const int types[] = { PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA, PNG_COLOR_TYPE_RGB,
                               PNG_COLOR_TYPE_RGB_ALPHA };
  const Content *content = &self->pages->content;
  const Colour *colour = &content->colour;
  const Metadata *metadata = &content->metadata;
  const Blob palette = content->packing.palette;

  png_set_IHDR (self->png, self->info, content->width, content->height,
                self->indexer ? self->indexer->bits : 8 * stored_size (content->type),
                palette.data ? PNG_COLOR_TYPE_PALETTE : types[content->bands - 1],
                PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  if (palette.data)
    set_palette (self, palette, content->alpha != 0);
  if (colour->profile.data && !(colour->derived && colour->png_chunks.data))
    png_set_iCCP (self->png, self->info, "ICC profile", PNG_COMPRESSION_TYPE_BASE,
                  colour->profile.data, (png_uint_32) colour->profile.size);
  if (content_ppi (content, 0) > 0)
    png_set_pHYs (self->png, self->info, per_metre (content, 0), per_metre (content, 1),
                  PNG_RESOLUTION_METER);
  set_text (self, XMP_KEYWORD, metadata->xmp);
  set_text (self, COMMENT_KEYWORD, metadata->comment);
  png_write_info_before_PLTE (self->png, self->info);
  write_chunks (self, colour->png_chunks);
  if (colour->cicp[0] && !colour->png_chunks.data)
    png_write_chunk (self->png, (png_const_bytep) "cICP",
                     (png_byte[]){ colour->cicp[0], colour->cicp[1], 0, 1 }, 4);
  png_write_info (self->png, self->info);
  if (metadata->exif.data)
    png_write_chunk (self->png, (png_const_bytep) "eXIf", metadata->exif.data, metadata->exif.size);
  write_chunks (self, metadata->png_chunks);
}

static gboolean
begin (Writer *self, FILE *file, const Destination *destination, GError **error)
{
  if (!self->info)
    return cannot_write (destination->name, g_strerror (ENOMEM), error);
  if (setjmp (png_jmpbuf (self->png)))
    return cannot_write (destination->name, self->message, error);
  png_set_write_fn (self->png, file, deliver, NULL);
  png_set_user_limits (self->png, RSP_MAX_SIDE, RSP_MAX_SIDE);
  png_set_benign_errors (self->png, TRUE);
  png_set_option (self->png, PNG_SKIP_sRGB_CHECK_PROFILE, PNG_OPTION_ON);
  write_head (self);
  return TRUE;
}

gboolean
png_save (Pages *pages, const char *path, const Destination *destination, GError **error)
{
  g_autoptr (FILE) file = destination_open (destination, path, error);
  g_autoptr (Indexer) indexer = indexer_new (&pages->content);
  Writer self = { .pages = pages, .indexer = indexer };

  self.png =
      png_create_write_struct (PNG_LIBPNG_VER_STRING, &self.message, png_give_up, png_ignore);
  self.info = png_create_info_struct (self.png);

  const gboolean done = file && begin (&self, file, destination, error)
                        && png_write_pixels (file, pages, indexer, destination, error)
                        && destination_flush (destination, file, error);

  png_destroy_write_struct (&self.png, &self.info);
  g_free (self.message);
  return done;
}
