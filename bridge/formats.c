/* Between babl's formats, GEGL's buffers and the core's layouts and sources. */
#include "bridge/formats.h"

static gboolean
is_grey (const Babl *format)
{
  return (babl_get_model_flags (format) & BABL_MODEL_FLAG_GRAY) != 0;
}

/* babl's mark for the curve: none for linear, ' for the space's own, ~ for sRGB's in any space. */
static const char *
curve_mark (const Babl *format)
{
  const BablModelFlag flags = babl_get_model_flags (format);

  return flags & BABL_MODEL_FLAG_LINEAR ? "" : flags & BABL_MODEL_FLAG_PERCEPTUAL ? "~" : "'";
}

const Babl *
rsp_format_like (const Babl *format, int channels, RspSample sample)
{
  static const char *const types[] = { "u8", "u16", "float" };
  const char *mark = curve_mark (format), *alpha = rsp_has_alpha (channels) ? "A" : "";
  g_autofree char *name =
      channels < 3 ? g_strdup_printf ("Y%s%s %s", mark, alpha, types[sample])
                   : g_strdup_printf ("R%sG%sB%s%s %s", mark, mark, mark, alpha, types[sample]);

  return babl_format_with_space (name, babl_format_get_space (format));
}

static RspSample
sample_of (const Babl *format)
{
  const Babl *type = babl_format_get_type (format, 0);

  return type == babl_type ("u8")    ? RSP_SAMPLE_U8
         : type == babl_type ("u16") ? RSP_SAMPLE_U16
                                     : RSP_SAMPLE_FLOAT;
}

const Babl *
rsp_format_workable (const Babl *format)
{
  return rsp_format_like (format,
                          (is_grey (format) ? 1 : 3) + (babl_format_has_alpha (format) ? 1 : 0),
                          sample_of (format));
}

/* Profiles define their curves up to 1; beyond it, the last stretch is continued. */
static void
convert_with_babl (double *values, int count, gconstpointer format)
{
  const Babl *space = babl_format_get_space (format);
  const Babl *fish = babl_fish (babl_format_with_space ("R'G'B' double", space),
                                babl_format_with_space ("RGB double", space));
  g_autofree double *greys = g_new (double, 6 * (gsize) count);

  for (int i = 0; i < 3 * count; i++)
    greys[i] = MIN (values[i / 3], 1);
  babl_process (fish, greys, greys + 3 * count, count);
  for (int i = 0; i < count; i++)
    values[i] = greys[3 * (count + i) + 1] * MAX (values[i], 1);
}

const RspCurve *
rsp_curve_of_format (const Babl *format)
{
  static GMutex lock;
  static GHashTable *curves;
  const Babl *space = babl_format_get_space (format);

  if (!*curve_mark (format))
    return NULL;
  if (*curve_mark (format) == '~' || space == babl_space ("sRGB"))
    return rsp_curve_srgb ();

  g_autoptr (GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new (&lock);

  if (!curves)
    curves = g_hash_table_new (NULL, NULL);
  if (!g_hash_table_contains (curves, space))
    g_hash_table_insert (curves, (gpointer) space, rsp_curve_new (convert_with_babl, format));
  return rsp_curve_simplest (g_hash_table_lookup (curves, space));
}

RspLayout
rsp_layout_of_format (const Babl *format, int width, int height)
{
  return (RspLayout){ width, height, babl_format_get_n_components (format), sample_of (format),
                      .curve = rsp_curve_of_format (format) };
}

static gboolean
read_buffer (int x, int y, int width, int height, gpointer pixels, gsize stride, gpointer data,
             GError **error G_GNUC_UNUSED)
{
  const RspBufferSource *self = data;

  gegl_buffer_get (self->buffer, GEGL_RECTANGLE (self->x + x, self->y + y, width, height), 1,
                   self->format, pixels, (int) stride, GEGL_ABYSS_NONE);
  return TRUE;
}

void
rsp_buffer_source_init (RspBufferSource *self, GeglBuffer *buffer, const Babl *format,
                        const GeglRectangle *rect)
{
  *self = (RspBufferSource){ { .layout = rsp_layout_of_format (format, rect->width, rect->height),
                               .read = read_buffer,
                               .user_data = self },
                             buffer,
                             format,
                             rect->x,
                             rect->y };
}

RspPicture
rsp_picture_like (RspImage *image, const Babl *format)
{
  return (RspPicture){ image, image ? rsp_format_like (format, rsp_image_layout (image)->channels,
                                                       rsp_image_layout (image)->sample)
                                    : NULL };
}

RspPicture
rsp_picture_convert (const RspPicture *picture, const Babl *format, GError **error)
{
  const RspLayout *from = rsp_image_layout (picture->image);
  const RspLayout layout = rsp_layout_of_format (format, from->width, from->height);
  const RspPicture converted = { rsp_image_new (&layout, error), format };

  for (int y = 0; converted.image && y < layout.height; y++)
    babl_process (babl_fish (picture->format, format), rsp_image_row (picture->image, y),
                  rsp_image_row (converted.image, y), layout.width);
  return converted;
}
