/* The steps of Scale Files. Each file is scaled in an image that is never shown. */
#include "core/folder.h"
#include "plugins/gimp/document/change.h"
#include "plugins/gimp/procedures/files/inventory.h"
#include "plugins/gimp/procedures/steps.h"

static gboolean
scale_image (HostImage image, const RspScaleChoice *choice, GError **error)
{
  g_auto (Document) document = { 0 };
  Change change;

  return check_reply (gimp_image_undo_disable (image), error)
         && document_open (&document, image, NULL, error)
         && scale_document (&document, &choice->size, &choice->options, &change, error)
         && commit (&document, &change, error);
}

/* What GIMP says of a file names the file and the cause already. Its folder would hide the cause. */
static gboolean
pass_on_refusal (const char *path, GError **error)
{
  g_autofree char *whole = g_filename_display_name (path),
                  *name = g_filename_display_basename (path);
  g_auto (GStrv) around = g_strsplit (host_last_error (), whole, 0);
  g_autofree char *message = g_strjoinv (name, around);

  return rsp_fail (error, RSP_ERROR_FAILED, "%s", message);
}

/* One file on its way. */
typedef struct
{
  const char *path, *target;
  HostImage image;
  Inventory source;
  HostExport how;
} Job;

static char *
extension_of (const char *path)
{
  return g_ascii_strdown (rsp_find_extension (path), -1);
}

static gboolean
is_one_of (const char *extension, const char *extensions)
{
  g_auto (GStrv) each = g_strsplit (extensions, " ", 0);

  return g_strv_contains ((const char *const *) each, extension);
}

/* A GIF's frames may hold only what has changed, and such scraps cannot be scaled on their own. */
static gboolean
prepare_frames (Job *self, GError **error)
{
  g_autofree char *own = extension_of (self->path);
  const gboolean has_frames = self->source.layers > 1 && is_one_of (own, ".gif .webp .tif .tiff");

  if (self->source.animated_png)
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("It is an animated PNG, of which GIMP would keep one frame"));
  if (has_frames && !is_one_of (self->how.extension, ".gif .webp .tif .tiff"))
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("It has %d pages or frames, which this format cannot hold"),
                     self->source.layers);
  self->how.animated = has_frames;
  if (!has_frames || strcmp (own, ".gif") != 0)
    return TRUE;

  const HostImage whole = host_whole_frames (self->image);
  GimpParasite *comment = gimp_image_get_parasite (self->image, COMMENT_PARASITE);
  const gboolean done = check_reply (
      whole != HOST_NONE && (!comment || gimp_image_attach_parasite (whole, comment)), error);

  g_clear_pointer (&comment, gimp_parasite_free);
  gimp_image_delete (self->image);
  self->image = whole;
  return done;
}

/* GIMP takes a TIFF's description for a comment. One that states the old size would mislead readers. */
static gboolean
states_layout (const char *comment)
{
  return comment && g_regex_match_simple ("^(ImageJ=|\\{\"shape\"|<\\?xml|<OME)", comment, 0, 0);
}

static gboolean
strip (const Job *self, GError **error)
{
  g_autoptr (GObject) nothing = G_OBJECT (gimp_metadata_new ());

  return check_reply (gimp_image_set_metadata (self->image, GIMP_METADATA (nothing)), error)
         && (!self->source.comment
             || check_reply (gimp_image_detach_parasite (self->image, COMMENT_PARASITE), error));
}

static gboolean
export_and_look (const Job *self, Inventory *result, GError **error)
{
  const HostImage copy = gimp_image_duplicate (self->image);
  const gboolean exported =
      check_reply (copy != HOST_NONE, error)
      && (host_export (copy, self->target, &self->how) || pass_on_refusal (self->target, error));

  gimp_image_delete (copy);

  const HostImage again = exported ? host_load (self->target) : HOST_NONE;

  if (again == HOST_NONE)
    return exported && pass_on_refusal (self->target, error);
  inventory_clear (result);
  *result = inventory_take (self->target, again);
  gimp_image_delete (again);
  return TRUE;
}

static gboolean
convert_to_srgb (HostImage image, GError **error)
{
  g_autoptr (GObject) profile = G_OBJECT (gimp_image_base_type (image) == GIMP_GRAY
                                              ? gimp_color_profile_new_d65_gray_srgb_trc ()
                                              : gimp_color_profile_new_rgb_srgb ());

  return check_reply (
      gimp_image_convert_color_profile (image, GIMP_COLOR_PROFILE (profile),
                                        GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, TRUE),
      error);
}

/* A result that has lost its profile would show other colours, so it is made once more, in sRGB. */
static gboolean
export_faithfully (const Job *self, char **warning, GError **error)
{
  g_auto (Inventory) result = { 0 };

  if (!export_and_look (self, &result, error))
    return FALSE;
  if (self->how.animated && result.layers <= 1)
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("It has %d pages or frames, which this format cannot hold"),
                     self->source.layers);
  *warning = inventory_losses (&self->source, &result, self->how.metadata);
  return !self->source.profile || result.profile
         || (convert_to_srgb (self->image, error) && export_and_look (self, &result, error));
}

static gboolean
scale_file (const char *path, const char *target, gconstpointer data, char **warning,
            GError **error)
{
  const RspFilesChoice *choice = data;
  g_autofree char *extension = extension_of (target);
  Job self = { path, target, .image = host_load (path) };

  if (self.image == HOST_NONE)
    return pass_on_refusal (path, error);
  self.source = inventory_take (path, self.image);
  self.how = (HostExport){ extension, choice->quality, self.source.lossless_webp, !choice->strips,
                           .plays = self.source.plays };

  const gboolean done =
      prepare_frames (&self, error) && scale_image (self.image, &choice->scale, error)
      && (!(choice->strips || states_layout (self.source.comment)) || strip (&self, error))
      && export_faithfully (&self, warning, error);

  if (self.image != HOST_NONE)
    gimp_image_delete (self.image);
  inventory_clear (&self.source);
  return done;
}

static gboolean
parse (const Value *arguments G_GNUC_UNUSED, Choice *choice G_GNUC_UNUSED, GError **error)
{
  return rsp_fail (
      error, RSP_ERROR_INVALID,
      _ ("Scale Files needs its dialog; in scripts, use the command 'respline scale'"));
}

static gboolean
ask (const RspSubject *subject, Choice *choice G_GNUC_UNUSED)
{
  rsp_files_dialog_run (subject, scale_file);
  return TRUE;
}

const Steps files_steps = { .parse = parse, .ask = ask };
