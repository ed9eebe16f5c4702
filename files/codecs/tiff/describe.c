/* Describes a TIFF's page. */
#include "files/codecs/tiff/describe.h"

#include "files/metadata/colour.h"
#include "files/metadata/photoshop.h"
#include "files/metadata/science/description.h"
#include "files/metadata/science/gdal.h"
#include "files/metadata/science/geo.h"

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

/* 16-bit RGB for each index. Old programs did not scale their colours to 16 bits. */
static Blob
read_colour_map (TIFF *tiff, int bits, Context *context)
{
  guint16 *maps[3];
  gboolean scaled = FALSE;

  if (bits > 16 || !TIFFGetField (tiff, TIFFTAG_COLORMAP, &maps[0], &maps[1], &maps[2]))
    return (Blob){ 0 };

  const int count = 3 << bits;
  guint16 *entries = context_keep (context, g_new (guint16, count));

  for (int i = 0; i < count; i++)
    scaled |= maps[i % 3][i / 3] > G_MAXUINT8;
  for (int i = 0; i < count; i++)
    entries[i] = maps[i % 3][i / 3] * (scaled ? 1 : 257);
  return (Blob){ (const guint8 *) entries, count * sizeof *entries };
}

/* On a map, an index names a class. For ImageJ it is a measurement, which the palette only shows. */
static const char *
find_palette (TIFF *tiff, Content *content, TiffSamples *samples, Context *context)
{
  const Metadata *metadata = &content->metadata;
  const Blob map = read_colour_map (tiff, samples->bits, context);
  const guint16 *entries = (const guint16 *) map.data;
  gboolean fine = FALSE;

  if (!entries || content->type > STORED_U16)
    return _ ("its palette is missing, or has more than 65,536 colours");
  content->is_classes = samples->samples == 1 && (metadata->geo_count || content->has_no_data);
  if (content->is_classes || (samples->samples == 1 && description_is_calibrated (samples->stack)))
    {
      content->model = MODEL_GREY;
      content->colour_map = map;
      return NULL;
    }
  for (int i = 0; i < 3 << samples->bits; i++)
    fine |= entries[i] % 257 != 0;
  content->type = fine && samples->bits > 8 ? STORED_U16 : STORED_U8;
  content->packing.palette =
      samples->bits <= 8 ? colour_map_as_palette (map, -1, context) : (Blob){ 0 };
  content->packing.bits = 0;
  content->bands += 2;
  samples->palette = map;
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
      content->packing.chroma[0] = content->packing.chroma[1] = 2;
      samples->as_rgba = content->packing.tiff_scheme != COMPRESSION_JPEG || samples->planar;
      if (!samples->as_rgba)
        TIFFSetField (tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
      samples->declined = samples->bits != 8 || samples->samples != 3;
      return samples->declined ? _ ("it is YCbCr of another kind than three samples of 8 bits")
                               : NULL;
    case PHOTOMETRIC_LOGLUV:
      samples->declined = TRUE;
      return _ ("it holds LogLuv; convert it to RGB first");
    case PHOTOMETRIC_CIELAB:
    case PHOTOMETRIC_ICCLAB:
    case PHOTOMETRIC_ITULAB:
      samples->declined = samples->photometric == PHOTOMETRIC_CIELAB;
      return _ ("it is in Lab; convert it to RGB first");
    default:
      return _ ("its photometric interpretation is not known; convert it to RGB first");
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
  photoshop_read (metadata, bytes_of (tiff, TIFFTAG_PHOTOSHOP, context), context);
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
  content->has_no_data = tiff_get_tag (tiff, &no_data, context);
  if (content->has_no_data)
    content->no_data = g_ascii_strtod ((const char *) no_data.value.data, NULL);
}

/* Many programs write the primaries of sRGB, and mean no more than that. */
static void
find_primaries (TIFF *tiff, Content *content, Context *context)
{
  float *white, *xy;

  if (content->model != MODEL_RGB || !TIFFGetField (tiff, TIFFTAG_PRIMARYCHROMATICITIES, &xy)
      || !TIFFGetField (tiff, TIFFTAG_WHITEPOINT, &white)
      || !(fabs (xy[0] - 0.64) + fabs (xy[2] - 0.3) > 0.002))
    return;
  colour_state_gamma (
      content,
      &(Primaries){
          { { white[0], white[1] }, { xy[0], xy[1] }, { xy[2], xy[3] }, { xy[4], xy[5] } } },
      stored_is_float (content->type) ? 1 : 0, context);
}

/* One band with a place on the ground or a value for missing samples is no photograph, though it may be
 * a scanned map of black and white. */
static void
find_meaning (Content *content, TiffSamples *samples, Context *context)
{
  const Metadata *metadata = &content->metadata;
  const gboolean calibrated = description_dialect (samples->stack) == DIALECT_IMAGEJ
                              && strstr ((const char *) samples->stack.data, "\ncf=");

  content->is_data = content->colour_map.data || calibrated || gdal_scales_values (metadata)
                     || (content->model == MODEL_GREY
                         && (content->has_no_data || (metadata->geo_count && samples->bits > 1)));
  if (samples->photometric == PHOTOMETRIC_MINISWHITE)
    *(content_is_measured (content) || stored_is_float (content->type) ? &content->white_is_zero
                                                                       : &samples->inverted) = TRUE;
  if (content->has_no_data && (content->alpha || samples->palette.data))
    {
      context_note_loss (context, _ ("the no-data value"));
      content->has_no_data = FALSE;
    }
  if (!content->alpha && !samples->palette.data && !content->packing.bits)
    content->no_data_pixel = gdal_no_data_pixel (content, context);
  if (content->type == STORED_FLOAT)
    content->no_data = (float) content->no_data;
  else if (content->packing.bits)
    content->no_data =
        rint (content->no_data * stored_top (content->type) / content_stored_top (content));
}

/* Without the tag, a fax has white at zero, as faxes do. */
static int
find_photometric (TIFF *tiff, int scheme)
{
  guint16 photometric;

  if (TIFFGetField (tiff, TIFFTAG_PHOTOMETRIC, &photometric))
    return photometric;
  if (scheme >= COMPRESSION_CCITTRLE && scheme <= COMPRESSION_CCITTFAX4)
    return PHOTOMETRIC_MINISWHITE;
  if (short_of (tiff, TIFFTAG_SAMPLESPERPIXEL) >= 3)
    return PHOTOMETRIC_RGB;
  return TIFFGetField (tiff, TIFFTAG_COLORMAP, &(guint16 *){ NULL }, &(guint16 *){ NULL },
                       &(guint16 *){ NULL })
             ? PHOTOMETRIC_PALETTE
             : PHOTOMETRIC_MINISBLACK;
}

static const char *
find_samples (TIFF *tiff, Content *content, TiffSamples *samples, Context *context)
{
  if (!TIFFIsCODECConfigured ((guint16) content->packing.tiff_scheme))
    {
      samples->declined = TRUE;
      return _ ("this libtiff has no decoder for its compression");
    }
  if (samples->photometric != PHOTOMETRIC_LOGLUV
      && !find_type (short_of (tiff, TIFFTAG_SAMPLEFORMAT), samples->bits, &content->type))
    return _ ("its samples are complex, or are integers or floats of an unusual size");
  if (samples->bits < 8 * stored_size (content->type))
    content->packing.bits = samples->bits;

  const char *cause = find_model (tiff, content, samples, context);

  return !cause && content->bands < (int) content->model ? _ ("the file is damaged") : cause;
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
tiff_describe (TIFF *tiff, Blob stack, Content *content, TiffSamples *samples, Context *context)
{
  const int scheme = short_of (tiff, TIFFTAG_COMPRESSION);

  *samples =
      (TiffSamples){ short_of (tiff, TIFFTAG_BITSPERSAMPLE),
                     short_of (tiff, TIFFTAG_SAMPLESPERPIXEL), find_photometric (tiff, scheme),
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
  find_resolution (tiff, content);
  find_metadata (tiff, content, context);
  samples->stack = stack.data ? stack : content->metadata.description;

  const char *cause = find_samples (tiff, content, samples, context);

  if (cause)
    return cause;
  if (samples->photometric != PHOTOMETRIC_PALETTE
      && read_colour_map (tiff, samples->bits, context).data)
    context_note_loss (context, _ ("the colour table"));
  find_alpha (tiff, content, samples);
  find_primaries (tiff, content, context);
  find_meaning (content, samples, context);
  return NULL;
}
