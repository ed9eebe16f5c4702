/* Decides what becomes of a page in a format. convert.c does it to the pixels. */
#include "files/steps/adapt.h"

#include "files/metadata/colour.h"
#include "files/metadata/follow.h"
#include "files/steps/convert.h"

#define TAG_SOFTWARE 305

typedef struct
{
  Pages pages;
  const Destination *destination;
  Conversion *conversion; /* NULL if the pixels stay as they are */
  guint8 *row;
} Adapted;

static gboolean
supports (const Adapted *self, Features wanted)
{
  return format_supports (&self->destination->format, wanted);
}

static gboolean
refuse (const Adapted *self, const char *cause, GError **error)
{
  return cannot_write (self->destination->name, cause, error);
}

static void
drop (const Adapted *self, const char *what)
{
  context_note_loss (self->pages.context, what);
}

/* Data keep their numbers if the new type can hold them. Otherwise their steps grow, and the metadata
 * say by how much. */
static void
adapt_steps (const Adapted *self, const Content *from, Content *content)
{
  const double top = content_stored_top (from), new_top = stored_top (content->type);

  /* Samples of up to 8 bits are packed as they were, so that viewers show them as before. */
  if (content->type != from->type || from->packing.bits > 8 || !supports (self, SUPPORTS_TIFF_TAGS))
    content->packing.bits = 0;
  if (!stored_is_float (content->type) && top > new_top)
    content->coarsened = top / new_top;
  if (content->packing.bits == 0 && !stored_is_float (from->type))
    content->no_data =
        rint (from->no_data * top / stored_top (from->type) / MAX (content->coarsened, 1));
}

static const double *
converted_pixel (const Adapted *self, const Content *from, const Content *content)
{
  double *values = context_keep (self->pages.context, g_new (double, from->bands));
  const double factor = content_is_measured (from)
                            ? 1 / MAX (content->coarsened, 1)
                            : stored_top (content->type) / stored_top (from->type);
  guint8 sample[sizeof (double)];

  for (int band = 0; band < from->bands; band++)
    {
      sample_set (content->type, sample, from->no_data_pixel[band] * factor);
      values[band] = sample_get (content->type, sample);
    }
  return values;
}

static gboolean
adapt_type (const Adapted *self, const Content *from, Content *content, GError **error)
{
  const int depth = self->destination->depth;
  const Stored own = content->type;
  const gboolean floats = stored_is_float (own) || stored_is_measure (own);

  if (depth != DEPTH_OF_SOURCE)
    content->type = (Stored) depth;
  else if (supports (self, SUPPORTS_MEASURES))
    content->type = own;
  else if (supports (self, SUPPORTS_ONLY_FLOAT) || (floats && supports (self, SUPPORTS_FLOAT)))
    content->type = STORED_FLOAT;
  else if (own != STORED_U8)
    content->type = supports (self, SUPPORTS_16_BITS) ? STORED_U16 : STORED_U8;

  if (floats && content_is_measured (from) && content->type != own && content->type != STORED_FLOAT)
    return refuse (
        self,
        _ ("signed and 32-bit samples, and floats that are measurements, need a format such as TIFF, and their own depth or float"),
        error);
  if (content->is_classes && stored_size (content->type) < stored_size (own)
      && !content->colour_map.data)
    return refuse (self, _ ("its classes need their own depth"), error);
  if (depth == DEPTH_OF_SOURCE && stored_size (content->type) < stored_size (own))
    drop (self, floats && content->type != STORED_FLOAT
                    ? _ ("the range and the precision of floats")
                    : _ ("some of the samples' precision"));
  if (content->type != own || depth != DEPTH_OF_SOURCE)
    content->packing.maximum = 0;
  if (content->is_data)
    adapt_steps (self, from, content);
  else if (content->type != own || depth != DEPTH_OF_SOURCE
           || (self->destination->format.codec == CODEC_TIFF && !from->packing.tiff_scheme
               && own != STORED_U8))
    content->packing.bits = 0;
  if (from->no_data_pixel && content->type != own)
    content->no_data_pixel = converted_pixel (self, from, content);
  if (content->type != own && !content_is_measured (from))
    content->no_data = floats || stored_is_float (content->type)
                           ? NAN
                           : rint (from->no_data * stored_top (content->type) / stored_top (own));
  return TRUE;
}

