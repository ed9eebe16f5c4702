/* The plug-in in GIMP 3. */
#include "bridge/start.h"
#include "core/system.h"
#include "plugins/gimp/procedures.h"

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

gboolean
host_export (HostImage image, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  return gimp_file_save (GIMP_RUN_NONINTERACTIVE, image, file, NULL);
}

void
host_init_ui (void)
{
  gimp_ui_init ("respline");
}

static GimpValueArray *
run (GimpProcedure *gimp_procedure, Call *call, GimpProcedureConfig *config)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  GError *error = NULL;

  gimp_plug_in_set_pdb_error_handler (gimp_get_plug_in (), GIMP_PDB_ERROR_HANDLER_PLUGIN);
  for (int i = 0; call->procedure->arguments[i].name; i++)
    {
      const Argument *argument = &call->procedure->arguments[i];
      Value *value = &call->values[i];
      char *text = NULL;

      g_object_get (config, argument->name,
                    argument->type == G_TYPE_INT      ? (gpointer) &value->integer
                    : argument->type == G_TYPE_DOUBLE ? (gpointer) &value->number
                                                      : (gpointer) &text,
                    NULL);
      g_ptr_array_add (texts, text);
      value->text = text ? text : "";
    }

  const GimpPDBStatusType status = procedure_run (call, &error);
  GimpValueArray *results = gimp_procedure_new_return_values (gimp_procedure, status, error);

  if (call->result)
    g_value_set_object (gimp_value_array_index (results, 1), call->result);
  return results;
}

static GimpValueArray *
run_on_image (GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
              GimpDrawable **drawables, GimpProcedureConfig *config, gpointer data)
{
  g_autoptr (GArray) items = items_of (drawables);

  return run (procedure, &(Call){ data, mode, image, .drawables = items }, config);
}

static GimpValueArray *
run_alone (GimpProcedure *procedure, GimpProcedureConfig *config, gpointer data)
{
  GimpRunMode mode;

  g_object_get (config, "run-mode", &mode, NULL);
  return run (procedure, &(Call){ data, .mode = mode }, config);
}

/* Ranges are left open, so that a wrong value gets our message, which names the valid ones. */
static void
add_argument (GimpProcedure *procedure, const Argument *argument)
{
  const char *name = argument->name, *blurb = argument->blurb;

  if (argument->type == G_TYPE_INT)
    gimp_procedure_add_int_argument (procedure, name, name, blurb, G_MININT, G_MAXINT, 0,
                                     G_PARAM_READWRITE);
  else if (argument->type == G_TYPE_DOUBLE)
    gimp_procedure_add_double_argument (procedure, name, name, blurb, -G_MAXDOUBLE, G_MAXDOUBLE, 0,
                                        G_PARAM_READWRITE);
  else
    gimp_procedure_add_string_argument (procedure, name, name, blurb, "", G_PARAM_READWRITE);
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const gchar *name)
{
  const Procedure *own = procedure_find (name);
  GimpProcedure *procedure;

  if (own->scope == ACTS_ON_NOTHING)
    {
      procedure = gimp_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run_alone,
                                      (gpointer) own, NULL);
      gimp_procedure_add_enum_argument (procedure, "run-mode", "Run mode", "The run mode",
                                        GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE,
                                        G_PARAM_READWRITE);
      gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_ALWAYS);
    }
  else
    {
      procedure = gimp_image_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run_on_image,
                                            (gpointer) own, NULL);
      gimp_procedure_set_image_types (procedure, "*");
      gimp_procedure_set_sensitivity_mask (
          procedure,
          GIMP_PROCEDURE_SENSITIVE_DRAWABLE | GIMP_PROCEDURE_SENSITIVE_DRAWABLES
              | (own->scope == ACTS_ON_IMAGE ? GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES : 0));
    }
  gimp_procedure_set_menu_label (procedure, _ (own->label));
  gimp_procedure_add_menu_path (procedure, own->menus[1]);
  gimp_procedure_set_documentation (procedure, _ (own->blurb), _ (own->blurb), name);
  gimp_procedure_set_attribution (procedure, AUTHORS, AUTHORS, YEAR);
  for (const Argument *argument = own->arguments; argument->name; argument++)
    add_argument (procedure, argument);
  if (own->makes_image)
    gimp_procedure_add_image_return_value (procedure, "new-image", "New image", "The new image",
                                           FALSE, G_PARAM_READWRITE);
  return procedure;
}

static GList *
query_procedures (GimpPlugIn *plug_in G_GNUC_UNUSED)
{
  GList *names = NULL;

  for (const Procedure *procedure = procedures; procedure->name; procedure++)
    names = g_list_append (names, g_strdup (procedure->name));
  return names;
}

/* By default, translations are found in the plug-in's own locale folder, under its own name. */
static void
class_init (gpointer class, gpointer data G_GNUC_UNUSED)
{
  GIMP_PLUG_IN_CLASS (class)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS (class)->create_procedure = create_procedure;
}

static GType
start (void)
{
  rsp_start_lean ();
  return g_type_register_static_simple (GIMP_TYPE_PLUG_IN, "Respline", sizeof (GimpPlugInClass),
                                        class_init, sizeof (GimpPlugIn), NULL, 0);
}

GIMP_MAIN (start ())
