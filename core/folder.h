/* Lists a folder. */
#pragma once

#include "core/base.h"

/* The paths of a folder's files that are not hidden, in natural order: 2 comes before 10. */
char **rsp_list_folder (const char *folder, GError **error);
