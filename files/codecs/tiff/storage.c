/* Chooses a page's depth and compression, and states them in its tags. */
#include "files/codecs/tiff/storage.h"

#define STRIP_BYTES (256 << 10)

void
storage_clear (Storage *self)
{
  g_clear_pointer (&self->indexer, indexer_free);
}

/* The page keeps its compression if that can hold it, and any other becomes Deflate. */
static int
choose_scheme (const Content *content, int bits)
{
  const Packing *packing = &content->packing;
  const int own = packing->tiff_scheme;

  if (!packing->compressed)
    return COMPRESSION_NONE;
  if (packing->lossy)
    return COMPRESSION_JPEG;
  if (own == COMPRESSION_PACKBITS || tiff_scheme_predicts (own))
    return own;
  if (bits == 1 && content->bands == 1 && !content->is_data)
    return own == COMPRESSION_CCITTFAX3 ? own : COMPRESSION_CCITTFAX4;
  return COMPRESSION_ADOBE_DEFLATE;
}

Storage
storage_of (const Content *content)
{
  const Packing *packing = &content->packing;
  const gboolean half = content->type == STORED_FLOAT && packing->bits == 16;
  const int rows = (int) MAX (1, STRIP_BYTES / content_row_size (content));
  /* A TIFF's palette has no alpha. */
  Storage self = { .indexer =
                       content->bands == (int) content->model ? indexer_new (content) : NULL };

  self.narrow = !self.indexer && !stored_is_float (content->type) && packing->bits;
  self.bits = self.indexer          ? self.indexer->bits
              : half || self.narrow ? packing->bits
                                    : 8 * stored_size (content->type);
  self.scheme = choose_scheme (content, self.bits);
  self.fax = self.scheme == COMPRESSION_CCITTFAX3 || self.scheme == COMPRESSION_CCITTFAX4;
  self.strip_height = self.fax ? content->height : rsp_round_up (rows, packing->lossy ? 16 : 1);
  return self;
}

static gboolean
set_palette (TIFF *tiff, Blob palette)
{
  guint16 maps[4][256] = { { 0 } };

  for (gsize i = 0; i < palette.size; i++)
    maps[i % 4][i / 4] = palette.data[i] * 257;
  return TIFFSetField (tiff, TIFFTAG_COLORMAP, maps[0], maps[1], maps[2]);
}

static gboolean
set_colour_map (TIFF *tiff, Blob map, int bits)
{
  const gsize count = (gsize) 1 << bits;
  g_autofree guint16 *maps = g_new0 (guint16, 3 * count);

  for (gsize i = 0; i < MIN (map.size / 2, 3 * count); i++)
    maps[i % 3 * count + i / 3] = ((const guint16 *) map.data)[i];
  return TIFFSetField (tiff, TIFFTAG_COLORMAP, maps, maps + count, maps + 2 * count);
}

static int
photometric_of (const Content *content, const Storage *storage)
{
  if (content->colour_map.data || (storage->indexer && content->packing.palette.data))
    return PHOTOMETRIC_PALETTE;
  if (content->model == MODEL_GREY)
    return storage->fax || content->white_is_zero ? PHOTOMETRIC_MINISWHITE : PHOTOMETRIC_MINISBLACK;
  if (content->model == MODEL_CMYK)
    return PHOTOMETRIC_SEPARATED;
  return content->packing.lossy && content->packing.chroma[0] > 1 && content->bands == 3
             ? PHOTOMETRIC_YCBCR
             : PHOTOMETRIC_RGB;
}

static gboolean
set_samples (TIFF *tiff, const Content *content, const Storage *storage)
{
  const int others = content->bands - (int) content->model,
            photometric = photometric_of (content, storage);
  const gboolean is_signed = stored_is_measure (content->type) && content->type != STORED_U32;
  const int format = stored_is_float (content->type) ? SAMPLEFORMAT_IEEEFP
                     : is_signed                     ? SAMPLEFORMAT_INT
                                                     : SAMPLEFORMAT_UINT;
  g_autofree guint16 *kinds = g_new0 (guint16, others + 1);

  if (content->alpha)
    kinds[content->alpha - (int) content->model] = EXTRASAMPLE_UNASSALPHA;
  return TIFFSetField (tiff, TIFFTAG_IMAGEWIDTH, content->width)
         && TIFFSetField (tiff, TIFFTAG_IMAGELENGTH, content->height)
         && TIFFSetField (tiff, TIFFTAG_BITSPERSAMPLE, storage->bits)
         && TIFFSetField (tiff, TIFFTAG_SAMPLESPERPIXEL, storage->indexer ? 1 : content->bands)
         && TIFFSetField (tiff, TIFFTAG_SAMPLEFORMAT, format)
         && TIFFSetField (tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG)
         && TIFFSetField (tiff, TIFFTAG_PHOTOMETRIC, photometric)
         && TIFFSetField (tiff, TIFFTAG_ROWSPERSTRIP, storage->strip_height)
         && (!others || TIFFSetField (tiff, TIFFTAG_EXTRASAMPLES, others, kinds))
         && (photometric != PHOTOMETRIC_PALETTE
             || (content->colour_map.data
                     ? set_colour_map (tiff, content->colour_map, storage->bits)
                     : set_palette (tiff, content->packing.palette)));
}

static gboolean
set_compression (TIFF *tiff, const Content *content, const Storage *storage, int quality)
{
  int predictor =
      content->packing.tiff_predictor ? content->packing.tiff_predictor : PREDICTOR_HORIZONTAL;

  if (!TIFFSetField (tiff, TIFFTAG_COMPRESSION, storage->scheme))
    return FALSE;
  if (storage->scheme == COMPRESSION_JPEG)
    return TIFFSetField (tiff, TIFFTAG_JPEGQUALITY, quality)
           && TIFFSetField (tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
  if (storage->indexer || storage->narrow
      || stored_is_float (content->type) != (predictor == PREDICTOR_FLOATINGPOINT))
    predictor = PREDICTOR_NONE;
  return !tiff_scheme_predicts (storage->scheme)
         || TIFFSetField (tiff, TIFFTAG_PREDICTOR, predictor);
}

gboolean
storage_set_tags (const Storage *self, TIFF *tiff, const Content *content,
                  const Destination *destination)
{
  return set_samples (tiff, content, self)
         && set_compression (tiff, content, self, destination_quality (destination));
}

gsize
storage_pack (const Storage *self, const Content *content, guint8 *rows, int count)
{
  const gsize stride = content_row_size (content),
              packed =
                  ((gsize) content->width * (self->indexer ? 1 : content->bands) * self->bits + 7)
                  / 8;

  for (int y = 0; self->indexer && y < count; y++)
    {
      indexer_run (self->indexer, rows + y * stride);
      memmove (rows + y * packed, rows + y * stride, packed);
    }
  for (int y = 0; self->narrow && y < count; y++)
    bits_narrow (rows + y * packed, rows + y * stride, content);
  for (gsize i = 0; self->fax && i < count * packed; i++)
    rows[i] = ~rows[i];
  for (gsize i = 0; content->type == STORED_FLOAT && self->bits == 16 && i < count * packed / 2;
       i++)
    {
      const guint16 half = float_to_half ((float) sample_get (STORED_FLOAT, rows + 4 * i));

      memcpy (rows + 2 * i, &half, sizeof half);
    }
  return count * packed;
}
