/* Images that own their memory. */
#include "core/pixels/image.h"

RspImage *
rsp_image_new (const RspLayout *layout, GError **error)
{
  if (!rsp_check_size (layout->width, layout->height, error))
    return NULL;

  const gsize stride = (gsize) layout->width * rsp_pixel_size (layout);
  guint8 *pixels = rsp_try_alloc (layout->height, stride, error);

  if (!pixels)
    return NULL;

  RspImage *image = g_atomic_rc_box_new0 (RspImage);

  image->source = (RspSource){ .layout = *layout, .pixels = pixels, .stride = stride };
  image->pixels = pixels;
  return image;
}

RspImage *
rsp_image_ref (RspImage *image)
{
  return g_atomic_rc_box_acquire (image);
}

static void
image_clear (gpointer image)
{
  g_free (((RspImage *) image)->pixels);
  g_free (((RspImage *) image)->findings);
}

void
rsp_image_unref (RspImage *image)
{
  if (image)
    g_atomic_rc_box_release_full (image, image_clear);
}

RspImage *
rsp_image_convert (const RspSource *source, RspRect rect, RspSample sample, GError **error)
{
  const RspLayout *from = &source->layout;
  const RspLayout layout = { rect.width, rect.height, from->channels, sample,
                             .curve = from->curve };
  const int count = rect.width * from->channels;
  RspImage *image = rsp_image_new (&layout, error);
  g_autofree float *row = g_new (float, count);

  for (int y = 0; image && y < rect.height; y++)
    {
      /* Only the plain loops take rows that are not padded. */
      rsp_loops_plain.unpack (row, rsp_source_address (source, rect.x, rect.y + y), from->sample,
                              count, 0);
      rsp_loops_plain.pack (rsp_image_row (image, y), row, sample, count, 0);
    }
  return image;
}

RspImage *
rsp_image_grey (const RspSource *source, RspRect rect, GError **error)
{
  const int channels = source->layout.channels, colours = channels - rsp_has_alpha (channels);
  const RspLayout layout = rsp_float_layout (rect.width, rect.height, 1, FALSE);
  RspImage *image = rsp_image_new (&layout, error);
  g_autofree float *row = g_new (float, (gsize) rect.width *channels);

  for (int y = 0; image && y < rect.height; y++)
    {
      float *out = rsp_image_row (image, y);
      const float *in = row;

      rsp_loops_plain.unpack (row, rsp_source_address (source, rect.x, rect.y + y),
                              source->layout.sample, rect.width * channels, 0);
      for (int x = 0; x < rect.width; x++, in += channels)
        out[x] =
            (colours == 1 ? in[0] : (float) rsp_grey (in)) * (colours < channels ? in[colours] : 1);
    }
  return image;
}
