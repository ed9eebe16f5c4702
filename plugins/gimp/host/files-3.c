/* Loading and exporting in GIMP 3. Each exporter leaves out the profile and the metadata unless its own
 * arguments ask for them. */
#include "plugins/gimp/host/files.h"

#include "core/folder.h"

typedef GimpValueArray Reply;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Reply, gimp_value_array_unref)

HostImage
host_load (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  const HostImage image = gimp_file_load (GIMP_RUN_NONINTERACTIVE, file);

  /* Its exporters call every picture upright, and without a dialog its loaders turn none. */
  if (!image || gimp_image_policy_rotate (image, FALSE))
    return image;
  gimp_image_delete (image);
  return HOST_NONE;
}

/* Exporters and versions differ in the arguments that they have. */
static void
offer (GimpProcedureConfig *config, const char *name, GValue value)
{
  if (g_object_class_find_property (G_OBJECT_GET_CLASS (config), name))
    g_object_set_property (G_OBJECT (config), name, &value);
}

static void
offer_number (GimpProcedureConfig *config, const char *name, int number)
{
  offer (config, name, (GValue){ G_TYPE_INT, { { .v_int = number } } });
}

static GimpProcedure *
exporter_for (const char *extension)
{
  static const char *const exporters[][2] = {
    { ".tif", "file-tiff-export" },   { ".webp", "file-webp-export" },
    { ".gif", "file-gif-export" },    { ".heic", "file-heif-export" },
    { ".heif", "file-heif-export" },  { ".avif", "file-heif-av1-export" },
    { ".jxl", "file-jpegxl-export" }, { ".psd", "file-psd-export" },
    { ".bmp", "file-bmp-export" },
  };

  for (int i = 0; i < RSP_COUNT (exporters); i++)
    if (g_ascii_strcasecmp (extension, exporters[i][0]) == 0)
      return gimp_pdb_lookup_procedure (gimp_get_pdb (), exporters[i][1]);
  return NULL;
}

gboolean
host_export (HostImage image, const char *path, int quality)
{
  static const char *const wanted[] = { "include-exif", "include-xmp", "include-iptc",
                                        "include-comment", "include-color-profile" };
  const char *extension = rsp_find_extension (path);
  const gboolean is_jxl = g_ascii_strcasecmp (extension, ".jxl") == 0;
  GimpProcedure *exporter = exporter_for (extension);
  g_autoptr (GFile) file = g_file_new_for_path (path);

  if (!exporter)
    return gimp_file_save (GIMP_RUN_NONINTERACTIVE, image, file, NULL);

  g_autoptr (GimpProcedureConfig) config = gimp_procedure_create_config (exporter);

  g_object_set (config, "run-mode", GIMP_RUN_NONINTERACTIVE, "image", image, "file", file, NULL);
  for (int i = 0; i < RSP_COUNT (wanted); i++)
    offer_number (config, wanted[i], TRUE);
  offer_number (config, "include-thumbnail", FALSE);
  offer_number (config, "save-bit-depth",
                gimp_image_get_precision (image) < GIMP_PRECISION_U16_LINEAR ? 8
                : is_jxl                                                     ? 16
                                                                             : 12);
  offer (config, "quality", (GValue){ G_TYPE_DOUBLE, { { .v_double = quality } } });
  /* JPEG XL takes a distance, which libjxl makes of a quality by this line. */
  if (is_jxl)
    offer (config, "compression",
           (GValue){ G_TYPE_DOUBLE, { { .v_double = 0.1 + (100 - quality) * 0.09 } } });

  g_autoptr (Reply) reply = gimp_procedure_run_config (exporter, config);

  return reply && GIMP_VALUES_GET_ENUM (reply, 0) == GIMP_PDB_SUCCESS;
}
