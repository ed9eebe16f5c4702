/* Writes every other format, with libvips. */
#include "files/codecs/vips/vips.h"

#define ROWS_AT_ONCE 16

typedef struct
{
  Pages *pages;
  const Destination *destination;
  Content first;
  GError *error;
} Writer;

static gboolean
is_heif (const Destination *destination)
{
  return strcmp (destination->format.name, "AVIF") == 0
         || strcmp (destination->format.name, "HEIF") == 0;
}

gboolean
other_can_save (const char *extension, Format *format)
{
  if (!vips_ready ())
    return FALSE;

  const char *saver = vips.foreign_find_save (extension);

  vips.error_clear ();
  if (strcmp (extension, ".jxl") == 0 && vips_is_before (16))
    format->features &= ~(SUPPORTS_EXIF | SUPPORTS_ANIMATION);
  return saver && !strstr (saver, "Dz");
}

static gboolean
read_row (Writer *self, int y, guint8 *row)
{
  Pages *pages = self->pages;

  if (!pages_turn (pages, y / self->first.height, &self->error))
    return FALSE;
  if (!content_is_like (&pages->content, &self->first))
    return cannot_write (self->destination->name, _ ("its pages would differ in size or kind"),
                         &self->error);
  return pages_read (pages, row, content_row_size (&self->first), 1, &self->error);
}

/* The rows are asked for whole, and in order. */
static int
generate (VipsRegion *region, void *sequence G_GNUC_UNUSED, void *data, void *unused G_GNUC_UNUSED,
          gboolean *stop G_GNUC_UNUSED)
{
  Writer *self = data;

  for (int y = region->valid.top; y < VIPS_RECT_BOTTOM (&region->valid); y++)
    if (self->error || !read_row (self, y, vips_row (region, y)))
      return -1;
  return 0;
}

static void *
copy_exif_field (VipsImage *from G_GNUC_UNUSED, const char *name, GValue *value, void *to)
{
  if (g_str_has_prefix (name, "exif-"))
    vips.image_set (to, name, value);
  return NULL;
}

/* libvips saves only those tags of a block of EXIF for which the image has a field, and only its
 * loaders make those fields. So the block is loaded once, in a JPEG of one pixel. */
static gboolean
set_exif (VipsImage *image, Blob exif)
{
  g_autoptr (GByteArray) jpeg = g_byte_array_new ();
  g_autoptr (GObject) owner = G_OBJECT (vips.image_new ());
  VipsImage **steps = (VipsImage **) vips.object_local_array ((VipsObject *) owner, 2);
  const gsize length = exif.size + 8;
  const guint8 start[] = { 0xff, 0xd8, 0xff, 0xe1, length >> 8, length & 0xff,
                           'E',  'x',  'i',  'f',  0,           0 };
  g_autofree void *bare = NULL;
  gsize size;

  if (length > G_MAXUINT16 || vips.black (&steps[0], 1, 1, NULL)
      || vips.jpegsave_buffer (steps[0], &bare, &size, "strip", TRUE, NULL))
    return FALSE;
  g_byte_array_append (jpeg, start, sizeof start);
  g_byte_array_append (jpeg, exif.data, (guint) exif.size);
  g_byte_array_append (jpeg, (guint8 *) bare + 2, (guint) size - 2);
  if (vips.jpegload_buffer (jpeg->data, jpeg->len, &steps[1], NULL))
    return FALSE;
  vips.image_map (steps[1], copy_exif_field, image);
  return vips.image_get_typeof (image, VIPS_META_EXIF_NAME) != 0;
}

static VipsInterpretation
interpretation_of (const Content *content)
{
  const gboolean deep = content->type == STORED_U16;

  if (content->model == MODEL_CMYK)
    return VIPS_INTERPRETATION_CMYK;
  if (content_independent_bands (content))
    return VIPS_INTERPRETATION_MULTIBAND;
  if (content->model == MODEL_GREY)
    return deep ? VIPS_INTERPRETATION_GREY16 : VIPS_INTERPRETATION_B_W;
  return deep                            ? VIPS_INTERPRETATION_RGB16
         : content->type == STORED_FLOAT ? VIPS_INTERPRETATION_scRGB
                                         : VIPS_INTERPRETATION_sRGB;
}

static void
describe (const Writer *self, VipsImage *image)
{
  const Pages *pages = self->pages;
  const Content *content = &self->first;
  const Metadata *metadata = &content->metadata;
  const double ppi[] = { content_ppi (content, 0), content_ppi (content, 1) };

  vips.image_init_fields (image, content->width, content->height * pages->count, content->bands,
                          vips_band_formats[content->type], VIPS_CODING_NONE,
                          interpretation_of (content), (ppi[0] > 0 ? ppi[0] : 72) / 25.4,
                          (ppi[1] > 0 ? ppi[1] : 72) / 25.4);
  if (pages->count > 1)
    {
      vips.image_set_int (image, VIPS_META_PAGE_HEIGHT, content->height);
      vips.image_set_int (image, "loop", pages->loops);
    }
  if (pages->delays)
    vips.image_set_array_int (image, "delay", pages->delays, pages->count);
  if (content->colour.profile.data)
    vips.image_set_blob_copy (image, VIPS_META_ICC_NAME, content->colour.profile.data,
                              content->colour.profile.size);
  if (metadata->xmp.data)
    vips.image_set_blob_copy (image, VIPS_META_XMP_NAME, metadata->xmp.data, metadata->xmp.size);
  if (metadata->exif.data && !set_exif (image, metadata->exif))
    context_note_loss (pages->context, "EXIF");
}

