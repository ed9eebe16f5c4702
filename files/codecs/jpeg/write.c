/* Writes JPEG, with libjpeg. */
#include "files/codecs/jpeg/attached.h"
#include "files/codecs/jpeg/gain-map.h"
#include "files/codecs/jpeg/turn.h"
#include "files/metadata/photoshop.h"

#define LONGEST_SEGMENT 65533
#define START(text) ((Blob){ (const guint8 *) (text), sizeof (text) })

typedef struct
{
  struct jpeg_compress_struct codec;
  JpegErrors errors;
  Pages *pages;
  guint8 *rows;
  Blob gain_map;
  struct jpeg_decompress_struct origin; /* if the pixels are still those of a JPEG */
  FILE *origin_file;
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
  write_segment (self, JPEG_APP0 + 1, START (XMP_START),
                 self->gain_map.data
                     ? attached_announce (metadata->xmp, self->gain_map, self->pages->context)
                     : metadata->xmp,
                 "XMP");
  if (content->colour.profile.data)
    jpeg_write_icc_profile (&self->codec, content->colour.profile.data,
                            (unsigned) content->colour.profile.size);
  for (Blob rest = photoshop_pack (metadata, self->pages->context); rest.size;
       rest = blob_from (rest, most))
    write_segment (self, JPEG_APP0 + 13, START (PHOTOSHOP_START),
                   (Blob){ rest.data, MIN (rest.size, most) }, "IPTC");
  write_segment (self, JPEG_COM, (Blob){ 0 }, metadata->comment, _ ("the comment"));
  if (!self->gain_map.data)
    return;
  write_segment (self, JPEG_APP0 + 2, START (GAIN_MARK_START), metadata->gain_mark,
                 _ ("the HDR gain map"));
  write_segment (self, JPEG_APP0 + 2, START (INDEX_START), attached_index (self->pages->context),
                 _ ("the HDR gain map"));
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
}

static void
set_resolution (Writer *self)
{
  struct jpeg_compress_struct *codec = &self->codec;
  const Content *content = &self->pages->content;

  codec->density_unit = UNIT_NONE;
  codec->X_density = codec->Y_density = 1;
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
can_keep_blocks (Writer *self, const Destination *destination, RspMatrix *turn)
{
  const Content *content = &self->pages->content;

  if (!content->origin || !content->packing.quality
      || !destination_takes_packing (destination, &content->packing)
      || !content_is_only_turned (content, turn)
      || !(self->origin_file = g_fopen (content->origin, "rb")))
    return FALSE;
  jpeg_create_decompress (&self->origin);
  jpeg_stdio_src (&self->origin, self->origin_file);
  jpeg_read_header (&self->origin, TRUE);
  return jpeg_can_turn (&self->origin, turn);
}

/* The pixels are read all the same, since that is how damage is found. */
static gboolean
write_blocks (Writer *self, const RspMatrix *turn, GError **error)
{
  if (!pages_pass_over (self->pages, error))
    return FALSE;

  jvirt_barray_ptr *blocks = jpeg_turn (&self->origin, &self->codec, turn);

  self->codec.optimize_coding = TRUE;
  set_resolution (self);
  jpeg_write_coefficients (&self->codec, blocks);
  write_metadata (self);
  jpeg_finish_compress (&self->codec);
  return TRUE;
}

static gboolean
encode (Writer *self, FILE *file, const Destination *destination, GError **error)
{
  RspMatrix turn;

  if (setjmp (self->errors.jump))
    return cannot_write (destination->name,
                         ferror (file) ? g_strerror (errno) : self->errors.message, error);
  jpeg_create_compress (&self->codec);
  jpeg_stdio_dest (&self->codec, file);
  if (can_keep_blocks (self, destination, &turn))
    return write_blocks (self, &turn, error);
  set_up (self, destination_quality (destination));
  set_resolution (self);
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

  self.codec.err = self.origin.err = jpeg_errors_init (&self.errors);
  if (pages->content.metadata.gain_map.data)
    {
      self.gain_map = gain_map_follow (&pages->content, pages->context);
      if (!self.gain_map.data)
        context_note_loss (pages->context, _ ("the HDR gain map"));
    }

  const gboolean encoded = file && encode (&self, file, destination, error);

  if (encoded && self.gain_map.data)
    attached_append (file, self.gain_map);
  jpeg_destroy_compress (&self.codec);
  jpeg_destroy_decompress (&self.origin);
  g_clear_pointer (&self.origin_file, fclose);
  return encoded && destination_flush (destination, file, error);
}
