/* Temporary files. */
#pragma once

#include "core/base.h"

#include <stdio.h>

/* The path of a file that is removed when it is freed, or when a signal ends the program. After a kill, the
 * next program that makes one in its folder removes it. */
typedef char Temporary;

void temporary_free (Temporary *path);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Temporary, temporary_free)

/* An empty one, in the system's folder for them. */
Temporary *temporary_new (const char *extension, GError **error);
/* One in this folder. NULL, with errno set, if it cannot be made. */
Temporary *temporary_in (const char *folder, const char *extension, int mode);
/* Opens one to be written anew, and read. NULL, with errno set, if it cannot be. */
FILE *temporary_open (const char *path);
/* Copies a file into one. A failure is said to be that of writing `name`. */
gboolean temporary_fill (const char *path, const char *original, const char *name, GError **error);
/* One that holds all of the standard input. */
Temporary *temporary_of_input (GError **error);

/* Is given a new, empty file, whose name ends in the extension. */
typedef gboolean (*WriteFunc) (const char *temporary, gpointer data, GError **error);

/* Copies that file to the standard output once it is complete. */
gboolean write_to_output (const char *extension, WriteFunc write, gpointer data, GError **error);

/* For a program that is about to end at once. */
void temporaries_remove_all (void);

/* From now on, a crash is taken for that of this file's decoder: it is said, and the program fails as for
 * any damaged file. */
void temporaries_explain_crash (const char *name);
