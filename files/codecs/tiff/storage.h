/* How one page of a TIFF that we write is stored. */
#pragma once

#include "files/codecs/packing.h"
#include "files/codecs/tiff/tiff.h"

typedef struct
{
  Indexer *indexer;
  int bits, scheme, strip_height;
  gboolean fax;
  gboolean narrow; /* integers have fewer bits than their type */
} Storage;

Storage storage_of (const Content *content);
void storage_clear (Storage *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Storage, storage_clear)

/* Sets all tags that the pixels need. */
gboolean storage_set_tags (const Storage *self, TIFF *tiff, const Content *content,
                           const Destination *destination);

/* Packs rows in place, and gives the size of what they become. */
gsize storage_pack (const Storage *self, const Content *content, guint8 *rows, int count);
