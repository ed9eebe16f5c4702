/* Reads JPEG, with libjpeg. */
#include "files/codecs/jpeg/attached.h"
#include "files/metadata/photoshop.h"

#include <jerror.h>

/* Some cameras pad the pixels' data by a few bytes. */
#define HARMLESS_BYTES 32
/* Adobe's Ducky segment is this long if it holds only the quality. */
#define BARE_DUCKY 16

typedef struct
{
  Pages pages;
  FILE *file;
  struct jpeg_decompress_struct codec;
  JpegErrors errors;
  gboolean decoding;
  int segments; /* that came before the pixels */
} Reader;

/* The decoder has skipped bytes on its way to a marker. Zeros there are padding, unless they begin well
 * before: then they have replaced data, and have been decoded. */
static gboolean
skipped_padding (const Reader *self, gint64 count)
{
  const gint64 resume = ftello (self->file),
               marker = resume - (gint64) self->codec.src->bytes_in_buffer;
  gint64 data = 0, zeros_before = 0;

  if (fseeko (self->file, marker - count - HARMLESS_BYTES, SEEK_SET) != 0)
    return FALSE;
  for (int i = 0; i < HARMLESS_BYTES; i++)
    zeros_before += getc (self->file) == 0;
  for (gint64 i = 0; i < count; i++)
    data += getc (self->file) != 0;
  return fseeko (self->file, resume, SEEK_SET) == 0 && data <= HARMLESS_BYTES
         && zeros_before < HARMLESS_BYTES;
}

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
              && codec->err->msg_parm.i[0] > HARMLESS_BYTES
              && !skipped_padding (self, codec->err->msg_parm.i[0]))))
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
name_segment (int marker, Blob segment, Context *context)
{
  int length = 0;

  while (length < (int) MIN (segment.size, 40) && g_ascii_isgraph (segment.data[length]))
    length++;
  if (marker == JPEG_COM)
    context_note_loss (context, _ ("the comment"));
  else
    context_note_lossf (context, _ ("the segment APP%d '%.*s'"), marker - JPEG_APP0, length,
                        segment.data);
}

static gboolean
is_structure (Blob segment, const Content *content)
{
  return blob_begins (segment, "JFIF", 5) || blob_begins (segment, "JFXX", 5)
         || (blob_begins (segment, "Adobe", 5) && !blob_begins (segment, "Adobe_", 6))
         || (blob_begins (segment, "Ducky", 5) && segment.size <= BARE_DUCKY)
         || (blob_begins (segment, "ICC_PROFILE", 12) && content->colour.profile.data)
         || blob_is_padding (segment);
}

static void
take_attached (Reader *self, Blob index)
{
  gboolean others;

  self->pages.content.metadata.gain_map =
      attached_read (self->file, index, &others, self->pages.context);
  if (others)
    context_note_loss (self->pages.context, _ ("what was attached to the picture"));
}

/* Comments and Photoshop's resources may continue over several segments. */
static void
take_segments (Reader *self)
{
  Metadata *metadata = &self->pages.content.metadata;
  Context *context = self->pages.context;
  g_autoptr (GString) comment = g_string_new (NULL);
  g_autoptr (GString) resources = g_string_new (NULL);

  for (jpeg_saved_marker_ptr saved = self->codec.marker_list; saved;
       saved = saved->next, self->segments++)
    {
      const Blob segment = { saved->data, saved->data_length };

      if (saved->marker == JPEG_COM)
        g_string_append_printf (comment, "%s%.*s", comment->len ? "\n" : "", (int) segment.size,
                                segment.data);
      else if (blob_begins (segment, PHOTOSHOP_START, sizeof PHOTOSHOP_START))
        g_string_append_len (resources, (const char *) segment.data + sizeof PHOTOSHOP_START,
                             (gssize) (segment.size - sizeof PHOTOSHOP_START));
      else if (blob_begins (segment, INDEX_START, sizeof INDEX_START))
        take_attached (self, blob_from (segment, sizeof INDEX_START));
      else if (!take (&metadata->gain_mark, segment, GAIN_MARK_START, sizeof GAIN_MARK_START,
                      context)
               && !take (&metadata->exif, segment, EXIF_START, sizeof EXIF_START, context)
               && !take (&metadata->xmp, segment, XMP_START, sizeof XMP_START, context)
               && !is_structure (segment, &self->pages.content))
        name_segment (saved->marker, segment, context);
    }
  metadata->comment = context_copy (context, comment->str, comment->len);
  photoshop_read (metadata, (Blob){ (const guint8 *) resources->str, resources->len }, context);
}

/* Damage may show only in that too many bytes are left. What follows the first scan comes too late to
 * be carried along. */
static void
finish (Reader *self)
{
  struct jpeg_decompress_struct *codec = &self->codec;
  int index = 0;

  while (!jpeg_input_complete (codec))
    if (jpeg_consume_input (codec) == JPEG_REACHED_SOS)
      ERREXIT (codec, JERR_EOI_EXPECTED);
  for (jpeg_saved_marker_ptr saved = codec->marker_list; saved; saved = saved->next)
    if (index++ >= self->segments)
      name_segment (saved->marker, (Blob){ saved->data, saved->data_length }, self->pages.context);
  if (fseeko (self->file,
              (gint64) self->pages.content.metadata.gain_map.size
                  - (gint64) codec->src->bytes_in_buffer,
              SEEK_CUR)
      == 0)
    note_rest_of_file (self->pages.context, self->file);
}

/* libjpeg scales the table of ITU-T T.81, whose steps sum to this, by 5000 / quality per cent, and from 50 on
 * by 200 - 2 quality. */
static int
quality_of (const JQUANT_TBL *table)
{
  const double standard_sum = 3688;
  double scale = 0;

  for (int i = 0; table && i < DCTSIZE2; i++)
    scale += 100 * table->quantval[i] / standard_sum;
  return (int) MAX (round (scale > 100 ? 5000 / scale : 100 - scale / 2), 1);
}

static void
describe (Reader *self)
{
  struct jpeg_decompress_struct *codec = &self->codec;
  Content *content = &self->pages.content;
  Context *context = self->pages.context;
  const jpeg_component_info *chroma = &codec->comp_info[codec->num_components > 1];
  JOCTET *profile;
  unsigned size;

  *content = content_of ((int) codec->image_width, (int) codec->image_height, codec->num_components,
                         STORED_U8);
  content->model = codec->out_color_space == JCS_CMYK ? MODEL_CMYK : content->model;
  content->alpha = 0;
  content->packing = (Packing){ TRUE, TRUE,
                                .chroma = { codec->max_h_samp_factor / chroma->h_samp_factor,
                                            codec->max_v_samp_factor / chroma->v_samp_factor },
                                .quality = quality_of (codec->quant_tbl_ptrs[0]) };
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
  take_segments (self);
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
  if (codec->output_scanline == codec->output_height)
    finish (self);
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

  self->codec.err = jpeg_errors_init (&self->errors);
  self->codec.client_data = self;
  pages->reduce = reduce;
  self->errors.manager.emit_message = judge_warning;
  self->file = origin_open (origin, error);
  return self->file && read_header (self, error) ? g_steal_pointer (&pages) : NULL;
}
