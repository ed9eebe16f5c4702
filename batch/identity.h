/* Tells whether two names are one file, through links, mounts and letter case. */
#pragma once

#include "core/base.h"

/* The same for all names of one file. NULL if there is no such file. */
char *rsp_file_identity (const char *path);

/* The same for all names of a place that a file may be written to. Letter case never counts, so that a
 * batch does the same on every file system. */
char *rsp_place_identity (const char *path);

/* A GFile of the local file system. Asking for one starts no desktop service. */
static inline GFile *
rsp_local_file (const char *path)
{
  return g_vfs_get_file_for_path (g_vfs_get_local (), path);
}
