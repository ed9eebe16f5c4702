/* The host's interface, for GIMP 2.10. */
#include "plugins/gimp/host/host.h"

#include <libgimp/gimpui.h>

static GArray *
take_items (gint32 *ids, const int *count)
{
  GArray *items = g_array_append_vals (host_items_new (), ids, *count);

  g_free (ids);
  return items;
}

GArray *
host_layers (HostImage image)
{
  int count = 0;

  return take_items (gimp_image_get_layers (image, &count), &count);
}

GArray *
host_children (HostItem group)
{
  int count = 0;

  return take_items (gimp_item_get_children (group, &count), &count);
}

GArray *
host_channels (HostImage image)
{
  int count = 0;

  return take_items (gimp_image_get_channels (image, &count), &count);
}

GArray *
host_paths (HostImage image)
{
  int count = 0;

  return take_items (gimp_image_get_vectors (image, &count), &count);
}

gboolean
host_is_generated (HostItem layer G_GNUC_UNUSED)
{
  return FALSE;
}

HostItem
host_path_of (HostItem layer G_GNUC_UNUSED)
{
  return HOST_NONE;
}

int
host_count_sized_effects (HostItem layer G_GNUC_UNUSED, gboolean hide G_GNUC_UNUSED)
{
  return 0;
}

gboolean
host_is_linked (HostItem item)
{
  return gimp_item_get_linked (item);
}

gboolean
host_set_linked (HostItem item, gboolean linked)
{
  return gimp_item_set_linked (item, linked);
}

gboolean
host_last_call_succeeded (void)
{
  return gimp_get_pdb_status () == GIMP_PDB_SUCCESS;
}

const char *
host_last_error (void)
{
  return gimp_get_pdb_error ();
}

GimpPrecision
host_precision (const Babl *format)
{
  static const GimpPrecision precisions[][2] = {
    { GIMP_PRECISION_U8_LINEAR, GIMP_PRECISION_U8_GAMMA },
    { GIMP_PRECISION_U16_LINEAR, GIMP_PRECISION_U16_GAMMA },
    { GIMP_PRECISION_FLOAT_LINEAR, GIMP_PRECISION_FLOAT_GAMMA },
  };
  const BablModelFlag flags = babl_get_model_flags (format);

  return precisions[rsp_layout_of_format (format, 1, 1).sample][!(flags & BABL_MODEL_FLAG_LINEAR)];
}

/* Here every buffer claims to be sRGB, and only the image knows better. */
const Babl *
host_space (HostImage image, HostItem drawable)
{
  g_autoptr (GObject) profile =
      gimp_item_is_layer (drawable) ? G_OBJECT (gimp_image_get_color_profile (image)) : NULL;
  const Babl *space =
      profile ? gimp_color_profile_get_space (
          GIMP_COLOR_PROFILE (profile), GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, NULL)
              : NULL;

  return space ? space : babl_space ("sRGB");
}

gboolean
host_background (const Babl *format, gpointer pixel)
{
  GimpRGB colour;

  if (!gimp_context_get_background (&colour))
    return FALSE;
  gimp_rgb_get_pixel (&colour, format, pixel);
  return TRUE;
}

void
host_init_ui (void)
{
  gimp_ui_init ("respline", FALSE);
}