/* Only TIFF can say how numbers are to be shown. Elsewhere a picture is shown so, and data stay data. */
static void
adapt_showing (const Adapted *self, const Content *from, Content *content)
{
  const gboolean tagged = supports (self, SUPPORTS_TIFF_TAGS) && content->type == from->type;

  if (content->white_is_zero && !tagged
      && !(content_is_measured (from) && supports (self, SUPPORTS_TIFF_TAGS)))
    {
      if (content_is_measured (from))
        drop (self, _ ("that zero is shown as white"));
      content->white_is_zero = FALSE;
    }
  if (!content->colour_map.data || tagged)
    return;
  if (supports (self, SUPPORTS_MEASURES))
    {
      drop (self, _ ("the colour table"));
      content->colour_map = (Blob){ 0 };
      return;
    }
  drop (self, _ ("the numbers, which become the colours of their table"));
  content_show_colours (content);
}

static gboolean
adapt_bands (const Adapted *self, Content *content, GError **error)
{
  const gboolean keeps_others = supports (self, SUPPORTS_BANDS);
  const int others = content_independent_bands (content);

  if (others && !keeps_others && content->model == MODEL_GREY)
    return refuse (self, _ ("independent bands need a format such as TIFF"), error);
  if (content->model == MODEL_CMYK && !supports (self, SUPPORTS_CMYK)
      && !content->colour.profile.data)
    return refuse (self, _ ("CMYK without a profile needs JPEG or TIFF"), error);
  if (keeps_others && (content->model != MODEL_CMYK || supports (self, SUPPORTS_CMYK)))
    return TRUE;

  const gboolean alpha = content->alpha && supports (self, SUPPORTS_ALPHA);
  /* libvips has no way to say that floats are grey and linear. */
  const gboolean grey =
      supports (self, SUPPORTS_GREY)
      && !(content->type == STORED_FLOAT && self->destination->format.codec == CODEC_VIPS);

  if (others)
    drop (self, _ ("the bands that are not colours"));
  if (content->alpha && !alpha)
    drop (self, _ ("transparency, which is laid over white"));
  if (content->model != MODEL_GREY && !supports (self, SUPPORTS_RGB))
    {
      drop (self, _ ("colour"));
      content->model = MODEL_GREY;
    }
  else if (content->model == MODEL_CMYK && !supports (self, SUPPORTS_CMYK))
    {
      drop (self, _ ("the four inks, which are converted to sRGB"));
      content->model = MODEL_RGB;
    }
  else if (content->model == MODEL_GREY && !grey)
    content->model = MODEL_RGB;
  content->alpha = alpha ? (int) content->model : 0;
  content->bands = (int) content->model + alpha;
  return TRUE;
}

static gboolean
adapt_colour (const Adapted *self, const Content *from, Content *content, GError **error)
{
  Colour *colour = &content->colour;

  if (colour->converted || (supports (self, SUPPORTS_PNG_CHUNKS) && content->model == from->model))
    return TRUE;
  if (colour_is_high_range (colour))
    return refuse (self, _ ("an HDR picture with the PQ or HLG curve needs PNG"), error);
  if (colour->cicp[0] && !colour->profile.data)
    drop (self, _ ("a colour tag that no profile can state"));
  *colour = (Colour){ .profile = colour->profile };
  if (!colour->profile.data)
    return TRUE;
  if (!supports (self, SUPPORTS_PROFILE))
    {
      drop (self, _ ("the colour profile, from which the pixels are converted to sRGB"));
      colour->profile = (Blob){ 0 };
    }
  else if (from->model != content->model)
    colour->profile = from->model == MODEL_GREY
                          ? colour_grey_as_rgb (colour->profile, self->pages.context)
                          : (Blob){ 0 };
  return TRUE;
}

gboolean
adapt_keeps_colours (const Content *content, const Destination *destination)
{
  const Blob own = content->colour.profile, wanted = destination->profile;

  if (!destination->converts)
    return TRUE;
  if (wanted.data)
    return own.size == wanted.size && blob_begins (own, (const char *) wanted.data, wanted.size);
  return content->model != MODEL_CMYK && !colour_is_high_range (&content->colour)
         && (!own.data || colour_is_srgb (content));
}

