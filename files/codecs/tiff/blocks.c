/* Decodes strips or tiles, with the samples together or in planes. */
#include "files/codecs/tiff/blocks.h"

#include "files/codecs/packing.h"

static gboolean
fail (const TiffBlocks *self, GError **error)
{
  return cannot_read (self->pages->name, tiff_problem (self->file), error);
}

static int
samples_in_block (const TiffBlocks *self)
{
  return self->samples.planar ? 1 : self->samples.samples;
}

static gsize
block_row_size (const TiffBlocks *self)
{
  return ((gsize) self->block_width * samples_in_block (self) * self->samples.bits + 7) / 8;
}

/* Whether the file's pixels are the page's. */
static gboolean
is_direct (const TiffBlocks *self)
{
  return !self->samples.as_rgba && !self->samples.palette.data
         && samples_in_block (self) * self->samples.bits
                == 8 * content_pixel_size (&self->pages->content);
}

static void
look_up (const TiffBlocks *self, guint32 index, guint8 *pixel)
{
  const guint16 *colour = (const guint16 *) self->samples.palette.data + 3 * (gsize) index;

  if (self->pages->content.type == STORED_U16)
    memcpy (pixel, colour, 3 * sizeof *colour);
  else
    for (int c = 0; c < 3; c++)
      pixel[c] = (guint8) (colour[c] >> 8);
}

/* GDAL leaves out the blocks that hold no data. */
static gboolean
is_absent (const TiffBlocks *self, int x, int y, int plane)
{
  TIFF *tiff = self->file->tiff;
  const guint32 index = TIFFIsTiled (tiff) ? TIFFComputeTile (tiff, x, y, 0, plane)
                                           : TIFFComputeStrip (tiff, y, plane);
  int failed = 0;

  return !self->run && TIFFGetStrileOffsetWithErr (tiff, index, &failed) == 0 && !failed
         && TIFFGetStrileByteCount (tiff, index) == 0;
}

/* The bands from `first` on, or only that one if the samples lie in planes. */
static void
fill_absent (const TiffBlocks *self, guint8 *pixels, gsize count, int first)
{
  const Content *content = &self->pages->content;
  const int size = stored_size (content->type);

  for (gsize i = first; i < count * content->bands;
       i += self->samples.planar && !self->samples.palette.data ? content->bands : 1)
    sample_set (content->type, pixels + i * size, content->has_no_data ? content->no_data : 0);
}

static void
unpack_sample (const TiffBlocks *self, const guint8 *in, gsize index, int sample, guint8 *pixel)
{
  const Content *content = &self->pages->content;
  const int bits = self->samples.bits, size = stored_size (content->type);
  const gboolean indexed = self->samples.palette.data != NULL;
  guint8 *out = pixel + (sample + 2 * (indexed && sample)) * size;

  if (indexed && sample == 0)
    look_up (self, bits == 16 ? ((const guint16 *) in)[index] : bits_get (in, index, bits), out);
  else if (bits == 8 * size)
    memcpy (out, in + index * size, size);
  else if (content->type == STORED_FLOAT)
    sample_set (STORED_FLOAT, out, half_to_float (((const guint16 *) in)[index]));
  else
    sample_set (content->type, out,
                (bits == 16 ? ((const guint16 *) in)[index] : bits_get (in, index, bits))
                    * stored_top (content->type) / (ldexp (1, bits) - 1));
}

static gboolean
read_row (const TiffBlocks *self, guint8 *row, int y)
{
  const gint64 size = (gint64) block_row_size (self),
               index = (gint64) self->pages->page * self->pages->content.height + y;
  TIFF *tiff = self->file->tiff;

  if (!self->run)
    return TIFFReadScanline (tiff, row, y, 0) >= 0;
  if (fseeko (self->file->file, self->run + index * size, SEEK_SET) != 0
      || fread (row, size, 1, self->file->file) != 1)
    return FALSE;
  if (TIFFIsByteSwapped (tiff) && self->samples.bits == 16)
    TIFFSwabArrayOfShort ((guint16 *) row, size / 2);
  if (TIFFIsByteSwapped (tiff) && self->samples.bits == 32)
    TIFFSwabArrayOfLong ((guint32 *) row, size / 4);
  return TRUE;
}

