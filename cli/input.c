/* Opens an image file as a source. */
#include "bridge/formats.h"
#include "cli/files.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <tiffio.h>

/* libvips keeps rows for a request that comes a little late, in proportion to its height. */
#define ROWS_AT_ONCE 32

gboolean
fail_with_vips (GError **error, gboolean writing, const char *path)
{
  g_autofree char *log = g_strstrip (vips_error_buffer_copy ());
  g_auto (GStrv) lines = g_strsplit (log, "\n", 3);
  g_autofree char *cause = !lines[0] ? g_strdup (_ ("the file is damaged"))
                           : lines[1] && strcmp (lines[0], lines[1]) != 0
                               ? g_strconcat (lines[0], "; ", lines[1], NULL)
                               : g_strdup (lines[0]);

  return rsp_fail (error, RSP_ERROR_FAILED,
                   writing ? _ ("Cannot write %s: %s") : _ ("Cannot read %s: %s"), path, cause);
}

static gboolean
refuse (const Input *input, const char *cause, GError **error)
{
  return rsp_fail (error, RSP_ERROR_FAILED, _ ("Cannot read %s: %s"), input->path, cause);
}

static gboolean
read_rect (int x, int y, int width, int height, gpointer pixels, gsize stride, gpointer data,
           GError **error)
{
  const Input *input = data;
  g_autoptr (GObject) region = G_OBJECT (vips_region_new (input->image));

  for (int row = 0; row < height; row++)
    {
      if (row % ROWS_AT_ONCE == 0
          && vips_region_prepare (
              VIPS_REGION (region),
              &(VipsRect){ x, y + row, width, MIN (ROWS_AT_ONCE, height - row) }))
        return fail_with_vips (error, FALSE, input->path);
      memcpy ((guint8 *) pixels + row * stride, VIPS_REGION_ADDR (VIPS_REGION (region), x, y + row),
              (gsize) width * rsp_pixel_size (&input->source.layout));
    }
  return TRUE;
}

/* Moves on to the result of an operation. */
static gboolean
advance (Input *input, int status, VipsImage *const *next, GError **error)
{
  if (status != 0)
    return fail_with_vips (error, FALSE, input->path);
  g_clear_object (&input->image);
  input->image = *next;
  return TRUE;
}

static gboolean
load (Input *input, VipsAccess access, GError **error)
{
  g_autofree char *page =
      input->page > 1 ? g_strdup_printf ("page=%d", input->page - 1) : g_strdup ("");
  g_autofree char *named = g_strdup_printf ("%s[%s]", input->path, page);
  VipsImage *image = NULL;
  GStatBuf status;

  if (g_stat (input->path, &status) != 0 || g_access (input->path, 4) != 0)
    return refuse (input, g_strerror (errno), error);
  if (g_file_test (input->path, G_FILE_TEST_IS_DIR))
    return refuse (input, g_strerror (EISDIR), error);

  /* The closing brackets keep libvips from taking any in the name itself for options. */
  vips_error_clear ();
  if (!vips_foreign_find_load (named))
    return refuse (input, _ ("it is not an image in a known format"), error);
  image = vips_image_new_from_file (named, "access", access, "fail_on", VIPS_FAIL_ON_ERROR, NULL);
  return advance (input, image == NULL, &image, error);
}

static gboolean
check (const Input *input, GError **error)
{
  VipsImage *image = input->image;
  const VipsInterpretation space = vips_image_guess_interpretation (image);
  const int pages = vips_image_get_n_pages (image);

  if (pages > 1 && input->page == 0)
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("%s has %d pages or frames; choose one with --page"), input->path, pages);
  if (space == VIPS_INTERPRETATION_CMYK)
    return refuse (input, _ ("it is a CMYK image; convert it to RGB first"), error);
  if (image->Bands > 4 || vips_band_format_iscomplex (image->BandFmt)
      || space == VIPS_INTERPRETATION_LAB || space == VIPS_INTERPRETATION_LABQ
      || space == VIPS_INTERPRETATION_LABS)
    return refuse (input, _ ("it is neither grey nor RGB, with or without alpha"), error);
  if (rsp_check_size (image->Xsize, image->Ysize, error))
    return TRUE;
  g_prefix_error (error, "%s: ", input->path);
  return FALSE;
}

static const RspCurve *
curve_of (Input *input, RspSample sample)
{
  const void *profile;
  size_t length;

  input->profiled =
      vips_image_get_typeof (input->image, VIPS_META_ICC_NAME)
      && vips_image_get_blob (input->image, VIPS_META_ICC_NAME, &profile, &length) == 0;
  if (input->profiled)
    return rsp_curve_of_profile (profile, length);
  return sample == RSP_SAMPLE_FLOAT ? NULL : rsp_curve_srgb ();
}