/* It comes before the bands are fitted to the format. */
static gboolean
adapt_to_profile (const Adapted *self, Content *content, GError **error)
{
  const Blob profile = self->destination->profile;
  const Model model = profile.data ? colour_model_of (profile) : MIN (content->model, MODEL_RGB);

  content->colour.converted = FALSE;
  if (adapt_keeps_colours (content, self->destination))
    return TRUE;
  if (colour_is_high_range (&content->colour))
    return refuse (self, _ ("no profile can state the PQ or HLG curve, so it cannot be converted"),
                   error);
  if (content_is_measured (content) || content_independent_bands (content) || content->has_no_data
      || content->no_data_pixel)
    return refuse (self, _ ("its samples are data, which no profile can convert"), error);
  if (content->model == MODEL_CMYK && !content->colour.profile.data)
    return refuse (self, _ ("CMYK without a profile cannot be converted"), error);
  if (profile.data
      && !supports (self, SUPPORTS_PROFILE
                              | (model == MODEL_GREY  ? SUPPORTS_GREY
                                 : model == MODEL_RGB ? SUPPORTS_RGB
                                                      : SUPPORTS_CMYK)))
    return refuse (self, _ ("its format cannot hold that profile"), error);
  content->colour = (Colour){ profile, .converted = TRUE };
  content->model = model;
  content->bands = (int) model + (content->alpha != 0);
  content->alpha = content->alpha ? (int) model : 0;
  return TRUE;
}

static void
adapt_packing (const Adapted *self, const Content *from, Content *content)
{
  Packing *packing = &content->packing;
  const Destination *destination = self->destination;

  if (!supports (self, SUPPORTS_LOSSY) || !supports (self, SUPPORTS_LOSSLESS))
    packing->lossy = supports (self, SUPPORTS_LOSSY);
  else if (destination->format.codec == CODEC_TIFF)
    /* A TIFF is lossy only if it was. */
    packing->lossy &= packing->tiff_scheme != 0 && content->type == STORED_U8 && !content->alpha;
  else
    packing->lossy |= destination->quality != 0;
  if (destination->quality && packing->chroma[0] == packing->chroma[1])
    packing->chroma[0] = packing->chroma[1] = destination->quality < 90 ? 2 : 1;
  if (content->type != from->type || content->bands != from->bands || content->colour.converted
      || (from->colour.profile.data && !content->colour.profile.data))
    packing->palette = (Blob){ 0 };
  if (from->colour_map.data && content->model == MODEL_RGB && from->type == STORED_U8
      && content->type == STORED_U8 && !from->alpha && (content->alpha || !from->has_no_data))
    packing->palette = colour_map_as_palette (
        from->colour_map, from->has_no_data ? content_number (from, from->no_data) : -1,
        self->pages.context);
}

static void
keep_if (const Adapted *self, Features wanted, Blob *blob, const char *what)
{
  if (blob->data && !supports (self, wanted))
    {
      drop (self, what);
      *blob = (Blob){ 0 };
    }
}

/* The first page's words are in its EXIF too. The name of a program alone is not worth a warning. */
static void
drop_tiff_tags (const Adapted *self, const Content *from, Metadata *metadata)
{
  if (!supports (self, SUPPORTS_SCAN))
    keep_if (self, SUPPORTS_TIFF_TAGS, &metadata->description, _ ("the description of the data"));
  if (metadata->geo_count)
    drop (self, _ ("the geo tags"));
  if (metadata->imagej_count)
    drop (self, _ ("ImageJ's labels and colour tables"));
  for (int i = 0; i < metadata->tag_count && !from->metadata.exif.data; i++)
    if (metadata->tags[i].id != TAG_SOFTWARE)
      context_note_lossf (self->pages.context, _ ("tag %d"), metadata->tags[i].id);
}

static void
adapt_metadata (const Adapted *self, const Content *from, Content *content)
{
  Metadata *metadata = &content->metadata;

  if (self->destination->strip || !supports (self, SUPPORTS_GAIN_MAP)
      || content->model == MODEL_CMYK)
    metadata_drop_gain_map (metadata, self->pages.context);
  if (self->destination->strip)
    {
      /* A volume is nothing without its layout. */
      *metadata = supports (self, SUPPORTS_SCAN)
                      ? (Metadata){ .description = metadata->description, .scan = metadata->scan }
                      : (Metadata){ 0 };
      if (!supports (self, SUPPORTS_SCAN))
        content->resolution[0] = content->resolution[1] = 0;
    }
  metadata_follow (content, from, self->destination->dpi, self->destination->strip_location,
                   self->pages.context);
  keep_if (self, SUPPORTS_EXIF, &metadata->exif, "EXIF");
  keep_if (self, SUPPORTS_EXIF, &metadata->xmp, "XMP");
  keep_if (self, SUPPORTS_IPTC, &metadata->iptc, "IPTC");
  keep_if (self, SUPPORTS_COMMENT, &metadata->comment, _ ("the comment"));
  keep_if (self, SUPPORTS_PNG_CHUNKS, &metadata->png_chunks, _ ("the PNG's text"));
  keep_if (self, SUPPORTS_PATHS, &metadata->photoshop, _ ("Photoshop's paths"));
  if (!supports (self, SUPPORTS_TIFF_TAGS))
    drop_tiff_tags (self, from, metadata);
  if (metadata->scan && !supports (self, SUPPORTS_SCAN))
    drop (self, metadata->scan->meaning.slope == 1 && metadata->scan->meaning.intercept == 0
                    ? _ ("the place in the scanner")
                    : _ ("the place in the scanner, and the scale of the values"));
  if (content->has_no_data
      && (!supports (self, SUPPORTS_TIFF_TAGS)
          || (isnan (content->no_data) && !stored_is_float (content->type))))
    {
      drop (self, _ ("the no-data value"));
      content->has_no_data = FALSE;
    }
  if (content_ppi (content, 0) > 0 && fabs (content_ppi (content, 0) - 72) > 0.1
      && !supports (self, SUPPORTS_RESOLUTION) && !metadata->exif.data)
    drop (self, _ ("the resolution"));
}

