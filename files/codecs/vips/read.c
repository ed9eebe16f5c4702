/* Reads every other format, with libvips. */
#include "core/options/text.h"
#include "files/codecs/vips/probes.h"
#include "files/codecs/vips/vips.h"
#include "files/metadata/colour.h"

/* libvips keeps rows for a request that comes a little late, in proportion to its height. */
#define ROWS_AT_ONCE 32
/* Cairo draws no more than 32,767 pixels a side. */
#define LONGEST_DRAWING 32000.0

typedef struct
{
  Pages pages;
  const char *path, *loader;
  VipsImage *image; /* one page, or all frames below each other */
  int top;          /* of the present frame */
} Reader;

static gboolean
fail (const Reader *self, GError **error)
{
  g_autofree char *cause = vips_cause ();

  return cannot_read (self->pages.name, cause, error);
}

static gboolean
loader_is (const Reader *self, const char *name)
{
  return g_str_has_prefix (self->loader + strlen ("VipsForeignLoad"), name);
}

static double
number_of (const Reader *self, const char *field, double otherwise)
{
  if (vips.image_get_typeof (self->image, field))
    vips.image_get_double (self->image, field, &otherwise);
  return otherwise;
}

static Blob
blob_of (const Reader *self, const char *field)
{
  Blob blob = { 0 };

  if (vips.image_get_typeof (self->image, field))
    vips.image_get_blob (self->image, field, (const void **) &blob.data, &blob.size);
  blob = blob_from (blob, blob_begins (blob, "Exif\0", 6) ? 6 : 0);
  return context_copy (self->pages.context, blob.data, blob.size);
}

/* Moves on to the result of an operation. */
static gboolean
advance (Reader *self, int status, VipsImage *const *next)
{
  if (status != 0)
    return FALSE;
  g_clear_object (&self->image);
  self->image = *next;
  return TRUE;
}

/* Lab of 8 and 16 bits becomes sRGB of 16, and Lab or XYZ in floats becomes linear light. */
static gboolean
convert_to_rgb (Reader *self)
{
  const VipsInterpretation space = self->image->Type;
  const gboolean lab = space == VIPS_INTERPRETATION_LAB || space == VIPS_INTERPRETATION_LABS;
  VipsImage *next;

  if (!lab && space != VIPS_INTERPRETATION_XYZ)
    return TRUE;
  if (lab)
    context_note_loss (self->pages.context, _ ("Lab, which is converted to sRGB"));
  return advance (self,
                  vips.colourspace (self->image, &next,
                                    lab ? VIPS_INTERPRETATION_RGB16 : VIPS_INTERPRETATION_scRGB,
                                    NULL),
                  &next);
}

/* Radiance's values are to be divided by its exposure. OpenEXR's are premultiplied, and older
 * versions of libvips scale its alpha to 255. */
static gboolean
normalise (Reader *self)
{
  const double exposure = number_of (self, "rad-expos", 1), zeros[4] = { 0 };
  const double radiance[] = { 1 / exposure / number_of (self, "rad-colcor-r", 1),
                              1 / exposure / number_of (self, "rad-colcor-g", 1),
                              1 / exposure / number_of (self, "rad-colcor-b", 1) };
  const double exr[] = { 1, 1, 1, vips_is_before (15) ? 1.0 / 255 : 1 };
  VipsImage *next;

  if (!advance (self, vips.image_decode (self->image, &next), &next) || !convert_to_rgb (self))
    return FALSE;
  if (loader_is (self, "Rad"))
    return advance (self, vips.linear (self->image, &next, radiance, zeros, 3, NULL), &next);
  return !loader_is (self, "Openexr")
         || (advance (self, vips.linear (self->image, &next, exr, zeros, 4, NULL), &next)
             && advance (self, vips.unpremultiply (self->image, &next, "max_alpha", 1.0, NULL),
                         &next));
}

