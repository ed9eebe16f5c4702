/* Saves rows as an image file, in the depth that its format can hold. */
#include "cli/files.h"

#define CLASSIC_TIFF_BYTES 3.9e9

/* What the savers of libvips can hold, by the start of their names. Others get 8 bits. */
static const struct
{
  const char *saver;
  gboolean holds_alpha, lossy;
  RspSample deepest;
} formats[] = {
  { "Jpeg", FALSE, TRUE, RSP_SAMPLE_U8 },    { "Webp", TRUE, TRUE, RSP_SAMPLE_U8 },
  { "Heif", TRUE, TRUE, RSP_SAMPLE_U16 },    { "Avif", TRUE, TRUE, RSP_SAMPLE_U16 },
  { "Jxl", TRUE, TRUE, RSP_SAMPLE_FLOAT },   { "Jp2k", TRUE, FALSE, RSP_SAMPLE_U16 },
  { "Png", TRUE, FALSE, RSP_SAMPLE_U16 },    { "Spng", TRUE, FALSE, RSP_SAMPLE_U16 },
  { "Tiff", TRUE, FALSE, RSP_SAMPLE_FLOAT }, { "Vips", TRUE, FALSE, RSP_SAMPLE_FLOAT },
  { "Fits", TRUE, FALSE, RSP_SAMPLE_FLOAT }, { "Rad", FALSE, FALSE, RSP_SAMPLE_FLOAT },
  { "Pfm", FALSE, FALSE, RSP_SAMPLE_FLOAT }, { "Ppm", FALSE, FALSE, RSP_SAMPLE_U16 },
  { "Pgm", FALSE, FALSE, RSP_SAMPLE_U16 },   { "Pnm", FALSE, FALSE, RSP_SAMPLE_U16 },
};

static gboolean
saver_is (const Output *output, const char *name)
{
  return g_str_has_prefix (output->saver + strlen ("VipsForeignSave"), name);
}

gboolean
output_init (Output *output, const char *path, const Arguments *arguments, GError **error)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *extension = g_ascii_strdown (strrchr (name, '.') ? strrchr (name, '.') : "", -1);

  *output =
      (Output){ path,          strchr (extension, '[') ? NULL : vips_foreign_find_save (extension),
                TRUE,          FALSE,
                RSP_SAMPLE_U8, arguments };
  vips_error_clear ();
  if (!output->saver || saver_is (output, "Dz"))
    return rsp_fail (
        error, RSP_ERROR_INVALID,
        _ ("Cannot write %s: its extension names no known format, such as .png, .jpg, .tif or .webp"),
        path);

  for (int i = 0; i < RSP_COUNT (formats); i++)
    if (saver_is (output, formats[i].saver))
      {
        output->holds_alpha = formats[i].holds_alpha;
        output->lossy = formats[i].lossy;
        output->deepest = formats[i].deepest;
      }
  return arguments->depth <= (int) output->deepest
         || rsp_fail (error, RSP_ERROR_INVALID,
                      _ ("Cannot write %s: its format cannot hold that --depth"), path);
}

typedef struct
{
  const Output *output;
  const RspLayout *layout;
  const Input *input;
  RowFunc rows;
  gpointer data;
  RspSample sample;   /* of the file */
  const float *curve; /* on the way there */
  float *floats;
  GError *error;
} Writer;

static int
generate (VipsRegion *region, void *sequence G_GNUC_UNUSED, void *data, void *unused G_GNUC_UNUSED,
          gboolean *stop G_GNUC_UNUSED)
{
  Writer *self = data;
  const VipsRect *rect = &region->valid;
  const int channels = self->layout->channels, count = rect->width * channels;

  for (int y = rect->top; y < VIPS_RECT_BOTTOM (rect); y++)
    {
      const guint8 *row = self->error ? NULL : self->rows (self->data, y, &self->error);
      guint8 *out = VIPS_REGION_ADDR (region, rect->left, y);

      if (!row)
        return -1;
      row += (gsize) rect->left * rsp_pixel_size (self->layout);
      if (self->sample == self->layout->sample)
        {
          memcpy (out, row, (gsize) count * rsp_sample_size (self->sample));
          continue;
        }
      rsp_loops_plain.unpack (self->floats, row, self->layout->sample, count, 0);
      if (self->curve)
        rsp_loops_plain.curve (self->floats, self->curve, channels, count);
      rsp_loops_plain.pack (out, self->floats, self->sample, count, 0);
    }
  return 0;
}

