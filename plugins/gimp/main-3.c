/* Registers the procedures with GIMP 3, and takes its calls. */
#include "bridge/start.h"
#include "plugins/gimp/procedures/table.h"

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
  g_autoptr (GArray) items = host_items_new ();

  g_array_append_vals (
      items, drawables,
      drawables ? (guint) gimp_core_object_array_get_length ((GObject **) drawables) : 0);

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