/* The closing brackets keep libvips from taking any in the name itself for options. */
static gboolean
load (Reader *self, const char *options)
{
  g_autofree char *named = g_strdup_printf ("%s[%s]", self->path, options);
  VipsImage *image = vips.image_new_from_file (named, "access", VIPS_ACCESS_SEQUENTIAL, "fail_on",
                                               VIPS_FAIL_ON_ERROR, NULL);

  return advance (self, image == NULL, &image) && normalise (self);
}

static Blob
map_file (const Reader *self, GMappedFile **mapped)
{
  *mapped = g_mapped_file_new (self->path, FALSE, NULL);
  return *mapped ? (Blob){ (guint8 *) g_mapped_file_get_contents (*mapped),
                           g_mapped_file_get_length (*mapped) }
                 : (Blob){ 0 };
}

static void
probe (const Reader *self, Content *content)
{
  g_autoptr (GMappedFile) mapped = NULL;
  const Blob file = map_file (self, &mapped);
  const int bits = (int) number_of (self, "heif-bitdepth", number_of (self, "bits-per-sample", 0));
  int cicp[2];

  content->packing.compressed = !loader_is (self, "Vips") && !loader_is (self, "Fits");
  content->packing.lossy = loader_is (self, "Heif")
                           || (loader_is (self, "Webp") && webp_is_lossy (file))
                           || (loader_is (self, "Jp2k") && jpeg_2000_is_lossy (file));
  if (loader_is (self, "Webp"))
    webp_note_losses (file, self->pages.context);
  if (!loader_is (self, "Heif"))
    return;
  content->packing.bits = bits > 8 ? bits : 0;
  if (heif_find_cicp (file, cicp))
    colour_state_cicp (content, cicp[0], cicp[1], self->pages.context);
}

static const char *
describe_samples (const Reader *self, Content *content)
{
  VipsImage *image = self->image;
  const VipsInterpretation space = vips.image_guess_interpretation (image);
  int type = 0;

  while (type < RSP_COUNT (vips_band_formats) && vips_band_formats[type] != image->BandFmt)
    type++;
  if (type == RSP_COUNT (vips_band_formats))
    return _ ("its samples are complex, or are integers or floats of an unusual size");
  *content = content_of (image->Xsize, image->Ysize / (self->pages.delays ? self->pages.count : 1),
                         image->Bands, type);
  if (space == VIPS_INTERPRETATION_CMYK)
    {
      content->model = MODEL_CMYK;
      content->alpha = image->Bands > 4 ? 4 : 0;
    }
  else if (image->Bands > 4)
    content->model = MODEL_GREY;
  return NULL;
}

static gboolean
describe (Reader *self, GError **error)
{
  Content *content = &self->pages.content;
  const char *cause = describe_samples (self, content), *comment;

  if (cause)
    return cannot_read (self->pages.name, cause, error);
  content->colour.profile = blob_of (self, VIPS_META_ICC_NAME);
  content->metadata.exif = blob_of (self, VIPS_META_EXIF_NAME);
  content->metadata.xmp = blob_of (self, VIPS_META_XMP_NAME);
  content->metadata.iptc = blob_of (self, VIPS_META_IPTC_NAME);
  if (vips.image_get_typeof (self->image, "gif-comment")
      && vips.image_get_string (self->image, "gif-comment", &comment) == 0)
    content->metadata.comment = context_copy (self->pages.context, comment, strlen (comment));
  content->orientation = vips.image_get_orientation (self->image);
  /* One pixel to the millimetre is what libvips says when it does not know. */
  if (self->image->Xres != 1)
    {
      content->unit = UNIT_INCH;
      content->resolution[0] = round (254 * self->image->Xres) / 10;
      content->resolution[1] = round (254 * self->image->Yres) / 10;
    }
  probe (self, content);
  return TRUE;
}

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Reader *self = (Reader *) pages;
  g_autofree char *option = g_strdup_printf ("page=%d", page);

  if (!pages->delays)
    return (pages->count == 1 || load (self, option) || fail (self, error))
           && describe (self, error);
  self->top = page * (self->image->Ysize / pages->count);
  return pages->page >= 0 || describe (self, error);
}

