/* Makes new images. */
#include "plugins/gimp/document/commit/new-image.h"

static gboolean
inherit (HostImage image, HostImage origin, const Babl *format, GError **error)
{
  g_autoptr (GObject) profile = G_OBJECT (gimp_image_get_color_profile (origin));
  double x, y;

  if (!check_last_reply (error))
    return FALSE;

  const gboolean fits = profile
                        && gimp_color_profile_is_gray (GIMP_COLOR_PROFILE (profile))
                               == (babl_format_get_n_components (format) < 3);

  return check_reply (
      gimp_image_get_resolution (origin, &x, &y) && gimp_image_set_resolution (image, x, y)
          && (!fits || gimp_image_set_color_profile (image, GIMP_COLOR_PROFILE (profile))),
      error);
}

static gboolean
add_picture (HostImage image, const RspImage *pixels, const char *name, GError **error)
{
  static const GimpImageType types[] = { GIMP_GRAY_IMAGE, GIMP_GRAYA_IMAGE, GIMP_RGB_IMAGE,
                                         GIMP_RGBA_IMAGE };
  const RspLayout *layout = rsp_image_layout (pixels);
  const HostItem layer = gimp_layer_new (image, name, layout->width, layout->height,
                                         types[layout->channels - 1], 100, GIMP_LAYER_MODE_NORMAL);

  return check_reply (layer != HOST_NONE && gimp_image_insert_layer (image, layer, HOST_NONE, 0),
                      error)
         && drawable_write (layer, &(Contents){ rsp_layout_rect (layout), .pixels = pixels },
                            error);
}

HostImage
image_from_pictures (const RspPicture *pictures, const char *const *names, int count,
                     HostImage origin, GError **error)
{
  const RspPicture *base = &pictures[count - 1];
  const RspLayout *canvas = rsp_image_layout (base->image);
  const HostImage image = gimp_image_new_with_precision (
      canvas->width, canvas->height, canvas->channels < 3 ? GIMP_GRAY : GIMP_RGB,
      host_precision (base->format));

  if (!check_reply (image != HOST_NONE, error))
    return HOST_NONE;

  gboolean done = check_reply (gimp_image_undo_disable (image), error)
                  && (origin == HOST_NONE || inherit (image, origin, base->format, error));

  for (int i = count - 1; done && i >= 0; i--)
    done = add_picture (image, pictures[i].image, names[i], error);
  if (done && check_reply (gimp_image_undo_enable (image), error))
    return image;
  gimp_image_delete (image);
  return HOST_NONE;
}

gboolean
show_image (HostImage image, GError **error)
{
  return check_reply (gimp_display_new (image) != HOST_NONE && gimp_displays_flush (), error);
}
