/* Registers the procedures with GIMP 2.10, and takes its calls. */
#include "bridge/start.h"
#include "core/system.h"
#include "plugins/gimp/procedures/table.h"

static void
install (const Procedure *procedure)
{
  GimpParamDef arguments[3 + MAX_ARGUMENTS] = {
    { GIMP_PDB_INT32, "run-mode",
      "Interactive (0), not interactive (1), or with the last values (2)" },
    { GIMP_PDB_IMAGE, "image", "The image" },
    { GIMP_PDB_DRAWABLE, "drawable",
      procedure->scope == ACTS_ON_LAYERS ? "The layer" : "Not used" },
  };
  const GimpParamDef result = { GIMP_PDB_IMAGE, "new-image", "The new image" };
  int count = procedure->scope == ACTS_ON_NOTHING ? 1 : 3;

  for (const Argument *own = procedure->arguments; own->name; own++)
    arguments[count++] = (GimpParamDef){ own->type == G_TYPE_INT      ? GIMP_PDB_INT32
                                         : own->type == G_TYPE_DOUBLE ? GIMP_PDB_FLOAT
                                                                      : GIMP_PDB_STRING,
                                         (char *) own->name, (char *) own->blurb };
  gimp_install_procedure (procedure->name, procedure->blurb, procedure->blurb, AUTHORS, AUTHORS,
                          YEAR, procedure->label, procedure->scope == ACTS_ON_NOTHING ? NULL : "*",
                          GIMP_PLUGIN, count, procedure->makes_image, arguments,
                          procedure->makes_image ? &result : NULL);
  gimp_plugin_menu_register (procedure->name, procedure->menus[0]);
}

static void
query (void)
{
  g_autofree char *locale = g_build_filename (rsp_system_own_folder (), "locale", NULL);

  gimp_plugin_domain_register (GETTEXT_PACKAGE, locale);
  for (const Procedure *procedure = procedures; procedure->name; procedure++)
    install (procedure);
}

static void
run (const gchar *name, gint count, const GimpParam *parameters, gint *result_count,
     GimpParam **results)
{
  static GimpParam values[2];
  const Procedure *procedure = procedure_find (name);
  const int first = procedure->scope == ACTS_ON_NOTHING ? 1 : 3;
  g_autoptr (GArray) drawables = host_items_new ();
  Call call = { procedure, parameters[0].data.d_int32,
                first > 1 ? parameters[1].data.d_image : HOST_NONE, .drawables = drawables };
  GError *error = NULL;

  gimp_plugin_set_pdb_error_handler (GIMP_PDB_ERROR_HANDLER_PLUGIN);
  rsp_system_bind_texts ();
  if (first > 1)
    g_array_append_val (drawables, parameters[2].data.d_drawable);
  for (int i = 0; i < MAX_ARGUMENTS; i++)
    {
      const GimpParam *given =
          first + i < count ? &parameters[first + i] : &(GimpParam){ .type = GIMP_PDB_END };

      call.values[i] =
          (Value){ given->type == GIMP_PDB_INT32 ? given->data.d_int32 : 0,
                   given->type == GIMP_PDB_FLOAT ? given->data.d_float : 0,
                   given->type == GIMP_PDB_STRING && given->data.d_string ? given->data.d_string
                                                                          : "" };
    }

  values[0] = (GimpParam){ GIMP_PDB_STATUS, .data.d_status = procedure_run (&call, &error) };
  values[1] = error ? (GimpParam){ GIMP_PDB_STRING, .data.d_string = error->message }
                    : (GimpParam){ GIMP_PDB_IMAGE, .data.d_image = call.result };
  *result_count = error || call.result != HOST_NONE ? 2 : 1;
  *results = values;
}

int
main (int argc, char **argv)
{
  static const GimpPlugInInfo info = { NULL, NULL, query, run };

  rsp_start_lean ();
  return gimp_main (&info, argc, argv);
}
