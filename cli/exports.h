/* Saved exports on the command line. */
#pragma once

#include "cli/command.h"

/* Gives the flags of these lists the export's values, unless the user has given them or their rivals. A list
 * may be NULL. */
gboolean exports_apply (const char *name, const GOptionEntry *const *lists, int count,
                        Arguments *arguments, GError **error);
