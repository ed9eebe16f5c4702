/* The steps of Scale Files. The command converts them, and GIMP is its codec for what it cannot read or write. */
#include "plugins/gimp/host/files.h"
#include "core/folder.h"
#include "plugins/gimp/host/replies.h"
#include "plugins/gimp/procedures/steps.h"

/* GIMP gives a loader's own words only now and then. */
static gboolean
pass_on_refusal (const char *format, const char *path, GError **error)
{
  const char *cause = host_last_error ();

  g_set_error (error, RSP_ERROR, RSP_ERROR_FAILED, format, path,
               strstr (cause, "execution error") ? _ ("GIMP's plug-in for its format has failed")
                                                 : cause);
  return FALSE;
}

static gboolean
holds_frames (const char *path)
{
  return g_regex_match_simple ("^\\.(gif|webp|avif|heic|heif|jxl|mng)$", rsp_find_extension (path),
                               G_REGEX_CASELESS, 0);
}

/* An opaque picture gains no alpha by that. */
static gboolean
merge_layers (HostImage image, const GArray *layers, GError **error)
{
  const HostItem lowest = HOST_ITEM (layers, layers->len - 1);
  int x = 0, y = 0;

  gimp_drawable_offsets (lowest, &x, &y);
  if (gimp_item_get_visible (lowest) && !gimp_drawable_has_alpha (lowest)
      && gimp_layer_get_opacity (lowest) == 100 && gimp_layer_get_mask (lowest) == HOST_NONE
      && x == 0 && y == 0 && gimp_drawable_width (lowest) == gimp_image_width (image)
      && gimp_drawable_height (lowest) == gimp_image_height (image))
    return check_reply (gimp_image_flatten (image) != HOST_NONE, error);

  /* A layer alone would be left as it is, with its mask, its opacity and its own size. */
  const HostItem ground =
      gimp_layer_new (image, "", gimp_image_width (image), gimp_image_height (image),
                      gimp_drawable_type_with_alpha (lowest), 100, GIMP_LAYER_MODE_NORMAL);

  return check_reply (
      ground != HOST_NONE && gimp_image_insert_layer (image, ground, HOST_NONE, (int) layers->len)
          && gimp_image_merge_visible_layers (image, GIMP_CLIP_TO_IMAGE) != HOST_NONE,
      error);
}

/* What was hidden would become further pages. */
static gboolean
remove_hidden_layers (HostImage image, GError **error)
{
  g_autoptr (GArray) layers = host_layers (image);

  for (guint i = 0; i < layers->len; i++)
    if (!gimp_item_get_visible (HOST_ITEM (layers, i))
        && !check_reply (gimp_image_remove_layer (image, HOST_ITEM (layers, i)), error))
      return FALSE;
  return TRUE;
}

static gboolean
flatten (HostImage image, const char *path, char **losses, GError **error)
{
  g_autoptr (GArray) layers = host_layers (image);

  if (layers->len == 0 || (layers->len > 1 && holds_frames (path)))
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("It has %d pages or frames, of which only one could be kept"),
                     (int) layers->len);
  *losses = layers->len > 1 ? g_strdup (_ ("the layers, which are merged")) : NULL;
  return check_reply (gimp_image_undo_disable (image)
                          && (gimp_image_base_type (image) != GIMP_INDEXED
                              || gimp_image_convert_rgb (image)),
                      error)
         && merge_layers (image, layers, error) && remove_hidden_layers (image, error);
}

static gboolean
decode (const char *path, const char *tiff, char **losses, GError **error)
{
  const HostImage image = host_load (path);

  if (image == HOST_NONE)
    return pass_on_refusal (_ ("Cannot read %s: %s"), path, error);

  const gboolean done = flatten (image, path, losses, error)
                        && (host_export (image, tiff, 100)
                            || pass_on_refusal (_ ("Cannot read %s: %s"), path, error));

  gimp_image_delete (image);
  return done;
}

static gboolean
encode (const char *tiff, const char *path, int quality, GError **error)
{
  const HostImage image = host_load (tiff);
  const gboolean done = (image != HOST_NONE && host_export (image, path, quality))
                        || pass_on_refusal (_ ("Cannot write %s: %s"), path, error);

  if (image != HOST_NONE)
    gimp_image_delete (image);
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
  static const char *const documents[] = { ".xcf", ".psd", ".psb", ".ora", NULL };
  static const RspCodec codec = { documents, decode, encode };

  rsp_files_dialog_run (subject, &codec);
  return TRUE;
}

const Steps files_steps = { .parse = parse, .ask = ask };
