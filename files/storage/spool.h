/* A whole page, for work that cannot take its rows in order. */
#pragma once

#include "core/plan/plan.h"
#include "files/page/pages.h"
#include "files/storage/replace.h"

typedef struct
{
  RspTile tile;
  GMappedFile *mapping; /* of a temporary file, for a large page */
  Temporary *path;
} Spool;

/* Reads the present page, none of which has been read yet. */
gboolean spool_fill (Spool *self, Pages *pages, GError **error);
void spool_clear (Spool *self);
