/* Pictures for the dialogs, and new images made of pictures. */
#include "plugins/gimp/pictures.h"

#include <libgimp/gimpui.h>

static RspPicture
read_picture (HostImage image, HostItem drawable, GError **error)
{
  const Babl *format = drawable_format (image, drawable);
  const RspLayout layout = rsp_layout_of_format (format, gimp_drawable_width (drawable),
                                                 gimp_drawable_height (drawable));
  g_autoptr (RspJob) job = progress_job_new (_ ("Reading the picture"));
  const RspPicture picture = { drawable_read (drawable, &layout, job, error), format };

  gimp_progress_end ();
  return picture;
}

static RspPicture
read_visible (const Document *document, GError **error)
{
  const HostItem layer = gimp_layer_new_from_visible (document->image, document->image, "visible");
  g_auto (RspPicture) canvas = read_picture (document->image, layer, error);

  gimp_item_delete (layer);
  if (!canvas.image || !document->roots)
    return rsp_picture_ref (&canvas);

  const RspLayout *layout = rsp_image_layout (canvas.image);
  const RspOptions options = rsp_options_standard (RSP_USE_WARP);
  g_autoptr (RspPlan) crop =
      rsp_transform_new (layout, rsp_layout_rect (layout), rsp_matrix_shift (0, 0),
                         &document->frame, &options, NULL, error);

  return rsp_picture_like (crop ? rsp_plan_render_image (crop, &canvas.image->source, NULL, error)
                                : NULL,
                           canvas.format);
}

/* The one drawable that shows all that will change, if there is one. */
static HostItem
sole_drawable (const Document *document)
{
  if (document->roots)
    return document->roots->len == 1 ? HOST_ITEM (document->roots, 0) : HOST_NONE;

  HostItem sole = HOST_NONE;
  int count = 0;

  FOR_TARGETS (target, document)
    {
      count += target->kind < TARGET_CHANNEL;
      if (target->kind == TARGET_LAYER && rsp_rect_equal (target->place, document->frame))
        sole = target->drawable;
    }
  return count == 1 ? sole : HOST_NONE;
}

/* As on GIMP's canvas: the monitor's space, or with colour management off the picture's own. */
static const Babl *
screen_space (const RspPicture *picture)
{
  g_autoptr (GObject) settings = G_OBJECT (gimp_get_color_configuration ());
  GimpColorConfig *config = GIMP_COLOR_CONFIG (settings);
  const Babl *own = babl_format_get_space (picture->format);
  g_autoptr (GObject) profile = NULL;

  if (gimp_color_config_get_mode (config) == GIMP_COLOR_MANAGEMENT_OFF)
    return babl_space_is_gray (own) ? NULL : own;
  if (gimp_color_config_get_display_profile_from_gdk (config))
    profile = G_OBJECT (gimp_widget_get_color_profile (NULL));
  if (!profile)
    profile = G_OBJECT (gimp_color_config_get_display_color_profile (config, NULL));
  return profile ? gimp_color_profile_get_space (
             GIMP_COLOR_PROFILE (profile), GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, NULL)
                 : NULL;
}

static void
open_as_layers (const RspPicture *pictures, const char *const *names, int count)
{
  gimp_display_new (image_from_pictures (pictures, names, count));
  gimp_displays_flush ();
}

gboolean
subject_init (Subject *self, const Document *document, const char *title, GError **error)
{
  self->manual = g_build_filename (host_folder (), "dialogs.md", NULL);
  self->ui =
      (RspSubject){ .title = title, .manual = self->manual, .open_as_layers = open_as_layers };
  if (!document)
    return TRUE;

  const HostItem sole = sole_drawable (document);

  gimp_image_get_resolution (document->image, &self->ui.resolution[0], &self->ui.resolution[1]);
  self->ui.picture = sole != HOST_NONE ? read_picture (document->image, sole, error)
                                       : read_visible (document, error);
  if (!self->ui.picture.image)
    return FALSE;
  if (gdk_display_get_default ())
    self->ui.screen = screen_space (&self->ui.picture);
  FOR_TARGETS (target, document)
    if (target->background)
      {
        self->backdrop = background_of (self->ui.picture.format);
        self->ui.backdrop = &self->backdrop;
      }
  return TRUE;
}

void
subject_clear (Subject *self)
{
  rsp_picture_clear (&self->ui.picture);
  g_clear_pointer (&self->manual, g_free);
}

static GimpPrecision
precision_of (const Babl *format)
{
  static const GimpPrecision linear[] = { GIMP_PRECISION_U8_LINEAR, GIMP_PRECISION_U16_LINEAR,
                                          GIMP_PRECISION_FLOAT_LINEAR };
  static const GimpPrecision curved[] = { GIMP_PRECISION_U8_NON_LINEAR,
                                          GIMP_PRECISION_U16_NON_LINEAR,
                                          GIMP_PRECISION_FLOAT_NON_LINEAR };

  return (babl_get_model_flags (format) & BABL_MODEL_FLAG_LINEAR
              ? linear
              : curved)[rsp_layout_of_format (format, 1, 1).sample];
}

static void
assign_profile (HostImage image, const Babl *space)
{
  int length = 0;
  const char *icc = space == babl_space ("sRGB") ? NULL : babl_space_get_icc (space, &length);
  g_autoptr (GObject) profile =
      icc ? G_OBJECT (gimp_color_profile_new_from_icc_profile ((const guint8 *) icc, length, NULL))
          : NULL;

  if (profile
      && gimp_color_profile_is_gray (GIMP_COLOR_PROFILE (profile))
             == (gimp_image_base_type (image) == GIMP_GRAY))
    gimp_image_set_color_profile (image, GIMP_COLOR_PROFILE (profile));
}

HostImage
image_from_pictures (const RspPicture *pictures, const char *const *names, int count)
{
  static const GimpImageType types[] = { GIMP_GRAY_IMAGE, GIMP_GRAYA_IMAGE, GIMP_RGB_IMAGE,
                                         GIMP_RGBA_IMAGE };
  const RspPicture *base = &pictures[count - 1];
  const RspLayout *canvas = rsp_image_layout (base->image);
  const HostImage image = gimp_image_new_with_precision (
      canvas->width, canvas->height, canvas->channels < 3 ? GIMP_GRAY : GIMP_RGB,
      precision_of (base->format));

  gimp_image_undo_disable (image);
  assign_profile (image, babl_format_get_space (base->format));
  for (int i = count - 1; i >= 0; i--)
    {
      const RspLayout *layout = rsp_image_layout (pictures[i].image);
      const HostItem layer =
          gimp_layer_new (image, names[i], layout->width, layout->height,
                          types[layout->channels - 1], 100, GIMP_LAYER_MODE_NORMAL);

      gimp_image_insert_layer (image, layer, HOST_NONE, 0);
      drawable_write (layer, pictures[i].image, rsp_layout_rect (layout), FALSE);
    }
  gimp_image_undo_enable (image);
  return image;
}
