/* Writes files so that no failure, and no interruption, can damage what was there. */
#pragma once

#include "files/page/context.h"
#include "files/storage/temporary.h"

/* Renames the file that `write` fills to `path` once it is complete, with the owner, mode and extended attributes of
 * the one that it replaces. */
gboolean replace_file (const char *path, const char *extension, WriteFunc write, gpointer data,
                       Context *context, GError **error);
