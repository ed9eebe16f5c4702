/* The module's entry points. */
#include "core/system.h"
#include "plugins/gegl/filter.h"

#include <gegl-plugin.h>

G_MODULE_EXPORT const GeglModuleInfo *gegl_module_query (GTypeModule *module);
G_MODULE_EXPORT gboolean gegl_module_register (GTypeModule *module);
G_MODULE_EXPORT const gchar *g_module_check_init (GModule *module);

const GeglModuleInfo *
gegl_module_query (GTypeModule *module G_GNUC_UNUSED)
{
  static const GeglModuleInfo info = { GEGL_MODULE_ABI_VERSION };

  return &info;
}

/* Several installations may be found. The first one counts. */
gboolean
gegl_module_register (GTypeModule *module G_GNUC_UNUSED)
{
  if (g_type_from_name (operations[0].type_name))
    return TRUE;
  rsp_system_bind_texts ();
  g_setenv (RSP_OPERATIONS_VARIABLE, PACKAGE_VERSION, TRUE);
  for (const Operation *operation = operations; operation->name; operation++)
    filter_register (operation);
  return TRUE;
}

/* Static types and threads point into this module, so it must stay loaded. */
const gchar *
g_module_check_init (GModule *module)
{
  g_module_make_resident (module);
  return NULL;
}
