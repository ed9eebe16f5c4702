/* Loading and exporting in GIMP 3. Each exporter leaves out the profile and the metadata unless its own
 * arguments ask for them. */
#include "plugins/gimp/host/files.h"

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

/* NULL if it fails. */
static GimpValueArray *
run (GimpProcedureConfig *config, HostImage image)
{
  g_object_set (config, "run-mode", GIMP_RUN_NONINTERACTIVE, "image", image, NULL);

  g_autoptr (Reply) reply =
      gimp_procedure_run_config (gimp_procedure_config_get_procedure (config), config);

  return reply && GIMP_VALUES_GET_ENUM (reply, 0) == GIMP_PDB_SUCCESS ? g_steal_pointer (&reply)
                                                                      : NULL;
}

static GimpProcedureConfig *
config_for (const char *name)
{
  GimpProcedure *procedure = name ? gimp_pdb_lookup_procedure (gimp_get_pdb (), name) : NULL;

  return procedure ? gimp_procedure_create_config (procedure) : NULL;
}

HostImage
host_whole_frames (HostImage image)
{
  g_autoptr (GimpProcedureConfig) config = config_for ("plug-in-animationunoptimize");
  g_autoptr (GArray) layers = host_layers (image);

  if (!config)
    return HOST_NONE;
  gimp_procedure_config_set_core_object_array (config, "drawables", (GObject **) layers->data, 1);

  g_autoptr (Reply) reply = run (config, image);

  return reply ? GIMP_VALUES_GET_IMAGE (reply, 1) : HOST_NONE;
}

char *
host_comment (HostImage image)
{
  GimpParasite *parasite = gimp_image_get_parasite (image, COMMENT_PARASITE);
  guint32 size = 0;
  const char *data = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;
  char *text = g_strndup (data, size);

  g_clear_pointer (&parasite, gimp_parasite_free);
  return text;
}

static const char *
exporter_for (const char *extension)
{
  static const char *const exporters[][2] = {
    { ".jpg", "file-jpeg-export" },      { ".jpeg", "file-jpeg-export" },
    { ".jpe", "file-jpeg-export" },      { ".png", "file-png-export" },
    { ".tif", "file-tiff-export" },      { ".tiff", "file-tiff-export" },
    { ".webp", "file-webp-export" },     { ".gif", "file-gif-export" },
    { ".heic", "file-heif-export" },     { ".heif", "file-heif-export" },
    { ".avif", "file-heif-av1-export" }, { ".jxl", "file-jpegxl-export" },
    { ".psd", "file-psd-export" },       { ".bmp", "file-bmp-export" },
  };

  for (int i = 0; i < RSP_COUNT (exporters); i++)
    if (strcmp (extension, exporters[i][0]) == 0)
      return exporters[i][1];
  return NULL;
}

/* JPEG's quality ends at 1, and the others' at 100. JPEG XL takes a distance, which libjxl makes of a
 * quality by this line. */
static void
offer_quality (GimpProcedureConfig *config, const HostExport *how)
{
  const gboolean fraction = g_str_has_prefix (how->extension, ".jp");

  offer (config, "quality",
         (GValue){ G_TYPE_DOUBLE, { { .v_double = how->quality / (fraction ? 100.0 : 1) } } });
  if (strcmp (how->extension, ".jxl") == 0)
    offer (config, "compression",
           (GValue){ G_TYPE_DOUBLE, { { .v_double = 0.1 + (100 - how->quality) * 0.09 } } });
  offer_number (config, "lossless", how->lossless);
}

gboolean
host_export (HostImage image, const char *path, const HostExport *how)
{
  static const char *const metadata[] = { "include-exif", "include-xmp", "include-iptc",
                                          "include-comment" };
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GimpProcedureConfig) config = config_for (exporter_for (how->extension));
  const gboolean deep = gimp_image_get_precision (image) >= GIMP_PRECISION_U16_LINEAR;

  if (!config)
    return gimp_file_save (GIMP_RUN_NONINTERACTIVE, image, file, NULL);
  g_object_set (config, "file", file, NULL);
  for (int i = 0; i < RSP_COUNT (metadata); i++)
    offer_number (config, metadata[i], how->metadata);
  offer_number (config, "include-color-profile", TRUE);
  offer_number (config, "include-thumbnail", FALSE);
  offer_number (config, "animation", how->animated);
  offer_number (config, "as-animation", how->animated);
  offer_number (config, "animation-loop", how->plays == 0);
  offer_number (config, "loop", how->plays == 0);
  offer_number (config, "number-of-repeats", MAX (how->plays - 1, 0));
  offer_number (config, "save-bit-depth",
                !deep                                  ? 8
                : strcmp (how->extension, ".jxl") == 0 ? 16
                                                       : 12);
  offer_quality (config, how);
  if (g_str_has_prefix (how->extension, ".tif"))
    g_object_set (config, "compression", "adobe_deflate", NULL);

  g_autoptr (Reply) reply = run (config, image);

  return reply != NULL;
}
