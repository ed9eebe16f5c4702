/* Writes TIFF, with libtiff. */
#include "files/codecs/packing.h"
#include "files/codecs/tiff/imagej-data.h"
#include "files/codecs/tiff/tiff.h"
#include "files/metadata/description.h"
#include "files/metadata/photoshop.h"

#define CLASSIC_BYTES 3.9e9
#define STRIP_BYTES (256 << 10)

/* The first directory of a block of EXIF, which becomes part of the first page's. */
typedef struct
{
  Metadata words;
  Blob caption;
  guint64 exif_offset, gps_offset; /* or 0 */
} ExifOutline;

typedef struct
{
  TiffFile file;
  Pages *pages;
  const Destination *destination;
  ExifOutline exif;
} Writer;

/* How one page is stored. */
typedef struct
{
  Indexer *indexer;
  int bits, scheme, strip_height;
  gboolean fax;
  gboolean narrow; /* integers have fewer bits than their type */
} Storage;

static ExifOutline
exif_outline (Blob exif, Context *context)
{
  const TiffBytes bytes = tiff_bytes_of_block (exif);
  g_autoptr (GArray) entries = tiff_entries (&bytes, bytes.first);
  ExifOutline self = {
    .caption =
        tiff_entry_bytes (&bytes, tiff_entries_find (entries, TIFFTAG_IMAGEDESCRIPTION), context),
    .exif_offset = tiff_entry_number (&bytes, tiff_entries_find (entries, TIFFTAG_EXIFIFD), 0),
    .gps_offset = tiff_entry_number (&bytes, tiff_entries_find (entries, TIFFTAG_GPSIFD), 0)
  };

  tiff_sort_tags (&bytes, entries, TRUE, &self.words, context);
  return self;
}

