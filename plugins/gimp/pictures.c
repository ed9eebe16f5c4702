/* Reads the pictures that the dialogs show. */
#include "plugins/gimp/pictures.h"

#include "core/system.h"
#include "plugins/gimp/new-image.h"

#include <libgimp/gimpui.h>

static RspPicture
read_picture (HostImage image, HostItem item, GError **error)
{
  Drawable drawable;

  if (!drawable_init (&drawable, image, item, error))
    return (RspPicture){ 0 };

  const RspLayout layout = drawable_layout (&drawable);
  g_autoptr (RspJob) job = progress_job_new (_ ("Reading the picture"));
  const RspPicture picture = { drawable_read (&drawable, &layout, job, error), drawable.format };

  gimp_progress_end ();
  return picture;
}

static RspPicture
read_visible (const Document *document, GError **error)
{
  const HostItem layer = gimp_layer_new_from_visible (document->image, document->image, "visible");

  if (!agreed (layer != HOST_NONE, error))
    return (RspPicture){ 0 };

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
      if (target->kind == TARGET_LAYER && rsp_rect_equal (target->drawable.place, document->frame))
        sole = target->drawable.item;
    }
  return count == 1 ? sole : HOST_NONE;
}

RspPicture
document_picture (const Document *document, GError **error)
{
  const HostItem sole = sole_drawable (document);

  return sole != HOST_NONE ? read_picture (document->image, sole, error)
                           : read_visible (document, error);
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

static gboolean
open_as_layers (const RspSubject *ui, const RspPicture *pictures, const char *const *names,
                int count, GError **error)
{
  /* A contact sheet is in sRGB, whatever it shows. */
  const gboolean alike =
      babl_format_get_space (pictures[0].format) == babl_format_get_space (ui->picture.format);
  const HostImage image = image_from_pictures (
      pictures, names, count, alike ? ((const Subject *) ui)->image : HOST_NONE, error);

  return image != HOST_NONE && show_image (image, error);
}

gboolean
subject_init (Subject *self, const Document *document, const char *title, GError **error)
{
  self->manual = g_build_filename (rsp_system_own_folder (), "dialogs.md", NULL);
  self->ui =
      (RspSubject){ .title = title, .manual = self->manual, .open_as_layers = open_as_layers };
  self->image = document->image;
  if (self->image == HOST_NONE)
    return TRUE;
  if (!agreed (
          gimp_image_get_resolution (self->image, &self->ui.resolution[0], &self->ui.resolution[1]),
          error))
    return FALSE;
  self->ui.picture = document_picture (document, error);
  if (!self->ui.picture.image)
    return FALSE;
  self->ui.screen = screen_space (&self->ui.picture);
  FOR_TARGETS (target, document)
    if (target->background)
      self->ui.backdrop = &self->backdrop;
  return background_of (self->ui.picture.format, &self->backdrop, error);
}

void
subject_clear (Subject *self)
{
  rsp_picture_clear (&self->ui.picture);
  g_clear_pointer (&self->manual, g_free);
}