static gboolean
read_block (const TiffBlocks *self, int x, int y, int plane)
{
  TIFF *tiff = self->file->tiff;

  if (TIFFIsTiled (tiff))
    return TIFFReadTile (tiff, self->block, x, y, 0, plane) >= 0;
  if (self->samples.planar)
    return TIFFReadEncodedStrip (tiff, TIFFComputeStrip (tiff, y, plane), self->block, -1) >= 0;
  return read_row (self, self->block, y);
}

static gboolean
unpack_band (const TiffBlocks *self, int top, int height)
{
  const Content *content = &self->pages->content;
  const int together = samples_in_block (self), size = content_pixel_size (content);

  for (int plane = 0; plane < self->samples.samples; plane += together)
    for (int left = 0; left < content->width; left += self->block_width)
      {
        const gsize width = MIN (self->block_width, content->width - left);
        const gboolean absent = is_absent (self, left, top, plane);

        if (!absent && !read_block (self, left, top, plane))
          return FALSE;
        for (int y = 0; y < height; y++)
          {
            const guint8 *in = self->block + y * block_row_size (self);
            guint8 *out = self->band + y * content_row_size (content) + (gsize) left * size;

            if (absent)
              fill_absent (self, out, width, plane);
            else if (is_direct (self))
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
convert_band (const TiffBlocks *self, int top, int height)
{
  const int width = self->pages->content.width;
  guint32 *pixels = (guint32 *) self->block;
  TIFFRGBAImage image;
  char message[1024];

  if (!TIFFRGBAImageBegin (&image, self->file->tiff, TRUE, message))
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
straighten (const TiffBlocks *self, guint8 *row)
{
  const Content *content = &self->pages->content;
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

          sample_set (type, pixel + c * size, self->samples.inverted ? top - value : value);
        }
    }
}

static gboolean
fetch_row (TiffBlocks *self, guint8 *row, int y)
{
  const Content *content = &self->pages->content;
  const int top = y - y % self->block_height,
            height = MIN (self->block_height, content->height - top);

  if (is_direct (self) && !TIFFIsTiled (self->file->tiff) && !is_absent (self, 0, y, 0))
    return read_row (self, row, y);
  if (top != self->band_top
      && !(self->samples.as_rgba ? convert_band : unpack_band) (self, top, height))
    return FALSE;
  self->band_top = top;
  memcpy (row, self->band + (y - top) * content_row_size (content), content_row_size (content));
  return TRUE;
}

gboolean
tiff_blocks_read (TiffBlocks *self, guint8 *rows, gsize stride, int count, GError **error)
{
  for (int y = 0; y < count; y++)
    {
      if (!fetch_row (self, rows + y * stride, self->pages->row + y) || self->file->problem)
        return fail (self, error);
      if (self->samples.premultiplied || self->samples.inverted)
        straighten (self, rows + y * stride);
    }
  return TRUE;
}

gboolean
tiff_blocks_prepare (TiffBlocks *self, GError **error)
{
  const Content *content = &self->pages->content;
  TIFF *tiff = self->file->tiff;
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
  if (!pages_check_size (self->pages, content->width, content->height, error)
      || !pages_check_size (self->pages, width, height, error))
    return FALSE;
  self->block_width = (int) width;
  self->block_height = (int) height;
  self->band_top = -1;
  tiff_blocks_clear (self);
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

void
tiff_blocks_clear (TiffBlocks *self)
{
  g_clear_pointer (&self->block, g_free);
  g_clear_pointer (&self->band, g_free);
}
