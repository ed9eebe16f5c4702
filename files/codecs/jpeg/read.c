/* Reads JPEG, with libjpeg. */
#include "files/codecs/jpeg/jpeg.h"
#include "files/codecs/packing.h"

#include <jerror.h>

/* Some cameras pad the pixels' data by a few bytes. */
#define HARMLESS_BYTES 32

typedef struct
{
  Pages pages;
  FILE *file;
  struct jpeg_decompress_struct codec;
  JpegErrors errors;
  gboolean decoding;
} Reader;

/* libjpeg only warns of damage, and makes up the pixels. The end of a file of one scan may be
 * missing, as it warns again if any pixel is. */
static void
judge_warning (j_common_ptr codec, int level)
{
  const Reader *self = codec->client_data;
  const int code = codec->err->msg_code;
  const gboolean one_scan = !self->codec.arith_code && !self->codec.progressive_mode
                            && self->codec.comps_in_scan == self->codec.num_components;

  if (level < 0
      && (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC
          || (code == JWRN_JPEG_EOF && !one_scan)
          || (code == JWRN_EXTRANEOUS_DATA && self->decoding
              && codec->err->msg_parm.i[0] > HARMLESS_BYTES)))
    jpeg_give_up (codec);
}

static gboolean
fail (const Reader *self, GError **error)
{
  g_autofree char *cause = g_strdup_printf (_ ("the file is damaged (%s)"), self->errors.message);

  return cannot_read (self->pages.name, self->decoding ? cause : self->errors.message, error);
}

static gboolean
take (Blob *wanted, Blob segment, const char *start, gsize size, Context *context)
{
  if (wanted->data || !blob_begins (segment, start, size))
    return FALSE;
  *wanted = context_copy (context, segment.data + size, segment.size - size);
  return TRUE;
}

static void
take_segment (Metadata *metadata, int marker, Blob segment, Context *context)
{
  static const char *const known[] = { "JFIF", "JFXX", "ICC_PROFILE", "Adobe", "Ducky" };
  Blob resources = { 0 };

  if (marker == JPEG_COM)
    {
      const char *before = (const char *) metadata->comment.data;
      g_autofree char *text = g_strdup_printf ("%s%s%.*s", before ? before : "", before ? "\n" : "",
                                               (int) segment.size, segment.data);

      metadata->comment = context_copy (context, text, strlen (text));
    }
  else if (take (&resources, segment, PHOTOSHOP_START, sizeof PHOTOSHOP_START, context))
    metadata->iptc = metadata->iptc.data ? metadata->iptc : iptc_unwrap (resources, context);
  else if (blob_begins (segment, "MPF", 4))
    context_note_loss (context, _ ("what was attached to the picture"));
  else if (!take (&metadata->exif, segment, EXIF_START, sizeof EXIF_START, context)
           && !take (&metadata->xmp, segment, XMP_START, sizeof XMP_START, context))
    {
      for (int i = 0; i < RSP_COUNT (known); i++)
        if (blob_begins (segment, known[i], strlen (known[i])))
          return;
      context_note_loss (context, _ ("a program's own data"));
    }
}

static void
describe (Reader *self)
{
  struct jpeg_decompress_struct *codec = &self->codec;
  Content *content = &self->pages.content;
  Context *context = self->pages.context;
  JOCTET *profile;
  unsigned size;

  *content = content_of ((int) codec->image_width, (int) codec->image_height, codec->num_components,
                         STORED_U8);
  content->model = codec->out_color_space == JCS_CMYK ? MODEL_CMYK : content->model;
  content->alpha = 0;
  content->packing =
      (Packing){ TRUE, TRUE,
                 .subsampled = codec->max_h_samp_factor * codec->max_v_samp_factor > 1 };
  if (codec->saw_JFIF_marker && codec->density_unit <= UNIT_CENTIMETRE)
    {
      content->unit = codec->density_unit;
      content->resolution[0] = codec->X_density;
      content->resolution[1] = codec->Y_density;
    }
  if (jpeg_read_icc_profile (codec, &profile, &size))
    {
      content->colour.profile = context_copy (context, profile, size);
      free (profile);
    }
  for (jpeg_saved_marker_ptr saved = codec->marker_list; saved; saved = saved->next)
    take_segment (&content->metadata, saved->marker, (Blob){ saved->data, saved->data_length },
                  context);
}

static void
decode (Reader *self, guint8 *rows, gsize stride, int count)
{
  struct jpeg_decompress_struct *codec = &self->codec;

  if (!self->decoding)
    {
      self->decoding = TRUE;
      jpeg_start_decompress (codec);
    }
  for (int y = 0; y < count;)
    {
      JSAMPROW pointers[JPEG_BAND];
      const int wanted = MIN (JPEG_BAND, count - y);

      for (int i = 0; i < wanted; i++)
        pointers[i] = rows + (y + i) * stride;
      y += (int) jpeg_read_scanlines (codec, pointers, wanted);
    }
  for (int y = 0; codec->out_color_space == JCS_CMYK && y < count; y++)
    jpeg_invert_inks (rows + y * stride, content_row_size (&self->pages.content));
  /* Damage may show only in that too many bytes are left. */
  if (codec->output_scanline == codec->output_height)
    jpeg_finish_decompress (codec);
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  Reader *self = (Reader *) pages;

  if (setjmp (self->errors.jump))
    return fail (self, error);
  decode (self, rows, stride, count);
  return TRUE;
}

static gboolean
read_header (Reader *self, GError **error)
{
  if (setjmp (self->errors.jump))
    return fail (self, error);
  jpeg_create_decompress (&self->codec);
  jpeg_stdio_src (&self->codec, self->file);
  jpeg_save_markers (&self->codec, JPEG_COM, G_MAXUINT16);
  for (int i = 0; i < 16; i++)
    jpeg_save_markers (&self->codec, JPEG_APP0 + i, G_MAXUINT16);
  jpeg_read_header (&self->codec, TRUE);
  describe (self);
  return TRUE;
}

static void
reduce (Pages *pages, int factor)
{
  Content *content = &pages->content;
  const RspMatrix smaller = rsp_matrix_scale (1.0 / factor, 1.0 / factor);

  ((Reader *) pages)->codec.scale_num = 1;
  ((Reader *) pages)->codec.scale_denom = factor;
  content_move (content, &smaller, content->width / factor, content->height / factor);
  content->reduced = factor;
}

static void
clear (Pages *pages)
{
  jpeg_destroy_decompress (&((Reader *) pages)->codec);
  g_clear_pointer (&((Reader *) pages)->file, fclose);
}

Pages *
jpeg_open (const Origin *origin, GError **error)
{
  static const PagesClass class = { NULL, read_rows, clear };
  g_autoptr (Pages) pages = pages_new (&class, sizeof (Reader), origin->name, origin->context);
  Reader *self = (Reader *) pages;

  self->codec.err = jpeg_std_error (&self->errors.manager);
  self->codec.client_data = self;
  pages->reduce = reduce;
  self->errors.manager.error_exit = jpeg_give_up;
  self->errors.manager.emit_message = judge_warning;
  self->file = origin_open (origin, error);
  return self->file && read_header (self, error) ? g_steal_pointer (&pages) : NULL;
}
