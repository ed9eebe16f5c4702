/* The slices of a stack: the pages of a file, or the files of a folder. */
#pragma once

#include "files/metadata/science/description.h"
#include "files/storage/spool.h"

/* A folder gives its pictures in natural order. */
Pages *slices_open (const char *name, Context *context, GError **error);

/* Reads what the first page says of the stack, and checks that against the pages. All the counts are
 * then at least 1, and the spacing is either known for all axes or 0. */
gboolean slices_describe (Pages *pages, Description *description, GError **error);

/* Reads them all, from the first page, which is the present one. They must be alike. */
Spool *slices_spool (Pages *pages, const RspJob *job, GError **error);