static gboolean
has_associated_alpha (const Input *input)
{
  const char *loader = "";
  guint16 count = 0, *kinds = NULL;

  if (vips_image_get_string (input->image, VIPS_META_LOADER, &loader) != 0
      || !g_str_has_prefix (loader, "tiff"))
    return FALSE;

  TIFF *tiff = TIFFOpen (input->path, "r");
  const gboolean associated = tiff && TIFFSetDirectory (tiff, MAX (input->page - 1, 0))
                              && TIFFGetField (tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds)
                              && count > 0 && kinds[0] == EXTRASAMPLE_ASSOCALPHA;

  if (tiff)
    TIFFClose (tiff);
  return associated;
}

/* libvips divides a TIFF's associated alpha out, and some versions take 255 for opaque in float
 * too. What this one takes shows in what it makes of an opaque white pixel. */
static gboolean
correct_float_alpha (Input *input, GError **error)
{
  const int channels = input->image->Bands;
  double factors[4] = { 1, 1, 1, 1 }, offsets[4] = { 0 }, top = 1;
  g_autoptr (GObject) owner = G_OBJECT (vips_image_new ());
  VipsImage **steps = (VipsImage **) vips_object_local_array (VIPS_OBJECT (owner), 2), *next;

  steps[0] = vips_image_new_from_memory_copy ((float[]){ 1, 1, 1, 1 }, channels * sizeof (float), 1,
                                              1, channels, VIPS_FORMAT_FLOAT);
  steps[0]->Type = input->image->Type;
  if (vips_unpremultiply (steps[0], &steps[1], NULL) || vips_max (steps[1], &top, NULL))
    return fail_with_vips (error, FALSE, input->path);
  for (int c = 0; c < channels - 1; c++)
    factors[c] = 1 / top;
  return advance (input, vips_linear (input->image, &next, factors, offsets, channels, NULL), &next,
                  error);
}

static gboolean
open_for (Input *input, VipsAccess access, GError **error)
{
  VipsImage *next;

  if (!load (input, access, error) || !check (input, error))
    return FALSE;
  input->turned = vips_image_get_orientation (input->image) > 1;
  if (!advance (input, vips_image_decode (input->image, &next), &next, error)
      || !advance (input, vips_autorot (input->image, &next, NULL), &next, error))
    return FALSE;

  input->stored = input->image->BandFmt;

  const RspSample sample = input->stored == VIPS_FORMAT_UCHAR    ? RSP_SAMPLE_U8
                           : input->stored == VIPS_FORMAT_USHORT ? RSP_SAMPLE_U16
                                                                 : RSP_SAMPLE_FLOAT;

  if (sample == RSP_SAMPLE_FLOAT && vips_band_format_isint (input->stored)
      && rsp_has_alpha (input->image->Bands))
    return refuse (input, _ ("signed and 32-bit samples cannot have alpha"), error);
  if (sample == RSP_SAMPLE_FLOAT
      && !advance (input, vips_cast_float (input->image, &next, NULL), &next, error))
    return FALSE;
  if (sample == RSP_SAMPLE_FLOAT && rsp_has_alpha (input->image->Bands)
      && has_associated_alpha (input) && !correct_float_alpha (input, error))
    return FALSE;
  input->source = (RspSource){ .layout = { input->image->Xsize, input->image->Ysize,
                                           input->image->Bands, sample, curve_of (input, sample) },
                               .read = read_rect,
                               .user_data = input };
  return TRUE;
}

gboolean
input_allow_any_order (Input *input, GError **error)
{
  return open_for (input, VIPS_ACCESS_RANDOM, error);
}

gboolean
input_open (Input *input, const char *path, int page, GError **error)
{
  *input = (Input){ .path = path };
  /* Only loaders of formats that have pages know the option, so the first page is opened first. */
  input->page = MIN (page, 1);
  if (!open_for (input, VIPS_ACCESS_SEQUENTIAL, error))
    return FALSE;
  if (page > vips_image_get_n_pages (input->image))
    return rsp_fail (error, RSP_ERROR_FAILED, _ ("%s has no page %d"), path, page);
  input->page = page;
  return (page <= 1 && !input->turned) || input_allow_any_order (input, error);
}

RspImage *
input_read_all (Input *input, GError **error)
{
  const RspLayout *layout = &input->source.layout;
  g_autoptr (RspImage) image = rsp_image_new (layout, error);

  return image
                 && read_rect (0, 0, layout->width, layout->height, image->pixels,
                               image->source.stride, input, error)
             ? g_steal_pointer (&image)
             : NULL;
}

void
input_clear (Input *input)
{
  g_clear_object (&input->image);
}
