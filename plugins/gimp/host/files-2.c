/* Loading and exporting in GIMP 2.10. Its exporters keep the profile and the metadata if its preferences
 * say so, as they do at first. */
#include "plugins/gimp/host/files.h"

#include "core/folder.h"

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

static gboolean
is_of (const char *path, const char *extension)
{
  return g_ascii_strcasecmp (rsp_find_extension (path), extension) == 0;
}

static gboolean
export_webp (HostImage image, const char *name, int quality)
{
  int count;

  return (gimp_image_base_type (image) == GIMP_RGB || gimp_image_convert_rgb (image))
         && succeeded (
             gimp_run_procedure ("file-webp-save", &count, ON (image), TO (name),
                                 /* preset, lossless, quality, and that of alpha */
                                 NUMBER (0), NUMBER (FALSE), GIMP_PDB_FLOAT, (double) quality,
                                 GIMP_PDB_FLOAT, 100.0,
                                 /* animation, loop, smallest size, distance of key frames */
                                 NUMBER (FALSE), NUMBER (FALSE), NUMBER (TRUE), NUMBER (50),
                                 /* EXIF, IPTC, XMP, and a delay for frames */
                                 NUMBER (TRUE), NUMBER (TRUE), NUMBER (TRUE), NUMBER (100),
                                 NUMBER (FALSE), GIMP_PDB_END),
             &count);
}

/* An exporter that is given no values takes those of the user's last export. So each that could lose something
 * by them is given its own. */
gboolean
host_export (HostImage image, const char *path, int quality)
{
  g_autofree char *name = g_filename_to_utf8 (path, -1, NULL, NULL, NULL);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (file);
  int count;

  if (!name)
    return FALSE;
  /* No compression, and the colours of transparent pixels. */
  if (is_of (path, ".tif"))
    return succeeded (gimp_run_procedure ("file-tiff-save2", &count, ON (image), TO (uri),
                                          NUMBER (0), NUMBER (TRUE), GIMP_PDB_END),
                      &count);
  if (is_of (path, ".webp"))
    return export_webp (image, name, quality);
  if (is_of (path, ".heic") || is_of (path, ".heif") || is_of (path, ".avif"))
    return succeeded (
        gimp_run_procedure (is_of (path, ".avif") ? "file-heif-av1-save" : "file-heif-save", &count,
                            ON (image), TO (uri), NUMBER (quality), NUMBER (FALSE), GIMP_PDB_END),
        &count);
  return gimp_file_save (GIMP_RUN_WITH_LAST_VALS, image, gimp_image_get_active_drawable (image),
                         name, name);
}
