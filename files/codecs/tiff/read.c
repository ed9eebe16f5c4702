/* Reads TIFF, with libtiff: strips or tiles, with the samples together or in planes. */
#include "files/codecs/packing.h"
#include "files/codecs/tiff/tiff.h"
#include "files/metadata/description.h"
#include "files/metadata/exif.h"

typedef struct
{
  Pages pages;
  TiffFile file;
  GArray *directories; /* the offset of each page's */
  Blob exif;
  /* ImageJ gives a large stack one directory, and lets its pages follow each other from here. */
  gint64 run;

  TiffSamples samples;
  int block_width, block_height; /* of a tile, a strip, or one row of it */
  guint8 *block, *band;          /* a row of blocks is unpacked into the band */
  int band_top;
} Reader;

static gboolean
fail (const Reader *self, GError **error)
{
  return cannot_read (self->pages.name, tiff_problem (&self->file), error);
}

static int
samples_in_block (const Reader *self)
{
  return self->samples.planar ? 1 : self->samples.samples;
}

static gsize
block_row_size (const Reader *self)
{
  return ((gsize) self->block_width * samples_in_block (self) * self->samples.bits + 7) / 8;
}

/* Whether the file's pixels are the page's. */
static gboolean
is_direct (const Reader *self)
{
  return !self->samples.as_rgba && self->samples.photometric != PHOTOMETRIC_PALETTE
         && samples_in_block (self) * self->samples.bits
                == 8 * content_pixel_size (&self->pages.content);
}

static void
unpack_sample (const Reader *self, const guint8 *in, gsize index, int sample, guint8 *pixel)
{
  const Content *content = &self->pages.content;
  const int bits = self->samples.bits, size = stored_size (content->type);
  const gboolean indexed = self->samples.photometric == PHOTOMETRIC_PALETTE;
  guint8 *out = pixel + (sample + 2 * (indexed && sample)) * size;

  if (indexed && sample == 0)
    memcpy (out, content->packing.palette.data + 4 * bits_get (in, index, bits), 3);
  else if (bits == 8 * size)
    memcpy (out, in + index * size, size);
  else if (content->type == STORED_FLOAT)
    sample_set (STORED_FLOAT, out, half_to_float (((const guint16 *) in)[index]));
  else
    sample_set (content->type, out,
                bits_get (in, index, bits) * stored_top (content->type) / (ldexp (1, bits) - 1));
}

static gboolean
read_row (const Reader *self, guint8 *row, int y)
{
  const gint64 size = (gint64) block_row_size (self),
               index = (gint64) self->pages.page * self->pages.content.height + y;
  TIFF *tiff = self->file.tiff;

  if (!self->run)
    return TIFFReadScanline (tiff, row, y, 0) >= 0;
  if (fseeko (self->file.file, self->run + index * size, SEEK_SET) != 0
      || fread (row, size, 1, self->file.file) != 1)
    return FALSE;
  if (TIFFIsByteSwapped (tiff) && self->samples.bits == 16)
    TIFFSwabArrayOfShort ((guint16 *) row, size / 2);
  if (TIFFIsByteSwapped (tiff) && self->samples.bits == 32)
    TIFFSwabArrayOfLong ((guint32 *) row, size / 4);
  return TRUE;
}

static gboolean
read_block (const Reader *self, int x, int y, int plane)
{
  TIFF *tiff = self->file.tiff;

  if (TIFFIsTiled (tiff))
    return TIFFReadTile (tiff, self->block, x, y, 0, plane) >= 0;
  if (self->samples.planar)
    return TIFFReadEncodedStrip (tiff, TIFFComputeStrip (tiff, y, plane), self->block, -1) >= 0;
  return read_row (self, self->block, y);
}

static gboolean
unpack_band (const Reader *self, int top, int height)
{
  const Content *content = &self->pages.content;
  const int together = samples_in_block (self), size = content_pixel_size (content);

  for (int plane = 0; plane < self->samples.samples; plane += together)
    for (int left = 0; left < content->width; left += self->block_width)
      {
        const gsize width = MIN (self->block_width, content->width - left);

        if (!read_block (self, left, top, plane))
          return FALSE;
        for (int y = 0; y < height; y++)
          {
            const guint8 *in = self->block + y * block_row_size (self);
            guint8 *out = self->band + y * content_row_size (content) + (gsize) left * size;

            if (is_direct (self))
              memcpy (out, in, width * size);
            else
              for (gsize i = 0; i < width * together; i++)
                unpack_sample (self, in, i, plane + (int) (i % together),
                               out + i / together * size);
          }
      }
  return TRUE;
}

