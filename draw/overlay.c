/* Two pictures in one, from their greys. */
#include "draw/overlay.h"

#define CHECKS 12
#define DIFFERENCE_GAIN 2

const RspChoice rsp_overlays[] = {
  { "colours", N_ ("Two colours") },
  { "difference", N_ ("Difference") },
  { "checks", N_ ("Checkerboard") },
  { NULL, NULL },
};

static gboolean
is_opaque (const RspImage *image, int x, int y)
{
  const RspLayout *layout = rsp_image_layout (image);
  float pixel[4];

  rsp_loops_plain.unpack (pixel, rsp_source_address (&image->source, x, y), layout->sample,
                          layout->channels, 0);
  return !rsp_has_alpha (layout->channels) || pixel[layout->channels - 1] > 0.99F;
}

static void
mix (float pixel[3], float a, float b, RspOverlayKind kind, gboolean odd)
{
  const float grey = kind == RSP_OVERLAY_DIFFERENCE ? 0.5F + DIFFERENCE_GAIN * (b - a)
                     : odd                          ? b
                                                    : a;

  pixel[0] = pixel[2] = kind == RSP_OVERLAY_COLOURS ? b : grey;
  pixel[1] = kind == RSP_OVERLAY_COLOURS ? a : grey;
}

RspPicture
rsp_overlay_new (const RspImage *first, const RspImage *second, RspOverlayKind kind, GError **error)
{
  const RspRect rect = rsp_layout_rect (rsp_image_layout (first));
  const RspLayout layout = rsp_float_layout (rect.width, rect.height, 4, FALSE);
  const int check = rsp_divide_up (MAX (rect.width, rect.height), CHECKS),
            count = rect.width * rect.height;
  g_autoptr (RspImage) own = rsp_image_grey (&first->source, rect, error);
  g_autoptr (RspImage) other = own ? rsp_image_grey (&second->source, rect, error) : NULL;
  RspImage *result = other ? rsp_image_new (&layout, error) : NULL;
  double shared = RSP_TINY, sums[2] = { 0 }, squares[2] = { 0 };

  if (!result)
    return (RspPicture){ 0 };

  const float *greys[2] = { (float *) own->pixels, (float *) other->pixels };
  float (*out)[4] = (gpointer) result->pixels;

  for (int i = 0; i < count; i++)
    {
      out[i][3] = (float) (is_opaque (first, i % rect.width, i / rect.width)
                           && is_opaque (second, i % rect.width, i / rect.width));
      shared += out[i][3];
      for (int k = 0; k < 2; k++)
        {
          sums[k] += out[i][3] * greys[k][i];
          squares[k] += out[i][3] * greys[k][i] * greys[k][i];
        }
    }

  const double gain = sqrt (MAX (squares[0] - sums[0] * sums[0] / shared, 1e-9)
                            / MAX (squares[1] - sums[1] * sums[1] / shared, 1e-9));

  for (int i = 0; i < count; i++)
    mix (out[i], greys[0][i], (float) (gain * greys[1][i] + (sums[0] - gain * sums[1]) / shared),
         kind, (i % rect.width / check + i / rect.width / check) % 2);
  return rsp_picture_like (result, babl_format ("R'G'B'A float"));
}