static gboolean
check_frames (const Adapted *self, GError **error)
{
  const Pages *pages = &self->pages;
  const int longest = self->destination->format.longest;

  if (longest && MAX (pages->content.width, pages->content.height) > longest)
    {
      g_autofree char *cause = g_strdup_printf (_ ("%s holds at most %d pixels a side"),
                                                self->destination->format.name, longest);

      return refuse (self, cause, error);
    }
  if (pages->count > 1 && !supports (self, SUPPORTS_PAGES) && !supports (self, SUPPORTS_ANIMATION))
    return rsp_fail (
        error, RSP_ERROR_FAILED,
        _ ("%s has %d pages or frames; choose one with --page, or a format that holds them"),
        pages->name, pages->count);
  if (pages->delays && !supports (self, SUPPORTS_ANIMATION))
    drop (self, _ ("the timing of the frames"));
  return TRUE;
}

static gboolean
check_depth (const Adapted *self, const Content *from, const Content *content, GError **error)
{
  const Codec codec = self->destination->format.codec;
  const gboolean packs = codec == CODEC_PNG
                         || (codec == CODEC_TIFF && !(from->packing.palette.data && from->alpha))
                         || (codec == CODEC_NETPBM && !from->packing.palette.data)
                         || strcmp (self->destination->extension, ".gif") == 0;

  if (self->destination->keeps_depth
      && (content->type != from->type || (from->alpha && !content->alpha)
          || (!packs
              && (from->packing.palette.data || (from->type == STORED_U8 && from->packing.bits)))))
    return refuse (self, _ ("its format cannot hold the source's depth"), error);
  return TRUE;
}

static void
clear (Pages *pages)
{
  Adapted *self = (Adapted *) pages;

  g_clear_pointer (&self->conversion, conversion_free);
  g_clear_pointer (&self->row, g_free);
}

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Adapted *self = (Adapted *) pages;
  const Content *from = &pages->source->content;
  Content *content = &pages->content;

  clear (pages);
  if (!pages_turn (pages->source, page, error))
    return FALSE;
  *content = *from;
  if (!check_frames (self, error) || !adapt_type (self, from, content, error))
    return FALSE;
  adapt_showing (self, from, content);
  if (!adapt_to_profile (self, content, error) || !adapt_bands (self, content, error)
      || !adapt_colour (self, from, content, error) || !check_depth (self, from, content, error))
    return FALSE;
  adapt_packing (self, from, content);
  if (conversion_is_needed (from, content))
    content->origin = NULL;
  adapt_metadata (self, from, content);
  if (!conversion_is_needed (from, content))
    return TRUE;
  self->conversion = conversion_new (from, content);
  self->row = g_malloc (content_row_size (from));
  return self->conversion || refuse (self, _ ("the colour profile cannot be applied"), error);
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  const Adapted *self = (Adapted *) pages;

  if (!self->conversion)
    return pages_read (pages->source, rows, stride, count, error);
  for (int y = 0; y < count; y++)
    {
      if (!pages_read (pages->source, self->row, content_row_size (&pages->source->content), 1,
                       error))
        return FALSE;
      conversion_run (self->conversion, self->row, rows + y * stride);
    }
  return TRUE;
}

Pages *
adapted_new (Pages *source, const Destination *destination)
{
  static const PagesClass class = { turn, read_rows, clear };
  Adapted *self = pages_new_step (&class, sizeof (Adapted), source);

  self->destination = destination;
  return &self->pages;
}
