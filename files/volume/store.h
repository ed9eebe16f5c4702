/* All pages of a stack, to be read in any order and by any thread. Large ones go into a temporary
 * file, which is read and not mapped, so they take no address space either. */
#pragma once

#include "core/plan/plan.h"
#include "files/page/pages.h"

typedef struct Store Store;

/* Reads them all, from the first page, which is the present one. They must be alike. */
Store *store_new (Pages *pages, const RspJob *job, GError **error);
void store_free (Store *self);

gboolean store_read (Store *self, int page, const RspTile *tile, GError **error);
