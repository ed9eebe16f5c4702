/* What the tags of a TIFF's directory say about its page. */
#include "files/codecs/packing.h"
#include "files/codecs/tiff/tiff.h"
#include "files/metadata/description.h"
#include "files/metadata/geo.h"

#define TAG_IMAGEJ_DATA 50839
#define TAG_RPC 50844

static int
short_of (TIFF *tiff, int tag)
{
  guint16 value = 0;

  TIFFGetFieldDefaulted (tiff, tag, &value);
  return value;
}

static int
side_of (TIFF *tiff, int tag)
{
  guint32 value = 0;

  TIFFGetField (tiff, tag, &value);
  return (int) MIN (value, G_MAXINT);
}

static gboolean
find_type (int format, int bits, Stored *type)
{
  if (format == SAMPLEFORMAT_IEEEFP && (bits == 16 || bits == 32 || bits == 64))
    *type = bits == 64 ? STORED_DOUBLE : STORED_FLOAT;
  else if (format == SAMPLEFORMAT_INT && (bits == 8 || bits == 16 || bits == 32))
    *type = bits == 8 ? STORED_S8 : bits == 16 ? STORED_S16 : STORED_S32;
  else if ((format == SAMPLEFORMAT_UINT || format == SAMPLEFORMAT_VOID)
           && ((bits >= 1 && bits <= 16) || bits == 32))
    *type = bits <= 8 ? STORED_U8 : bits <= 16 ? STORED_U16 : STORED_U32;
  else
    return FALSE;
  return TRUE;
}

/* Old programs did not scale their colours to 16 bits. */
static const char *
find_palette (TIFF *tiff, Content *content, const TiffSamples *samples, Context *context)
{
  guint16 *maps[3];
  guint8 entries[256][4];
  gboolean scaled = FALSE;

  if (content->type != STORED_U8
      || !TIFFGetField (tiff, TIFFTAG_COLORMAP, &maps[0], &maps[1], &maps[2]))
    return _ ("its palette has more than 256 colours");
  for (int i = 0; i < 3 << samples->bits; i++)
    scaled |= maps[i % 3][i / 3] > G_MAXUINT8;
  for (int i = 0; i < 4 << samples->bits; i++)
    entries[i / 4][i % 4] = i % 4 == 3 ? G_MAXUINT8 : (guint8) (maps[i % 4][i / 4] >> 8 * scaled);
  content->packing.palette = context_copy (context, entries, (gsize) 4 << samples->bits);
  content->packing.bits = 0;
  content->bands += 2;
  return NULL;
}

