/* Whole pages, for work that cannot take their rows in order. Large ones go into a temporary file. */
#pragma once

#include "core/plan/plan.h"
#include "files/page/pages.h"

typedef struct Spool Spool;

/* Room for so many pages like this one. */
Spool *spool_new (const Content *content, int count, GError **error);
void spool_free (Spool *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Spool, spool_free)

/* Appends the present page, none of which has been read yet. */
gboolean spool_add (Spool *self, Pages *pages, GError **error);

/* Copies a rectangle, on any thread. The file is read and not mapped, so it takes no address space. */
gboolean spool_read (Spool *self, int page, const RspTile *tile, GError **error);

/* A spool of the present page alone. `tile` then shows it, from memory or from a mapping. */
Spool *spool_of_page (Pages *pages, RspTile *tile, GError **error);
