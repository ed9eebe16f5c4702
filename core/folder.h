/* Lists a folder, and takes names apart. */
#pragma once

#include "core/base.h"

/* The paths of a folder's entries that pass the test and are not hidden, in natural order: 2 comes before
 * 10. */
char **rsp_list_folder (const char *folder, GFileTest test, GError **error);

/* Where a name's extension begins, with its dot, or else its end. One that follows .nii belongs to it. */
const char *rsp_find_extension (const char *name);

/* What a link points to in the end, even if that does not exist; any other path as it is. */
char *rsp_follow_links (const char *path);
