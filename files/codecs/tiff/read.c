/* Reads TIFF, with libtiff. What that cannot decode, libvips is asked for. */
#include "files/codecs/tiff/blocks.h"
#include "files/codecs/tiff/imagej-data.h"
#include "files/metadata/exif.h"
#include "files/metadata/science/description.h"

typedef struct
{
  guint64 offset;
  int number; /* among all directories */
} Directory;

typedef struct
{
  Pages pages; /* its source is libvips's reader, once a page has needed that */
  Origin origin;
  TiffFile file;
  TiffBytes bytes;
  GArray *directories;    /* of the pages */
  Blob exif, description; /* of the first page */
  TiffBlocks blocks;
} Reader;

static gboolean
fail (const Reader *self, GError **error)
{
  return cannot_read (self->pages.name, tiff_problem (&self->file), error);
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  Reader *self = (Reader *) pages;

  return self->blocks.samples.declined
             ? pages_read (pages->source, rows, stride, count, error)
             : tiff_blocks_read (&self->blocks, rows, stride, count, error);
}

/* The samples are then libvips's, and the tags still ours. */
static gboolean
delegate (Reader *self, int number)
{
  Pages *pages = &self->pages;
  const Content own = pages->content;

  if (!pages->source)
    pages->source = other_open (&self->origin, NULL);
  if (!pages->source || number >= pages->source->count || !pages_turn (pages->source, number, NULL))
    return FALSE;
  pages->content = pages->source->content;
  pages->content.metadata = own.metadata;
  pages->content.packing.compressed = own.packing.compressed;
  pages->content.unit = own.unit;
  memcpy (pages->content.resolution, own.resolution, sizeof own.resolution);
  return TRUE;
}

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Reader *self = (Reader *) pages;
  const Directory directory =
      g_array_index (self->directories, Directory, self->blocks.run ? 0 : page);
  Metadata *metadata = &pages->content.metadata;

  if (!TIFFSetSubDirectory (self->file.tiff, directory.offset))
    return fail (self, error);

  const char *cause = tiff_describe (self->file.tiff, self->description, &pages->content,
                                     &self->blocks.samples, pages->context);
  g_autoptr (GArray) entries =
      tiff_entries (&self->bytes, page > 0 && self->blocks.run ? 0 : directory.offset);

  if (cause && !(self->blocks.samples.declined && delegate (self, directory.number)))
    return cannot_read (pages->name, cause, error);
  tiff_sort_tags (&self->bytes, entries, page == 0, metadata, pages->context);
  imagej_data_read (&self->bytes, entries, metadata, pages->context);
  metadata->exif = page == 0 ? self->exif : (Blob){ 0 };
  self->description = page == 0 ? metadata->description : self->description;
  /* A tag that libtiff objects to, and passes over, does the pixels no harm. */
  g_clear_pointer (&self->file.problem, g_free);
  return cause || tiff_blocks_prepare (&self->blocks, error);
}

/* Thumbnails and a pyramid's levels are no pages, unless there is nothing else. */
static gboolean
list_pages (Reader *self, GError **error)
{
  TIFF *tiff = self->file.tiff;
  const Directory first = { TIFFCurrentDirOffset (tiff), 0 };

  for (int number = 0, more = TRUE; more; number++)
    {
      guint32 kind = 0;

      TIFFGetField (tiff, TIFFTAG_SUBFILETYPE, &kind);
      if (kind & FILETYPE_MASK)
        context_note_loss (self->pages.context, _ ("the transparency mask"));
      else if (!(kind & FILETYPE_REDUCEDIMAGE))
        g_array_append_vals (self->directories, &(Directory){ TIFFCurrentDirOffset (tiff), number },
                             1);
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
look_at_first_page (Reader *self, GError **error)
{
  Pages *pages = &self->pages;
  TIFF *tiff = self->file.tiff;
  g_autoptr (GArray) entries =
      tiff_entries (&self->bytes, g_array_index (self->directories, Directory, 0).offset);
  Metadata found = { 0 };
  Description description;

  if (!turn (pages, 0, error))
    return FALSE;
  if (tiff_has_exif (entries))
    exif_read_file (&found, self->origin.path, TIFFIsBigEndian (tiff), pages->context);
  self->exif = found.exif;
  description_read (&description, pages->content.metadata.description, &pages->content);
  if (description.images <= 1 || pages->count > 1 || pages->content.packing.compressed
      || self->blocks.block_height != 1)
    return note_trailing_bytes (pages->context, tiff_trailing_bytes (&self->bytes));

  const double start = (double) TIFFGetStrileOffset (tiff, 0);

  if ((double) self->bytes.size - start
      < (double) description.images * pages->content.height * (double) TIFFScanlineSize64 (tiff))
    return cannot_read (pages->name, _ ("the file is truncated: some of its pages are missing"),
                        error);
  self->blocks.run = (gint64) start;
  pages->count = self->blocks.run ? description.images : 1;
  return TRUE;
}

static void
clear (Pages *pages)
{
  Reader *self = (Reader *) pages;

  tiff_file_clear (&self->file);
  tiff_blocks_clear (&self->blocks);
  g_array_unref (self->directories);
}

Pages *
tiff_open (const Origin *origin, GError **error)
{
  static const PagesClass class = { turn, read_rows, clear };
  g_autoptr (Pages) pages = pages_new (&class, sizeof (Reader), origin->name, origin->context);
  Reader *self = (Reader *) pages;

  self->origin = *origin;
  self->blocks = (TiffBlocks){ pages, .file = &self->file };
  self->directories = g_array_new (FALSE, FALSE, sizeof (Directory));
  self->file.file = origin_open (origin, error);
  if (!self->file.file)
    return NULL;
  self->bytes = tiff_bytes_of_file (self->file.file);
  if (tiff_is_raw (&self->bytes))
    {
      cannot_read (origin->name,
                   _ ("it is a camera's raw file; develop it first, with darktable or RawTherapee"),
                   error);
      return NULL;
    }
  rewind (self->file.file);
  return (tiff_file_open (&self->file, self->file.file, "rm") || fail (self, error))
                 && list_pages (self, error) && look_at_first_page (self, error)
             ? g_steal_pointer (&pages)
             : NULL;
}
