/* Loading and exporting in GIMP 2.10. Its exporters keep the profile and the metadata if its preferences
 * say so, as they do at first. */
#include "plugins/gimp/host/files.h"

HostImage
host_load (const char *path)
{
  g_autofree char *name = g_filename_to_utf8 (path, -1, NULL, NULL, NULL);

  return name ? gimp_file_load (GIMP_RUN_NONINTERACTIVE, name, name) : HOST_NONE;
}

static gboolean
succeeded (GimpParam *reply, const int *count)
{
  const gboolean done = reply[0].data.d_status == GIMP_PDB_SUCCESS;

  gimp_destroy_params (reply, *count);
  return done;
}

#define NUMBER(value) GIMP_PDB_INT32, (gint32) (value)
#define ON(image)                                                             \
  NUMBER (GIMP_RUN_NONINTERACTIVE), GIMP_PDB_IMAGE, image, GIMP_PDB_DRAWABLE, \
      gimp_image_get_active_drawable (image)
#define TO(name) GIMP_PDB_STRING, name, GIMP_PDB_STRING, name

HostImage
host_whole_frames (HostImage image)
{
  int count;
  GimpParam *reply =
      gimp_run_procedure ("plug-in-animationunoptimize", &count, ON (image), GIMP_PDB_END);
  const HostImage whole = count > 1 ? reply[1].data.d_image : HOST_NONE;

  return succeeded (reply, &count) ? whole : HOST_NONE;
}

char *
host_comment (HostImage image)
{
  GimpParasite *parasite = gimp_image_get_parasite (image, COMMENT_PARASITE);
  char *text = parasite ? g_strndup (parasite->data, parasite->size) : NULL;

  g_clear_pointer (&parasite, gimp_parasite_free);
  return text;
}

static gboolean
export_jpeg (HostImage image, const char *name, const HostExport *how)
{
  const HostItem layer = gimp_image_flatten (image);
  g_autofree char *comment = host_comment (image);
  int count;

  if (layer == HOST_NONE || (gimp_drawable_is_indexed (layer) && !gimp_image_convert_rgb (image)))
    return FALSE;
  return succeeded (
      gimp_run_procedure ("file-jpeg-save", &count, ON (image), TO (name),
                          /* quality, smoothing, optimised, progressive, comment */
                          GIMP_PDB_FLOAT, how->quality / 100.0, GIMP_PDB_FLOAT, 0.0, NUMBER (TRUE),
                          NUMBER (TRUE), GIMP_PDB_STRING, comment ? comment : "",
                          /* 4:4:4, baseline, no restart markers, integer transform */
                          NUMBER (2), NUMBER (TRUE), NUMBER (0), NUMBER (0), GIMP_PDB_END),
      &count);
}

static gboolean
export_webp (HostImage image, const char *name, const HostExport *how)
{
  int count;

  if ((gimp_image_base_type (image) != GIMP_RGB && !gimp_image_convert_rgb (image))
      || (!how->animated
          && gimp_image_merge_visible_layers (image, GIMP_CLIP_TO_IMAGE) == HOST_NONE))
    return FALSE;
  return succeeded (gimp_run_procedure ("file-webp-save", &count, ON (image), TO (name),
                                        /* preset, lossless, quality, and that of alpha */
                                        NUMBER (0), NUMBER (how->lossless), GIMP_PDB_FLOAT,
                                        (double) how->quality, GIMP_PDB_FLOAT, 100.0,
                                        /* animation, loop, smallest size, distance of key frames */
                                        NUMBER (how->animated), NUMBER (how->plays == 0),
                                        NUMBER (TRUE), NUMBER (50),
                                        /* EXIF, IPTC, XMP, and a delay for frames that have none */
                                        NUMBER (how->metadata), NUMBER (how->metadata),
                                        NUMBER (how->metadata), NUMBER (100), NUMBER (FALSE),
                                        GIMP_PDB_END),
                    &count);
}

static gboolean
export_animated_gif (HostImage image, const char *uri, const HostExport *how)
{
  int count;

  /* Frames with palettes of their own have been loaded as RGB. One index is left for transparency. */
  if (gimp_image_base_type (image) == GIMP_RGB
      && !gimp_image_convert_indexed (image, GIMP_CONVERT_DITHER_NONE,
                                      GIMP_CONVERT_PALETTE_GENERATE, 255, FALSE, FALSE, ""))
    return FALSE;
  /* Not interlaced, loop, a delay and a disposal for frames that have none, animation, nothing forced. */
  return succeeded (gimp_run_procedure ("file-gif-save2", &count, ON (image), TO (uri),
                                        NUMBER (FALSE), NUMBER (how->plays == 0), NUMBER (100),
                                        NUMBER (0), NUMBER (TRUE), NUMBER (FALSE), NUMBER (FALSE),
                                        GIMP_PDB_END),
                    &count);
}

static gboolean
export_heif (HostImage image, const char *procedure, const char *uri, const HostExport *how)
{
  int count;

  return gimp_image_merge_visible_layers (image, GIMP_CLIP_TO_IMAGE) != HOST_NONE
         && succeeded (gimp_run_procedure (procedure, &count, ON (image), TO (uri),
                                           NUMBER (how->quality), NUMBER (FALSE), GIMP_PDB_END),
                       &count);
}

/* With no values at all, the other exporters would take zeros for their settings, and only one layer. */
gboolean
host_export (HostImage image, const char *path, const HostExport *how)
{
  g_autofree char *name = g_filename_to_utf8 (path, -1, NULL, NULL, NULL);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (file);

  if (!name)
    return FALSE;
  if (g_strv_contains ((const char *[]){ ".jpg", ".jpeg", ".jpe", NULL }, how->extension))
    return export_jpeg (image, name, how);
  if (strcmp (how->extension, ".webp") == 0)
    return export_webp (image, name, how);
  if (strcmp (how->extension, ".gif") == 0 && how->animated)
    return export_animated_gif (image, uri, how);
  if (g_strv_contains ((const char *[]){ ".heic", ".heif", ".avif", NULL }, how->extension))
    return export_heif (image, how->extension[1] == 'a' ? "file-heif-av1-save" : "file-heif-save",
                        uri, how);
  return gimp_file_save (GIMP_RUN_WITH_LAST_VALS, image, gimp_image_get_active_drawable (image),
                         name, name);
}