static const char *
find_model (TIFF *tiff, Content *content, TiffSamples *samples, Context *context)
{
  content->model = MODEL_RGB;
  switch (samples->photometric)
    {
    case PHOTOMETRIC_MINISWHITE:
    case PHOTOMETRIC_MINISBLACK:
      content->model = MODEL_GREY;
      return NULL;
    case PHOTOMETRIC_RGB:
      return NULL;
    case PHOTOMETRIC_PALETTE:
      return find_palette (tiff, content, samples, context);
    case PHOTOMETRIC_SEPARATED:
      content->model = MODEL_CMYK;
      return short_of (tiff, TIFFTAG_INKSET) == INKSET_CMYK ? NULL : _ ("its inks are not CMYK");
    case PHOTOMETRIC_YCBCR:
      content->packing.subsampled = TRUE;
      samples->as_rgba = content->packing.tiff_scheme != COMPRESSION_JPEG || samples->planar;
      if (!samples->as_rgba)
        TIFFSetField (tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
      return samples->bits == 8 && samples->samples == 3
                 ? NULL
                 : _ ("it is YCbCr of another kind than three samples of 8 bits");
    case PHOTOMETRIC_CIELAB:
    case PHOTOMETRIC_ICCLAB:
    case PHOTOMETRIC_ITULAB:
      return _ ("it is in Lab; convert it to RGB first");
    default:
      return _ ("it holds LogLuv, a camera's raw data or a mask; convert it to RGB first");
    }
}

static void
find_alpha (TIFF *tiff, Content *content, TiffSamples *samples)
{
  guint16 count = 0, *kinds = NULL;

  TIFFGetField (tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds);
  for (int i = count - 1; i >= 0; i--)
    if (kinds[i] != EXTRASAMPLE_UNSPECIFIED && content->bands - count + i >= (int) content->model)
      {
        content->alpha = content->bands - count + i;
        samples->premultiplied = kinds[i] == EXTRASAMPLE_ASSOCALPHA;
      }
}

static Blob
bytes_of (TIFF *tiff, int tag, Context *context)
{
  guint32 size = 0;
  void *data = NULL;

  return TIFFGetField (tiff, tag, &size, &data) ? context_copy (context, data, size) : (Blob){ 0 };
}

static void
find_metadata (TIFF *tiff, Content *content, Context *context)
{
  Metadata *metadata = &content->metadata;
  Tag description = { TIFFTAG_IMAGEDESCRIPTION, .type = TIFF_ASCII };
  Tag no_data = { TAG_NO_DATA, .type = TIFF_ASCII }, geo[G_N_ELEMENTS (geo_tags)];

  content->colour.profile = bytes_of (tiff, TIFFTAG_ICCPROFILE, context);
  metadata->xmp = bytes_of (tiff, TIFFTAG_XMLPACKET, context);
  metadata->iptc = iptc_unwrap (bytes_of (tiff, TIFFTAG_PHOTOSHOP, context), context);
  if (!metadata->iptc.data)
    metadata->iptc = bytes_of (tiff, TIFFTAG_RICHTIFFIPTC, context);
  if (tiff_get_tag (tiff, &description, context))
    *(description_dialect (description.value) ? &metadata->description : &metadata->comment) =
        description.value;
  for (int i = 0; i < RSP_COUNT (geo_tags); i++)
    {
      geo[metadata->geo_count] = geo_tags[i];
      metadata->geo_count += tiff_get_tag (tiff, &geo[metadata->geo_count], context);
    }
  metadata->geo =
      (const Tag *) context_copy (context, geo, metadata->geo_count * sizeof (Tag)).data;
  content->has_no_data = tiff_get_tag (tiff, &no_data, context) && !content->alpha;
  if (content->has_no_data)
    content->no_data = g_ascii_strtod ((const char *) no_data.value.data, NULL);
  if (content->type == STORED_FLOAT)
    content->no_data = (float) content->no_data;
  if (tiff_get_tag (tiff, &(Tag){ TAG_IMAGEJ_DATA, .type = TIFF_BYTE }, context))
    context_note_loss (context, _ ("ImageJ's labels, colour tables and overlays"));
  if (tiff_get_tag (tiff, &(Tag){ TAG_RPC, .type = TIFF_DOUBLE }, context))
    context_note_loss (context, _ ("the satellite's camera model"));
}

static void
find_resolution (TIFF *tiff, Content *content)
{
  const int unit = short_of (tiff, TIFFTAG_RESOLUTIONUNIT);
  float x, y;

  if (!TIFFGetField (tiff, TIFFTAG_XRESOLUTION, &x)
      || !TIFFGetField (tiff, TIFFTAG_YRESOLUTION, &y))
    return;
  content->resolution[0] = x;
  content->resolution[1] = y;
  content->unit = unit == RESUNIT_NONE         ? UNIT_NONE
                  : unit == RESUNIT_CENTIMETER ? UNIT_CENTIMETRE
                                               : UNIT_INCH;
}

const char *
tiff_describe (TIFF *tiff, Content *content, TiffSamples *samples, Context *context)
{
  const int scheme = short_of (tiff, TIFFTAG_COMPRESSION);

  *samples =
      (TiffSamples){ short_of (tiff, TIFFTAG_BITSPERSAMPLE),
                     short_of (tiff, TIFFTAG_SAMPLESPERPIXEL), short_of (tiff, TIFFTAG_PHOTOMETRIC),
                     .planar = short_of (tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE };
  *content = content_of (side_of (tiff, TIFFTAG_IMAGEWIDTH), side_of (tiff, TIFFTAG_IMAGELENGTH),
                         samples->samples, STORED_U8);
  content->alpha = 0;
  content->orientation = short_of (tiff, TIFFTAG_ORIENTATION);
  content->packing =
      (Packing){ scheme != COMPRESSION_NONE,
                 scheme == COMPRESSION_JPEG || scheme == COMPRESSION_OJPEG, .tiff_scheme = scheme };
  if (tiff_scheme_predicts (scheme))
    content->packing.tiff_predictor = short_of (tiff, TIFFTAG_PREDICTOR);
  if (!TIFFIsCODECConfigured ((guint16) scheme))
    return _ ("this libtiff has no decoder for its compression");
  if (!find_type (short_of (tiff, TIFFTAG_SAMPLEFORMAT), samples->bits, &content->type))
    return _ ("its samples are complex, or are integers or floats of an unusual size");
  if (samples->bits < 8 * stored_size (content->type))
    content->packing.bits = samples->bits;

  const char *cause = find_model (tiff, content, samples, context);

  if (cause || content->bands < (int) content->model)
    return cause ? cause : _ ("the file is damaged");
  find_alpha (tiff, content, samples);
  find_resolution (tiff, content);
  find_metadata (tiff, content, context);
  return NULL;
}
