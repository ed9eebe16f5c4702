/* Writes TIFF, with libtiff. */
#include "files/codecs/tiff/imagej-data.h"
#include "files/codecs/tiff/pixels.h"
#include "files/metadata/photoshop.h"
#include "files/metadata/science/description.h"

#define CLASSIC_BYTES 3.9e9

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
  return tiff_cannot_write (&self->file, self->destination, error);
}

/* The first page has the EXIF. */
static gboolean
set_tags (const Writer *self, const Content *content, const Storage *storage, int page)
{
  return storage_set_tags (storage, self->file.tiff, content, self->destination)
         && set_metadata (self->file.tiff, content, page == 0 ? &self->exif : &(ExifOutline){ 0 },
                          self->pages->context);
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
      if (!tiff_write_pixels (&self->file, pages, &storage, self->destination, error))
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
      if (!tiff_write_pixels (&self->file, pages, &storage, self->destination, error))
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