static gboolean
convert_band (const Reader *self, int top, int height)
{
  const int width = self->pages.content.width;
  guint32 *pixels = (guint32 *) self->block;
  TIFFRGBAImage image;
  char message[1024];

  if (!TIFFRGBAImageBegin (&image, self->file.tiff, TRUE, message))
    return FALSE;
  image.req_orientation = image.orientation;
  image.row_offset = top;

  const gboolean done = TIFFRGBAImageGet (&image, pixels, width, height);

  TIFFRGBAImageEnd (&image);
  for (gsize i = 0; i < 3 * (gsize) width * height; i++)
    self->band[i] = (guint8) (pixels[i / 3] >> 8 * (i % 3));
  return done;
}

/* White becomes the greatest value, and colours are divided by associated alpha. */
static void
straighten (const Reader *self, guint8 *row)
{
  const Content *content = &self->pages.content;
  const Stored type = content->type;
  const int size = stored_size (type);
  const double top = stored_top (type);

  for (guint8 *pixel = row; pixel < row + content_row_size (content);
       pixel += content->bands * size)
    {
      const double alpha =
          self->samples.premultiplied ? sample_get (type, pixel + content->alpha * size) / top : 1;

      for (int c = 0; c < (int) content->model; c++)
        {
          const double value = sample_get (type, pixel + c * size) / (alpha > 0 ? alpha : 1);

          sample_set (type, pixel + c * size,
                      self->samples.photometric == PHOTOMETRIC_MINISWHITE ? top - value : value);
        }
    }
}

static gboolean
fetch_row (Reader *self, guint8 *row, int y)
{
  const Content *content = &self->pages.content;
  const int top = y - y % self->block_height,
            height = MIN (self->block_height, content->height - top);

  if (is_direct (self) && !TIFFIsTiled (self->file.tiff))
    return read_row (self, row, y);
  if (top != self->band_top
      && !(self->samples.as_rgba ? convert_band : unpack_band) (self, top, height))
    return FALSE;
  self->band_top = top;
  memcpy (row, self->band + (y - top) * content_row_size (content), content_row_size (content));
  return TRUE;
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  Reader *self = (Reader *) pages;

  for (int y = 0; y < count; y++)
    {
      if (!fetch_row (self, rows + y * stride, pages->row + y) || self->file.problem)
        return fail (self, error);
      if (self->samples.premultiplied || self->samples.photometric == PHOTOMETRIC_MINISWHITE)
        straighten (self, rows + y * stride);
    }
  return TRUE;
}

static gboolean
prepare_blocks (Reader *self, GError **error)
{
  const Content *content = &self->pages.content;
  TIFF *tiff = self->file.tiff;
  const gboolean as_rgba = self->samples.as_rgba;
  guint32 width = content->width, height = 1;

  if (TIFFIsTiled (tiff))
    {
      TIFFGetField (tiff, TIFFTAG_TILEWIDTH, &width);
      TIFFGetField (tiff, TIFFTAG_TILELENGTH, &height);
    }
  else if (self->samples.planar || as_rgba)
    {
      TIFFGetFieldDefaulted (tiff, TIFFTAG_ROWSPERSTRIP, &height);
      height = MIN (height, (guint32) content->height);
    }
  if (!pages_check_size (&self->pages, content->width, content->height, error)
      || !pages_check_size (&self->pages, width, height, error))
    return FALSE;
  self->block_width = (int) width;
  self->block_height = (int) height;
  self->band_top = -1;
  g_clear_pointer (&self->block, g_free);
  g_clear_pointer (&self->band, g_free);
  /* What a codec writes must fit, whatever the tags say. */
  if (!as_rgba
      && (TIFFIsTiled (tiff) ? TIFFTileRowSize64 : TIFFScanlineSize64) (tiff)
             != block_row_size (self))
    return fail (self, error);
  self->block =
      rsp_try_alloc (height, as_rgba ? 4 * (gsize) content->width : block_row_size (self), error);
  self->band = self->block ? rsp_try_alloc (height, content_row_size (content), error) : NULL;
  return self->band != NULL;
}

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Reader *self = (Reader *) pages;

  if (!TIFFSetSubDirectory (self->file.tiff,
                            g_array_index (self->directories, guint64, self->run ? 0 : page)))
    return fail (self, error);

  const char *cause =
      tiff_describe (self->file.tiff, &pages->content, &self->samples, pages->context);

  if (cause)
    return cannot_read (pages->name, cause, error);
  pages->content.metadata.exif = page == 0 ? self->exif : (Blob){ 0 };
  /* A tag that libtiff objects to, and passes over, does the pixels no harm. */
  g_clear_pointer (&self->file.problem, g_free);
  return prepare_blocks (self, error);
}

