/* The host's interface, for GIMP 3. */
#include "plugins/gimp/host/host.h"

#include <libgimp/gimpui.h>

static GArray *
items_of (gconstpointer objects)
{
  GArray *items = host_items_new ();

  for (const HostItem *item = objects; item && *item; item++)
    g_array_append_val (items, *item);
  return items;
}

static GArray *
take_items (gpointer objects)
{
  GArray *items = items_of (objects);

  g_free (objects);
  return items;
}

GArray *
host_layers (HostImage image)
{
  return take_items (gimp_image_get_layers (image));
}

GArray *
host_children (HostItem group)
{
  return take_items (gimp_item_get_children (group));
}

GArray *
host_channels (HostImage image)
{
  return take_items (gimp_image_get_channels (image));
}

GArray *
host_paths (HostImage image)
{
  return take_items (gimp_image_get_paths (image));
}

/* The running GIMP is asked by name for what came with 3.2, so a plug-in built with 3.0 knows it. */
static gboolean
is_of_newer_type (HostItem layer, const char *name)
{
  const GType type = g_type_from_name (name);

  return type && g_type_is_a (G_OBJECT_TYPE (layer), type);
}

static gpointer
newer_function (const char *name)
{
  GModule *self = g_module_open (NULL, 0);
  gpointer function = NULL;

  g_module_symbol (self, name, &function);
  g_module_close (self);
  return function;
}

/* Text, link and vector layers are drawn from their source until they are rasterized. In doubt,
 * they are not written to. */
gboolean
host_is_generated (HostItem layer)
{
  if (!is_of_newer_type (layer, "GimpRasterizable"))
    return FALSE;

  gboolean (*is_rasterized) (HostItem) = newer_function ("gimp_rasterizable_is_rasterized");

  return !is_rasterized || !is_rasterized (layer);
}

HostItem
host_path_of (HostItem layer)
{
  if (!is_of_newer_type (layer, "GimpVectorLayer"))
    return HOST_NONE;

  HostItem (*get_path) (HostItem) = newer_function ("gimp_vector_layer_get_path");

  return get_path ? get_path (layer) : HOST_NONE;
}

static gboolean
has_lengths (const char *operation)
{
  guint count = 0;
  g_autofree GParamSpec **properties =
      gegl_has_operation (operation) ? gegl_operation_list_properties (operation, &count) : NULL;

  for (guint i = 0; properties && i < count; i++)
    if (g_strcmp0 (gegl_param_spec_get_property_key (properties[i], "unit"), "pixel-distance") == 0)
      return TRUE;
  return FALSE;
}

int
host_count_sized_effects (HostItem layer, gboolean hide)
{
  g_autoptr (GArray) effects = take_items (gimp_drawable_get_filters (layer));
  int count = 0;

  if (!host_last_call_succeeded ())
    return -1;
  for (guint i = 0; i < effects->len; i++)
    {
      GimpDrawableFilter *effect = HOST_ITEM (effects, i);
      g_autofree char *operation = gimp_drawable_filter_get_operation_name (effect);

      if (!operation || !has_lengths (operation) || !gimp_drawable_filter_get_visible (effect))
        continue;
      if (hide && !gimp_drawable_filter_set_visible (effect, FALSE))
        return -1;
      count++;
    }
  return count;
}

gboolean
host_is_linked (HostItem item G_GNUC_UNUSED)
{
  return FALSE;
}

gboolean
host_set_linked (HostItem item G_GNUC_UNUSED, gboolean linked)
{
  return !linked;
}

gboolean
host_last_call_succeeded (void)
{
  return gimp_pdb_get_last_status (gimp_get_pdb ()) == GIMP_PDB_SUCCESS;
}

const char *
host_last_error (void)
{
  return gimp_pdb_get_last_error (gimp_get_pdb ());
}

GimpPrecision
host_precision (const Babl *format)
{
  static const GimpPrecision precisions[][3] = {
    { GIMP_PRECISION_U8_LINEAR, GIMP_PRECISION_U8_NON_LINEAR, GIMP_PRECISION_U8_PERCEPTUAL },
    { GIMP_PRECISION_U16_LINEAR, GIMP_PRECISION_U16_NON_LINEAR, GIMP_PRECISION_U16_PERCEPTUAL },
    { GIMP_PRECISION_FLOAT_LINEAR, GIMP_PRECISION_FLOAT_NON_LINEAR,
      GIMP_PRECISION_FLOAT_PERCEPTUAL },
  };
  const BablModelFlag flags = babl_get_model_flags (format);

  return precisions[rsp_layout_of_format (format, 1, 1).sample][flags & BABL_MODEL_FLAG_LINEAR ? 0
                                                                : flags & BABL_MODEL_FLAG_PERCEPTUAL
                                                                    ? 2
                                                                    : 1];
}

const Babl *
host_space (HostImage image G_GNUC_UNUSED, HostItem drawable)
{
  return babl_format_get_space (gimp_drawable_get_format (drawable));
}

gboolean
host_background (const Babl *format, gpointer pixel)
{
  g_autoptr (GObject) colour = G_OBJECT (gimp_context_get_background ());

  if (colour)
    gegl_color_get_pixel (GEGL_COLOR (colour), format, pixel);
  return colour != NULL;
}

void
host_init_ui (void)
{
  gimp_ui_init ("respline");
}
