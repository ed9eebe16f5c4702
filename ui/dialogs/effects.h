/* Installs the spare of our GEGL operations that a package carries in the plug-in's folder. */
#pragma once

#include <glib.h>

gboolean rsp_effects_have_spare (const char *plug_in_folder);

/* Copies it and its translations to the user's data folder. GIMP may have the old ones loaded. */
gboolean rsp_effects_install (const char *plug_in_folder, const char *data_folder, GError **error);
