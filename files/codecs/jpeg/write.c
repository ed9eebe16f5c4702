/* Writes JPEG, with libjpeg. */
#include "files/codecs/jpeg/jpeg.h"
#include "files/metadata/photoshop.h"

#define LONGEST_SEGMENT 65533
#define START(text) ((Blob){ (const guint8 *) (text), sizeof (text) })

typedef struct
{
  struct jpeg_compress_struct codec;
  JpegErrors errors;
  Pages *pages;
  guint8 *rows;
} Writer;

static void
write_segment (Writer *self, int marker, Blob start, Blob data, const char *what)
{
  if (!data.data)
    return;
  if (start.size + data.size > LONGEST_SEGMENT)
    {
      context_note_loss (self->pages->context, what);
      return;
    }
  jpeg_write_m_header (&self->codec, marker, (unsigned) (start.size + data.size));
  for (gsize i = 0; i < start.size + data.size; i++)
    jpeg_write_m_byte (&self->codec, i < start.size ? start.data[i] : data.data[i - start.size]);
}

static void
write_metadata (Writer *self)
{
  const Content *content = &self->pages->content;
  const Metadata *metadata = &content->metadata;
  const gsize most = LONGEST_SEGMENT - sizeof PHOTOSHOP_START;

  write_segment (self, JPEG_APP0 + 1, START (EXIF_START), metadata->exif, "EXIF");
  write_segment (self, JPEG_APP0 + 1, START (XMP_START), metadata->xmp, "XMP");
  if (content->colour.profile.data)
    jpeg_write_icc_profile (&self->codec, content->colour.profile.data,
                            (unsigned) content->colour.profile.size);
  for (Blob rest = photoshop_pack (metadata, self->pages->context); rest.size;
       rest = blob_from (rest, most))
    write_segment (self, JPEG_APP0 + 13, START (PHOTOSHOP_START),
                   (Blob){ rest.data, MIN (rest.size, most) }, "IPTC");
  write_segment (self, JPEG_COM, (Blob){ 0 }, metadata->comment, _ ("the comment"));
}

static void
set_up (Writer *self, int quality)
{
  struct jpeg_compress_struct *codec = &self->codec;
  const Content *content = &self->pages->content;

  codec->image_width = content->width;
  codec->image_height = content->height;
  codec->input_components = content->bands;
  codec->in_color_space = content->model == MODEL_GREY  ? JCS_GRAYSCALE
                          : content->model == MODEL_RGB ? JCS_RGB
                                                        : JCS_CMYK;
  jpeg_set_defaults (codec);
  jpeg_set_quality (codec, quality, TRUE);
  if (content->model == MODEL_RGB)
    {
      /* A group of blocks may hold eight of luma. */
      codec->comp_info[0].h_samp_factor = MAX (content->packing.chroma[0], 1);
      codec->comp_info[0].v_samp_factor =
          CLAMP (content->packing.chroma[1], 1, 8 / codec->comp_info[0].h_samp_factor);
    }
  if (content_ppi (content, 0) >= 1 && content_ppi (content, 1) >= 1)
    {
      codec->write_JFIF_header = TRUE;
      codec->density_unit = UNIT_INCH;
      codec->X_density = (UINT16) MIN (round (content_ppi (content, 0)), G_MAXUINT16);
      codec->Y_density = (UINT16) MIN (round (content_ppi (content, 1)), G_MAXUINT16);
    }
}

static gboolean
write_pixels (Writer *self, GError **error)
{
  Pages *pages = self->pages;
  const gsize size = content_row_size (&pages->content);
  JSAMPROW pointers[JPEG_BAND];

  for (int i = 0; i < JPEG_BAND; i++)
    pointers[i] = self->rows + i * size;
  while (pages->row < pages->content.height)
    {
      const int count = MIN (JPEG_BAND, pages->content.height - pages->row);

      if (!pages_read (pages, self->rows, size, count, error))
        return FALSE;
      if (pages->content.model == MODEL_CMYK)
        jpeg_invert_inks (self->rows, count * size);
      jpeg_write_scanlines (&self->codec, pointers, count);
    }
  jpeg_finish_compress (&self->codec);
  return TRUE;
}

static gboolean
encode (Writer *self, FILE *file, const Destination *destination, GError **error)
{
  if (setjmp (self->errors.jump))
    return cannot_write (destination->name,
                         ferror (file) ? g_strerror (errno) : self->errors.message, error);
  jpeg_create_compress (&self->codec);
  jpeg_stdio_dest (&self->codec, file);
  set_up (self, destination_quality (destination));
  jpeg_start_compress (&self->codec, TRUE);
  write_metadata (self);
  return write_pixels (self, error);
}

gboolean
jpeg_save (Pages *pages, const char *path, const Destination *destination, GError **error)
{
  g_autoptr (FILE) file = destination_open (destination, path, error);
  g_autofree guint8 *rows = g_malloc_n (JPEG_BAND, content_row_size (&pages->content));
  Writer self = { .pages = pages, .rows = rows };

  self.codec.err = jpeg_std_error (&self.errors.manager);
  self.errors.manager.error_exit = jpeg_give_up;

  const gboolean done = file && encode (&self, file, destination, error)
                        && destination_flush (destination, file, error);

  jpeg_destroy_compress (&self.codec);
  return done;
}