/* Thumbnails and a pyramid's levels are no pages, unless there is nothing else. */
static gboolean
list_pages (Reader *self, GError **error)
{
  TIFF *tiff = self->file.tiff;
  const guint64 first = TIFFCurrentDirOffset (tiff);

  for (gboolean more = TRUE; more;)
    {
      const guint64 offset = TIFFCurrentDirOffset (tiff);
      guint32 kind = 0;

      TIFFGetField (tiff, TIFFTAG_SUBFILETYPE, &kind);
      if (kind & FILETYPE_MASK)
        context_note_loss (self->pages.context, _ ("the transparency mask"));
      else if (!(kind & FILETYPE_REDUCEDIMAGE))
        g_array_append_val (self->directories, offset);
      more = !TIFFLastDirectory (tiff);
      if (more && !TIFFReadDirectory (tiff))
        return cannot_read (self->pages.name,
                            _ ("the file is truncated: some of its pages are missing"), error);
    }
  if (self->directories->len == 0)
    g_array_append_val (self->directories, first);
  self->pages.count = (int) self->directories->len;
  return TRUE;
}

static gboolean
has_exif (TIFF *tiff)
{
  static const int texts[] = { TIFFTAG_MAKE,      TIFFTAG_MODEL,    TIFFTAG_ARTIST,
                               TIFFTAG_COPYRIGHT, TIFFTAG_DATETIME, TIFFTAG_DOCUMENTNAME };
  guint64 offset;
  char *text;

  for (int i = 0; i < RSP_COUNT (texts); i++)
    if (TIFFGetField (tiff, texts[i], &text))
      return TRUE;
  return TIFFGetField (tiff, TIFFTAG_EXIFIFD, &offset)
         || TIFFGetField (tiff, TIFFTAG_GPSIFD, &offset);
}

static gboolean
look_at_first_page (Reader *self, const char *path, GError **error)
{
  Pages *pages = &self->pages;
  Metadata found = { 0 };
  Description description;

  if (!turn (pages, 0, error))
    return FALSE;
  if (has_exif (self->file.tiff))
    exif_read_file (&found, path, TIFFIsBigEndian (self->file.tiff), pages->context);
  self->exif = found.exif;
  description_read (&description, pages->content.metadata.description, &pages->content);

  const gint64 start = (gint64) TIFFGetStrileOffset (self->file.tiff, 0);
  const double bytes = (double) description.images * pages->content.height * block_row_size (self);

  if (description.images > 1 && pages->count == 1 && !pages->content.packing.compressed
      && self->block_height == 1)
    {
      if (fseeko (self->file.file, 0, SEEK_END) != 0
          || (double) (ftello (self->file.file) - start) < bytes)
        return cannot_read (pages->name, _ ("the file is truncated: some of its pages are missing"),
                            error);
      self->run = start;
      pages->count = description.images;
    }
  return TRUE;
}

static void
clear (Pages *pages)
{
  Reader *self = (Reader *) pages;

  tiff_file_clear (&self->file);
  g_array_unref (self->directories);
  g_free (self->block);
  g_free (self->band);
}

Pages *
tiff_open (const Origin *origin, GError **error)
{
  static const PagesClass class = { turn, read_rows, clear };
  g_autoptr (Pages) pages = pages_new (&class, sizeof (Reader), origin->name, origin->context);
  Reader *self = (Reader *) pages;
  FILE *file = origin_open (origin, error);

  self->directories = g_array_new (FALSE, FALSE, sizeof (guint64));
  if (!file || !(tiff_file_open (&self->file, file, "rm") || fail (self, error)))
    return NULL;
  return list_pages (self, error) && look_at_first_page (self, origin->path, error)
             ? g_steal_pointer (&pages)
             : NULL;
}