static char *
name_with_options (const Writer *self, const char *path)
{
  const Destination *destination = self->destination;
  const Content *content = &self->first;
  GString *named = g_string_append_c (g_string_new (path), '[');

  if (content->packing.lossy)
    g_string_append_printf (named, "Q=%d", destination_quality (destination));
  else if (format_supports (&destination->format, SUPPORTS_LOSSY))
    g_string_append (named, "lossless");
  /* Otherwise libvips makes up a block of EXIF. Older versions can only leave out the profile too. */
  if (format_supports (&destination->format, SUPPORTS_EXIF | SUPPORTS_LOSSY)
      && !content->metadata.exif.data)
    {
      if (!vips_is_before (15))
        g_string_append (named, ",keep=icc:xmp");
      else if (!content->colour.profile.data && !content->metadata.xmp.data)
        g_string_append (named, ",strip");
    }
  if (is_heif (destination))
    g_string_append_printf (named, ",bitdepth=%d",
                            content->type == STORED_U8    ? 8
                            : content->packing.bits == 10 ? 10
                                                          : 12);
  return g_string_free (g_string_append_c (named, ']'), FALSE);
}

/* libheif's encoders are plug-ins, and it does not say when one is missing. */
static gboolean
has_encoder (const char *extension)
{
  g_autoptr (GObject) owner = G_OBJECT (vips.image_new ());
  VipsImage **black = (VipsImage **) vips.object_local_array ((VipsObject *) owner, 1);
  g_autofree void *bytes = NULL;
  gsize size = 0;

  return vips.black (black, 64, 64, "bands", 3, NULL) == 0
         && vips.image_write_to_buffer (*black, extension, &bytes, &size, NULL) == 0 && size > 0;
}

/* Given floats, some versions of Radiance's saver first convert them to sRGB from 0 to 255. */
static int
pack (VipsImage *image, VipsImage **packed, const Destination *destination)
{
  if (strcmp (destination->format.name, "Radiance") == 0)
    return vips.float2rad (image, packed, NULL);
  *packed = g_object_ref (image);
  return 0;
}

/* OpenJPEG tries a failed write again for ever, so it writes to memory. */
static int
save_by_memory (Writer *self, VipsImage *image, const char *named, const char *path)
{
  g_autofree void *bytes = NULL;
  gsize size = 0;
  const int status = vips.image_write_to_buffer (image, named, &bytes, &size, NULL);
  g_autoptr (FILE) file =
      status || self->error ? NULL : destination_open (self->destination, path, &self->error);

  if (file)
    {
      fwrite (bytes, 1, size, file);
      destination_flush (self->destination, file, &self->error);
    }
  return status;
}

/* Some savers do not say that a write has failed. If one has, for a full disk or a limit on the file's size,
 * the file cannot grow now either. */
static gboolean
check_room (const Destination *destination, const char *path, GError **error)
{
  static const guint8 more[4096];
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), path);
  g_autoptr (GError) cause = NULL;
  g_autoptr (GFileOutputStream) stream = g_file_append_to (file, G_FILE_CREATE_NONE, NULL, &cause);
  GStatBuf status;

  return (stream && g_stat (path, &status) == 0
          && g_output_stream_write_all (G_OUTPUT_STREAM (stream), more, sizeof more, NULL, NULL,
                                        &cause)
          && g_seekable_truncate (G_SEEKABLE (stream), status.st_size, NULL, &cause)
          && g_output_stream_close (G_OUTPUT_STREAM (stream), NULL, &cause))
         || cannot_write (destination->name, cause ? cause->message : g_strerror (errno), error);
}

gboolean
other_save (Pages *pages, const char *path, const Destination *destination, GError **error)
{
  Writer self = { pages, destination, .first = pages->content };
  g_autoptr (GObject) owner = G_OBJECT (vips.image_new ());
  VipsImage **steps = (VipsImage **) vips.object_local_array ((VipsObject *) owner, 3);
  g_autofree char *named = name_with_options (&self, path);

  steps[0] = vips.image_new ();
  describe (&self, steps[0]);

  const gboolean saved =
      !vips.image_pipelinev (steps[0], VIPS_DEMAND_STYLE_THINSTRIP, NULL)
      && !vips.image_generate (steps[0], NULL, generate, NULL, &self, NULL)
      && !vips.sequential (steps[0], &steps[1], "tile_height", ROWS_AT_ONCE, NULL)
      && !pack (steps[1], &steps[2], destination)
      && !(strcmp (destination->format.name, "JPEG 2000") == 0
               ? save_by_memory (&self, steps[2], named, path)
               : vips.image_write_to_file (steps[2], named, NULL));

  /* Some savers carry on after an error in the pixels. */
  if (self.error)
    g_propagate_error (error, self.error);
  if (self.error || saved)
    return !self.error && check_room (destination, path, error);

  g_autofree char *cause = vips_cause ();

  if (is_heif (destination) && !has_encoder (destination->extension))
    return no_encoder (destination, error);
  return cannot_write (destination->name, cause, error);
}
