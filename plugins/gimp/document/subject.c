/* Reads what a dialog shows of a document. */
#include "plugins/gimp/document/subject.h"

#include "core/system.h"
#include "plugins/gimp/document/commit/floating.h"
#include "plugins/gimp/document/commit/new-image.h"
#include "plugins/gimp/document/composite.h"
#include "plugins/gimp/document/lens.h"
#include "plugins/gimp/document/slices.h"
#include "plugins/gimp/document/stack.h"

#include <libgimp/gimpui.h>

#define PREVIEW_VOXELS 8e6

static RspPicture
read_visible (const Document *document, GError **error)
{
  g_auto (RspPicture) canvas =
      composite_read (document, document->roots ? PART_CHOSEN : PART_ALL, FALSE, error);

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

  if (sole != HOST_NONE)
    return drawable_picture (document->image, sole, error);
  return read_visible (document, error);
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
      pictures, names, count, alike ? ((const Subject *) ui)->document->image : HOST_NONE, error);

  return image != HOST_NONE && show_image (image, error);
}

static gboolean
surroundings (const RspSubject *ui, RspRegion region, RspPicture pictures[2], GError **error)
{
  const Document *document = ((const Subject *) ui)->document;
  const gboolean cut = region == RSP_REGION_SELECTION;
  g_autoptr (GError) cause = NULL;

  pictures[0] = composite_read (document, PART_BELOW | (cut ? PART_CHOSEN : 0), cut, &cause);
  if (!cause)
    pictures[1] = composite_read (document, PART_ABOVE, FALSE, &cause);
  return !cause || rsp_fail (error, RSP_ERROR_FAILED, "%s", cause->message);
}

static RspPicture
part_of_layer (const RspSubject *ui, int layer, RspRect *rect, GError **error)
{
  return stack_read_part (((const Subject *) ui)->document, layer, rect, error);
}

static double
largest_new_image (void)
{
  g_autofree char *text = gimp_gimprc_query ("max-new-image-size");
  guint64 bytes;

  return text && gimp_memsize_deserialize (text, &bytes) ? (double) bytes : INFINITY;
}

static gboolean
read_pictures (RspSubject *ui, const Document *document, gboolean takes_selection, GError **error)
{
  RspRect *selected = &ui->places[RSP_REGION_SELECTION];

  ui->places[RSP_REGION_LAYER] = document->frame;
  ui->picture = document_picture (document, error);
  if (!ui->picture.image)
    return FALSE;
  if (!takes_selection || !selection_can_float (document)
      || !selection_place (document, selected, NULL) || rsp_rect_is_empty (*selected))
    return TRUE;
  ui->selected = selection_picture (document, ui->picture.image, *selected, error);
  return ui->selected.image != NULL;
}

static gboolean
read_slices (RspSubject *ui, const Document *document, GError **error)
{
  g_autoptr (RspJob) job = progress_job_new (_ ("Reading"));

  if (!slices_read (&ui->slices, document, PREVIEW_VOXELS, job, error))
    return FALSE;
  ui->screen = screen_space (&(RspPicture){ ui->slices.images->pdata[0], ui->slices.format });
  return check_reply (gimp_progress_end (), error);
}

static char *
notice_of (const Document *document)
{
  const gboolean effects = composite_lacks_effects (document);
  gboolean text = FALSE;

  FOR_TARGETS (target, document)
    if (target->kind == TARGET_LAYER)
      text |= gimp_item_is_text_layer (target->drawable.item);
  return text || effects ? g_strstrip (g_strjoin (
             "\n", text ? _ ("Text layers become pixels.") : "",
             effects ? _ (
                 "Layer effects such as shadows keep their lengths in pixels; the preview leaves them out.")
                     : "",
             NULL))
                         : NULL;
}

gboolean
subject_init (Subject *self, const Document *document, const char *title, const char *page,
              Shows shows, GError **error)
{
  RspSubject *ui = &self->ui;

  self->document = document;
  self->manual = g_build_filename (rsp_system_own_folder (), page, NULL);
  *ui = (RspSubject){ title,
                      .is_image = !document->roots,
                      .manual = self->manual,
                      .surroundings = surroundings,
                      .part_of_layer = part_of_layer,
                      .open_as_layers = open_as_layers };
  if (document->image == HOST_NONE)
    return TRUE;
  if (shows == SHOWS_STACK)
    return stack_read (&ui->stack, document, error);
  if (shows == SHOWS_SLICES)
    return read_slices (ui, document, error);
  if (!check_reply (
          gimp_image_get_resolution (document->image, &ui->resolution[0], &ui->resolution[1]),
          error)
      || !read_pictures (ui, document, shows == SHOWS_SELECTION, error))
    return FALSE;
  ui->screen = screen_space (&ui->picture);
  g_autoptr (GArray) layers = host_layers (document->image);

  ui->is_alone = layers->len == 1;
  ui->notice = self->notice = notice_of (document);
  ui->focal_length = focal_length_of (document->image, document->frame);
  ui->most_bytes = largest_new_image ();
  FOR_TARGETS (target, document)
    {
      const Drawable *drawable = &target->drawable;

      ui->backdrop = target->background ? &self->backdrop : ui->backdrop;
      ui->bytes += (double) !target->stays * drawable->place.width * drawable->place.height
                   * babl_format_get_bytes_per_pixel (drawable->own);
    }
  return background_of (ui->picture.format, &self->backdrop, error);
}

void
subject_clear (Subject *self)
{
  rsp_picture_clear (&self->ui.picture);
  rsp_picture_clear (&self->ui.selected);
  stack_clear (&self->ui.stack);
  slices_clear (&self->ui.slices);
  g_clear_pointer (&self->manual, g_free);
  g_clear_pointer (&self->notice, g_free);
}
