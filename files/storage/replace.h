/* Writes files so that no failure, and no interruption, can damage what was there. */
#pragma once

#include "files/page/context.h"

/* The path of a file that is removed when it is freed, or when a signal ends the program. */
typedef char Temporary;

void temporary_free (Temporary *path);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Temporary, temporary_free)

/* An empty one, in the system's folder for them. */
Temporary *temporary_new (const char *extension, GError **error);
/* One that holds all of the standard input. */
Temporary *temporary_of_input (GError **error);

/* Is given a new, empty file, whose name ends in the extension. */
typedef gboolean (*WriteFunc) (const char *temporary, gpointer data, GError **error);

/* Renames that file to `path` once it is complete, with the owner, mode and extended attributes of
 * the one that it replaces. */
gboolean replace_file (const char *path, const char *extension, WriteFunc write, gpointer data,
                       Context *context, GError **error);

/* Copies it to the standard output instead. */
gboolean write_to_output (const char *extension, WriteFunc write, gpointer data, GError **error);