static void
describe (VipsImage *image, const Writer *self)
{
  static const VipsBandFormat band_formats[] = { VIPS_FORMAT_UCHAR, VIPS_FORMAT_USHORT,
                                                 VIPS_FORMAT_FLOAT };
  static const VipsInterpretation spaces[2][3] = {
    { VIPS_INTERPRETATION_B_W, VIPS_INTERPRETATION_GREY16, VIPS_INTERPRETATION_B_W },
    { VIPS_INTERPRETATION_sRGB, VIPS_INTERPRETATION_RGB16, VIPS_INTERPRETATION_scRGB },
  };
  /* These describe the pixels as they were. */
  static const char *const outdated[] = {
    "jpeg-thumbnail-data", "palette", "palette-bit-depth", "bits-per-sample", VIPS_META_N_PAGES,
    VIPS_META_PAGE_HEIGHT, "delay"
  };
  const RspLayout *layout = self->layout;
  VipsImage *like = self->input ? self->input->image : NULL;

  vips_image_pipelinev (image, VIPS_DEMAND_STYLE_THINSTRIP, like, NULL);
  vips_image_init_fields (image, layout->width, layout->height, layout->channels,
                          band_formats[self->sample], VIPS_CODING_NONE,
                          spaces[layout->channels > 2][self->sample], like ? like->Xres : 72 / 25.4,
                          like ? like->Yres : 72 / 25.4);
  for (int i = 0; i < RSP_COUNT (outdated); i++)
    vips_image_remove (image, outdated[i]);
}

/* Signed, 32-bit and double samples were resampled as float, and go back to what they were. */
static gboolean
restores_format (const Writer *self)
{
  return self->input && self->layout->sample == RSP_SAMPLE_FLOAT
         && self->input->source.layout.sample == RSP_SAMPLE_FLOAT
         && self->output->arguments->depth == DEPTH_OF_SOURCE
         && self->input->stored != VIPS_FORMAT_FLOAT;
}

static int
save (const Writer *self, VipsImage **steps, const char *temporary)
{
  static const int whites[] = { G_MAXUINT8, G_MAXUINT16, 1 };
  const Output *output = self->output;
  VipsImage *image = steps[0];

  describe (image, self);
  if (vips_image_generate (image, NULL, generate, NULL, (void *) self, NULL)
      || vips_sequential (image, &steps[1], "tile_height", RSP_BLOCK, NULL))
    return -1;
  image = steps[1];

  if (restores_format (self) && self->sample == RSP_SAMPLE_FLOAT)
    {
      if (vips_band_format_isint (self->input->stored) ? vips_rint (image, &steps[2], NULL)
                                                       : vips_copy (image, &steps[2], NULL))
        return -1;
      if (vips_cast (steps[2], &steps[3], self->input->stored, NULL))
        return -1;
      image = steps[3];
    }

  g_autoptr (GString) named = g_string_new (temporary);

  g_string_append_c (named, '[');
  if (!output->holds_alpha)
    g_string_append_printf (named, "background=%d,", whites[self->sample]);
  if (output->lossy)
    g_string_append_printf (named, "Q=%d,", output->arguments->quality);
  if (saver_is (output, "Tiff") && VIPS_IMAGE_SIZEOF_IMAGE (image) > CLASSIC_TIFF_BYTES)
    g_string_append (named, "bigtiff,");
  g_string_truncate (named, named->len - (named->str[named->len - 1] == ','));
  g_string_append_c (named, ']');
  return vips_image_write_to_file (image, named->str, NULL);
}

static gboolean
write_to (const char *temporary, gpointer data, GError **error)
{
  Writer *self = data;
  g_autoptr (GObject) owner = G_OBJECT (vips_image_new ());
  VipsImage **steps = (VipsImage **) vips_object_local_array (VIPS_OBJECT (owner), 4);

  steps[0] = vips_image_new ();

  const int status = save (self, steps, temporary);

  /* Some savers carry on after an error in the pixels. */
  if (self->error)
    {
      g_propagate_error (error, self->error);
      return FALSE;
    }
  return status == 0 || fail_with_vips (error, TRUE, self->output->path);
}

gboolean
output_write (const Output *output, const RspLayout *layout, RowFunc rows, gpointer data,
              const Input *input, GError **error)
{
  const int depth = output->arguments->depth;
  g_autofree float *floats = g_new (float, (gsize) layout->width * layout->channels);
  Writer self = {
    output, layout,
    input,  rows,
    data,   depth == DEPTH_OF_SOURCE ? MIN (layout->sample, output->deepest) : (RspSample) depth,
    NULL,   floats,
    NULL
  };
  const gboolean from_float = layout->sample == RSP_SAMPLE_FLOAT,
                 to_float = self.sample == RSP_SAMPLE_FLOAT;

  if (input && from_float && !to_float && input->source.layout.sample == RSP_SAMPLE_FLOAT
      && vips_band_format_isint (input->stored))
    return rsp_fail (
        error, RSP_ERROR_FAILED,
        _ ("Cannot write %s: signed and 32-bit samples need a format such as TIFF, and their own depth or float"),
        output->path);

  /* Without a profile to say otherwise, float files are linear and all others are sRGB. */
  if (input && !input->profiled && from_float != to_float)
    self.curve = to_float ? rsp_curve_srgb ()->to_linear : rsp_curve_srgb ()->from_linear;
  return replace_file (output->path, write_to, &self, error);
}

static const guint8 *
image_row (gpointer image, int y, GError **error G_GNUC_UNUSED)
{
  return rsp_image_row (image, y);
}

gboolean
output_write_image (const Output *output, const RspImage *image, const Input *input, GError **error)
{
  return output_write (output, rsp_image_layout (image), image_row, (gpointer) image, input, error);
}