static void
storage_clear (Storage *self)
{
  g_clear_pointer (&self->indexer, indexer_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Storage, storage_clear)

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

static Storage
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
set_compression (const Writer *self, const Content *content, const Storage *storage)
{
  TIFF *tiff = self->file.tiff;
  int predictor =
      content->packing.tiff_predictor ? content->packing.tiff_predictor : PREDICTOR_HORIZONTAL;

  if (!TIFFSetField (tiff, TIFFTAG_COMPRESSION, storage->scheme))
    return FALSE;
  if (storage->scheme == COMPRESSION_JPEG)
    return TIFFSetField (tiff, TIFFTAG_JPEGQUALITY, destination_quality (self->destination))
           && TIFFSetField (tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
  if (storage->indexer || storage->narrow
      || stored_is_float (content->type) != (predictor == PREDICTOR_FLOATINGPOINT))
    predictor = PREDICTOR_NONE;
  return !tiff_scheme_predicts (storage->scheme)
         || TIFFSetField (tiff, TIFFTAG_PREDICTOR, predictor);
}

static gboolean
set_bytes (TIFF *tiff, int tag, Blob value)
{
  return !value.data || TIFFSetField (tiff, tag, (guint32) value.size, value.data);
}

static gboolean
set_all (TIFF *tiff, const Tag *tags, int count)
{
  gboolean done = TRUE;

  for (int i = 0; i < count; i++)
    done &= tiff_set_tag (tiff, &tags[i]);
  return done;
}

/* One tag has to serve for the description, the comment and EXIF's caption. */
static gboolean
set_description (TIFF *tiff, const Metadata *metadata, Blob caption, Context *context)
{
  const Blob texts[] = { metadata->description, caption, metadata->comment };
  const char *chosen = NULL;

  for (int i = 0; i < RSP_COUNT (texts); i++)
    {
      const char *text = (const char *) texts[i].data;

      if (!text || text[strspn (text, " ")] == '\0')
        continue;
      if (chosen && strcmp (chosen, text) != 0)
        context_note_loss (context, _ ("the comment"));
      chosen = chosen ? chosen : text;
    }
  return !chosen || TIFFSetField (tiff, TIFFTAG_IMAGEDESCRIPTION, chosen);
}

static gboolean
set_no_data (TIFF *tiff, const Content *content)
{
  const RspNumberText number = rsp_number_text (
      stored_is_float (content->type)
          ? content->no_data
          : rint (content->no_data * content_stored_top (content) / stored_top (content->type)));
  const guint32 length = strlen (number.text) + 1;

  return tiff_set_tag (tiff, &(Tag){ TAG_NO_DATA, TIFF_ASCII, length, blob_of_text (number.text) });
}

static gboolean
set_metadata (TIFF *tiff, const Content *content, const ExifOutline *exif, Context *context)
{
  const Metadata *metadata = &content->metadata;
  gboolean done = set_bytes (tiff, TIFFTAG_ICCPROFILE, content->colour.profile)
                  && set_bytes (tiff, TIFFTAG_XMLPACKET, metadata->xmp)
                  && set_bytes (tiff, TIFFTAG_RICHTIFFIPTC, metadata->iptc)
                  && set_all (tiff, metadata->tags, metadata->tag_count)
                  && set_all (tiff, exif->words.tags, exif->words.tag_count)
                  && set_all (tiff, metadata->geo, metadata->geo_count)
                  && set_description (tiff, metadata, exif->caption, context);
  Tag imagej[2];

  if (metadata->photoshop.data)
    done &= set_bytes (tiff, TIFFTAG_PHOTOSHOP, photoshop_pack (metadata, context));
  if (metadata->imagej_count)
    {
      imagej_data_pack (metadata, TIFFIsByteSwapped (tiff), imagej, context);
      done &= set_all (tiff, imagej, RSP_COUNT (imagej));
    }
  if (exif->exif_offset)
    done &= TIFFSetField (tiff, TIFFTAG_EXIFIFD, exif->exif_offset);
  if (exif->gps_offset)
    done &= TIFFSetField (tiff, TIFFTAG_GPSIFD, exif->gps_offset);
  if (content->has_no_data)
    done &= set_no_data (tiff, content);
  if (content->resolution[0] > 0 && content->resolution[1] > 0)
    done &= TIFFSetField (tiff, TIFFTAG_XRESOLUTION, content->resolution[0])
            && TIFFSetField (tiff, TIFFTAG_YRESOLUTION, content->resolution[1])
            && TIFFSetField (tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_NONE + content->unit);
  return done;
}

static gboolean
fail (const Writer *self, GError **error)
{
  return cannot_write (self->destination->name,
                       ferror (self->file.file) ? g_strerror (errno) : tiff_problem (&self->file),
                       error);
}

/* The first page has the EXIF. */
static gboolean
set_tags (const Writer *self, const Content *content, const Storage *storage, int page)
{
  return set_samples (self->file.tiff, content, storage) && set_compression (self, content, storage)
         && set_metadata (self->file.tiff, content, page == 0 ? &self->exif : &(ExifOutline){ 0 },
                          self->pages->context);
}

/* Packs rows in place, and gives the size of what they become. */
static gsize
pack_rows (const Content *content, const Storage *storage, guint8 *rows, int count)
{
  const gsize stride = content_row_size (content),
              packed =
                  ((gsize) content->width * (storage->indexer ? 1 : content->bands) * storage->bits
                   + 7)
                  / 8;

  for (int y = 0; storage->indexer && y < count; y++)
    {
      indexer_run (storage->indexer, rows + y * stride);
      memmove (rows + y * packed, rows + y * stride, packed);
    }
  for (int y = 0; storage->narrow && y < count; y++)
    bits_narrow (rows + y * packed, rows + y * stride, content);
  for (gsize i = 0; storage->fax && i < count * packed; i++)
    rows[i] = ~rows[i];
  for (gsize i = 0; content->type == STORED_FLOAT && storage->bits == 16 && i < count * packed / 2;
       i++)
    {
      const guint16 half = float_to_half ((float) sample_get (STORED_FLOAT, rows + 4 * i));

      memcpy (rows + 2 * i, &half, sizeof half);
    }
  return count * packed;
}

static gboolean
write_pixels (const Writer *self, const Storage *storage, GError **error)
{
  Pages *pages = self->pages;
  const Content *content = &pages->content;
  g_autofree guint8 *rows = rsp_try_alloc (MIN (storage->strip_height, content->height),
                                           content_row_size (content), error);

  for (guint32 strip = 0; rows && pages->row < content->height; strip++)
    {
      const int count = MIN (storage->strip_height, content->height - pages->row);

      if (!pages_read (pages, rows, content_row_size (content), count, error))
        return FALSE;
      if (TIFFWriteEncodedStrip (self->file.tiff, strip, rows,
                                 (tmsize_t) pack_rows (content, storage, rows, count))
          < 0)
        return fail (self, error);
    }
  return rows != NULL;
}

static gboolean
write_pages (const Writer *self, GError **error)
{
  Pages *pages = self->pages;

  for (int page = 0; page < pages->count; page++)
    {
      if (!pages_turn (pages, page, error))
        return FALSE;

      g_auto (Storage) storage = storage_of (&pages->content);

      if (!set_tags (self, &pages->content, &storage, page))
        return fail (self, error);
      if (!write_pixels (self, &storage, error))
        return FALSE;
      if (!TIFFWriteDirectory (self->file.tiff))
        return fail (self, error);
    }
  return TRUE;
}

static gboolean
revisit (TIFF *tiff, int page)
{
  return page ? TIFFReadDirectory (tiff) : TIFFSetDirectory (tiff, 0);
}

/* ImageJ reads only the first directory of an uncompressed stack, and takes the pages to follow each
 * other without a gap. So all directories come first, and learn afterwards where their pixels are. */
static gboolean
write_directories_first (const Writer *self, const Storage *storage)
{
  TIFF *tiff = self->file.tiff;
  Content content = self->pages->content;

  for (int page = 0; page < self->pages->count; page++, content.metadata = (Metadata){ 0 })
    if (!set_tags (self, &content, storage, page) || !TIFFDeferStrileArrayWriting (tiff)
        || !TIFFWriteCheck (tiff, FALSE, "") || !TIFFWriteDirectory (tiff))
      return FALSE;
  for (int page = 0; page < self->pages->count; page++)
    if (!revisit (tiff, page) || !TIFFForceStrileArrayWriting (tiff))
      return FALSE;
  return TRUE;
}

static gboolean
write_stack (const Writer *self, GError **error)
{
  Pages *pages = self->pages;
  const Content first = pages->content;
  g_auto (Storage) storage = storage_of (&first);

  if (!write_directories_first (self, &storage))
    return fail (self, error);
  for (int page = 0; page < pages->count; page++)
    {
      if (!pages_turn (pages, page, error))
        return FALSE;
      if (!content_is_like (&pages->content, &first))
        return cannot_write (self->destination->name, _ ("its pages would differ in size or kind"),
                             error);
      if (!revisit (self->file.tiff, page))
        return fail (self, error);
      if (!write_pixels (self, &storage, error))
        return FALSE;
      if (!TIFFForceStrileArrayWriting (self->file.tiff))
        return fail (self, error);
    }
  return TRUE;
}

/* A block of EXIF is laid out as a TIFF, and its offsets, those in maker notes too, count from its
 * start. So the file begins with that block, less its first directory, and libtiff appends to it. */
static gboolean
begin (Writer *self, FILE *file)
{
  const Content *content = &self->pages->content;
  const Blob exif = content->metadata.exif;
  const gboolean big =
      (double) self->pages->count * content->height * content_row_size (content) > CLASSIC_BYTES;

  self->exif = exif_outline (exif, self->pages->context);
  if (big && exif.data)
    {
      context_note_loss (self->pages->context, "EXIF");
      self->exif.exif_offset = self->exif.gps_offset = 0;
    }
  if (big || exif.size <= 8)
    return tiff_file_open (&self->file, file, big ? "w8" : "w");
  fwrite (exif.data, 4, 1, file);
  fwrite (&(guint32){ 0 }, 4, 1, file);
  fwrite (exif.data + 8, exif.size - 8, 1, file);
  fseeko (file, 0, SEEK_SET);
  return tiff_file_open (&self->file, file, "a");
}

gboolean
tiff_save (Pages *pages, const char *path, const Destination *destination, GError **error)
{
  const gboolean stack =
      pages->count > 1 && !pages->content.packing.compressed
      && description_dialect (pages->content.metadata.description) == DIALECT_IMAGEJ;
  FILE *file = destination_open (destination, path, error);
  Writer self = { .pages = pages, .destination = destination };
  const gboolean done = file && (begin (&self, file) || fail (&self, error))
                        && (stack ? write_stack : write_pages) (&self, error)
                        && destination_flush (destination, file, error);

  tiff_file_clear (&self.file);
  return done;
}