static gboolean
draw (Pages *pages, double factor, GError **error)
{
  Reader *self = (Reader *) pages;
  const Content own = pages->content;
  g_autofree char *option = g_strconcat (
      "scale=", rsp_number_text (MIN (factor, LONGEST_DRAWING / MAX (own.width, own.height))).text,
      NULL);

  if (!load (self, option))
    return fail (self, error);
  if (!describe (self, error))
    return FALSE;
  pages->content.nominal[0] = own.width;
  pages->content.nominal[1] = own.height;
  pages->content.unit = own.unit;
  memcpy (pages->content.resolution, own.resolution, sizeof own.resolution);
  return TRUE;
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  const Reader *self = (Reader *) pages;
  g_autoptr (GObject) owner = G_OBJECT (vips.region_new (self->image));
  VipsRegion *region = (VipsRegion *) owner;
  const int top = self->top + pages->row;

  for (int y = 0; y < count; y++)
    {
      if (y % ROWS_AT_ONCE == 0
          && vips.region_prepare (region, &(VipsRect){ 0, top + y, pages->content.width,
                                                       MIN (ROWS_AT_ONCE, count - y) }))
        return fail (self, error);
      memcpy (rows + y * stride, vips_row (region, top + y), content_row_size (&pages->content));
    }
  return TRUE;
}

static void
clear (Pages *pages)
{
  g_clear_object (&((Reader *) pages)->image);
}

/* What JPEG 2000 counts as pages are levels of resolution. */
static gboolean
count_pages (Reader *self)
{
  Pages *pages = &self->pages;
  int *delays, count;

  if (!load (self, ""))
    return FALSE;
  pages->count = loader_is (self, "Jp2k") ? 1 : vips.image_get_n_pages (self->image);
  if (pages->count == 1 || !vips.image_get_typeof (self->image, "delay"))
    return TRUE;
  if (!load (self, "n=-1") || vips.image_get_array_int (self->image, "delay", &delays, &count))
    return FALSE;
  pages->delays = memcpy (context_keep (pages->context, g_new0 (int, MAX (count, pages->count))),
                          delays, count * sizeof (int));
  pages->loops = (int) number_of (self, "loop", 0);
  return TRUE;
}

/* What a loader would take for something else without a word. */
static const char *
find_misreading (const Reader *self)
{
  g_autoptr (GMappedFile) mapped = NULL;

  if (loader_is (self, "Analyze"))
    return _ ("it is one file of an Analyze or NIfTI pair; convert that to a single .nii");
  if (loader_is (self, "Magick") && imagemagick_misreads (map_file (self, &mapped)))
    return _ ("libvips misreads a TGA of grey and alpha, and a PCX of one bit");
  return NULL;
}

Pages *
other_open (const Origin *origin, GError **error)
{
  static const PagesClass class = { turn, read_rows, clear };
  g_autoptr (Pages) pages = pages_new (&class, sizeof (Reader), origin->name, origin->context);
  g_autofree char *named = g_strconcat (origin->path, "[]", NULL);
  Reader *self = (Reader *) pages;

  self->path = context_keep (origin->context, g_strdup (origin->path));
  if (!vips_ready ())
    return no_decoder (pages->name, _ ("its format needs libvips, which could not be loaded"),
                       error);
  temporaries_explain_crash (origin->name);
  self->loader = vips.foreign_find_load (named);
  vips.error_clear ();

  const char *cause = self->loader ? find_misreading (self)
                                   : _ ("it is not an image in a format that this libvips reads");

  if (cause)
    return no_decoder (pages->name, cause, error);
  pages->draw = loader_is (self, "Svg") ? draw : NULL;
  return count_pages (self) || fail (self, error) ? g_steal_pointer (&pages) : NULL;
}
