/* Finds a file's reader, and completes what that says. */
#include "files/input.h"

#include "files/codecs/codecs.h"
#include "files/metadata/colour.h"
#include "files/metadata/exif.h"
#include "files/metadata/science/description.h"
#include "files/steps/upright.h"
#include "files/storage/temporary.h"

typedef struct
{
  Pages pages;
  int first;
  SizeOnLoad sizing;
  Temporary *copy; /* of standard input */
  const char *path;
} Input;

/* DICOM's mark follows a preamble. */
#define DICOM_PREAMBLE 128

static Pages *
refuse_dicom (const Origin *origin, GError **error)
{
  cannot_read (origin->name, _ ("it is DICOM; convert the series to NIfTI with dcm2niix"), error);
  return NULL;
}

static Opener *
find_reader (const Origin *origin, GError **error)
{
  g_autoptr (FILE) file = origin_open (origin, error);
  guint8 bytes[DICOM_PREAMBLE + 4] = { 0 };
  const Blob start = { bytes, sizeof bytes };

  if (!file)
    return NULL;
  if (fread (bytes, 1, sizeof bytes, file) == 0)
    {
      cannot_read (origin->name, ferror (file) ? g_strerror (errno) : _ ("it is empty"), error);
      return NULL;
    }
  if (blob_begins (start, "\xff\xd8\xff", 3))
    return jpeg_open;
  if (blob_begins (start, "\x89PNG", 4))
    return png_open;
  if (blob_begins (start, "II*", 4) || blob_begins (start, "II+", 4)
      || blob_begins (start, "MM\0*", 4) || blob_begins (start, "MM\0+", 4))
    return tiff_open;
  if (bytes[0] == 'P' && bytes[1] && strchr ("123456fF", bytes[1])
      && (g_ascii_isspace (bytes[2]) || bytes[2] == '#'))
    return netpbm_open;
  if (blob_begins (blob_from (start, DICOM_PREAMBLE), "DICM", 4))
    return refuse_dicom;
  return nifti_recognises (origin->path) ? nifti_open : other_open;
}

gboolean
input_is_of (const char *name, const Format *format)
{
  static Opener *const readers[] = {
    [CODEC_JPEG] = jpeg_open,     [CODEC_PNG] = png_open,     [CODEC_TIFF] = tiff_open,
    [CODEC_NETPBM] = netpbm_open, [CODEC_NIFTI] = nifti_open, [CODEC_VIPS] = other_open
  };

  return find_reader (&(Origin){ name, .name = name }, NULL) == readers[format->codec];
}

gboolean
input_is_dicom (const char *name)
{
  return find_reader (&(Origin){ name, .name = name }, NULL) == refuse_dicom;
}

/* The factor divides both sides, so the pixels still span the picture exactly. */
static void
reduce (const Input *self, Content *content)
{
  Pages *reader = self->pages.source;
  const gboolean swapped = content->orientation >= 5 && content->orientation <= 8;
  const double most =
      self->sizing.largest_factor (swapped ? content->height : content->width,
                                   swapped ? content->width : content->height, self->sizing.data);
  int factor = 8;

  while (factor > 1 && (factor > most || content->width % factor || content->height % factor))
    factor /= 2;
  reader->content = *content;
  reader->reduce (reader, factor);
  *content = reader->content;
  content->origin = factor > 1 ? NULL : content->origin;
}

static void
take_out_of_stack (Metadata *metadata, Context *context)
{
  metadata->description = description_of_one_page (metadata->description, context);
  if (metadata->imagej_count)
    context_note_loss (context, _ ("ImageJ's labels and colour tables"));
  if (metadata->scan)
    context_note_loss (context, _ ("the place in the scanner, and the scale of the values"));
  metadata->imagej_count = 0;
  metadata->scan = NULL;
}

/* A drawing that is to shrink is drawn at its own size: hairlines then come out as they do in a picture. */
static gboolean
draw (const Input *self, GError **error)
{
  Pages *reader = self->pages.source;

  if (!reader->draw || !self->sizing.magnification)
    return TRUE;

  const double factor =
      self->sizing.magnification (reader->content.width, reader->content.height, self->sizing.data);

  return factor <= 1 || reader->draw (reader, factor, error);
}

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Content *content = &pages->content;

  if (!pages_turn (pages->source, ((Input *) pages)->first + page, error)
      || !draw ((Input *) pages, error))
    return FALSE;
  *content = pages->source->content;
  content->origin =
      pages->count == pages->source->count && !content->nominal[0] ? ((Input *) pages)->path : NULL;
  colour_check (content, pages->context);
  exif_describe (content, pages->context);
  if (pages->source->reduce && ((Input *) pages)->sizing.largest_factor)
    reduce ((Input *) pages, content);
  if (pages->count < pages->source->count)
    take_out_of_stack (&content->metadata, pages->context);
  return TRUE;
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  return pages_read (pages->source, rows, stride, count, error);
}

static void
clear (Pages *pages)
{
  g_clear_pointer (&pages->source, pages_free);
  temporary_free (((Input *) pages)->copy);
}

Pages *
input_open (const char *name, int page, const SizeOnLoad *sizing, Context *context, GError **error)
{
  static const PagesClass class = { turn, read_rows, clear };
  const gboolean piped = strcmp (name, STANDARD_STREAM) == 0;
  g_autoptr (Temporary) copy = piped ? temporary_of_input (error) : NULL;
  const Origin origin = { piped ? copy : name, piped ? _ ("the standard input") : name, context,
                          page > 0 };
  Opener *open = origin.path ? find_reader (&origin, error) : NULL;
  g_autoptr (Pages) reader = open ? open (&origin, error) : NULL;

  if (!reader)
    return NULL;
  if (page > reader->count)
    {
      g_set_error (error, RSP_ERROR, RSP_ERROR_FAILED, _ ("%s has no page %d"), origin.name, page);
      return NULL;
    }

  Input *self = pages_new_step (&class, sizeof (Input), g_steal_pointer (&reader));

  self->sizing = sizing ? *sizing : (SizeOnLoad){ 0 };
  self->path = context_keep (context, g_strdup (origin.path));
  self->copy = g_steal_pointer (&copy);
  if (page > 0)
    {
      self->first = page - 1;
      self->pages.count = 1;
      self->pages.delays = NULL;
    }
  return upright_new (&self->pages);
}
