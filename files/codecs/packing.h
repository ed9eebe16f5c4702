/* Samples of odd sizes, and palettes: what several formats have in common. */
#pragma once

#include "files/page/content.h"

/* Sample `index` of a row whose samples have up to 24 `bits`, the highest first. */
guint32 bits_get (const guint8 *row, gsize index, int bits);

/* Packs bytes that hold values of 1, 2, 4 or 8 bits, in place. */
void bits_pack (guint8 *row, int count, int bits);

/* Packs a row of integers into the bits that its content had. `out` may be `row`, or lie before it. */
void bits_narrow (guint8 *out, const guint8 *row, const Content *content);

/* Turns a row into what a file with a palette, or with few bits of grey, stores. */
typedef struct
{
  int width, bands, bits;
  GHashTable *indices; /* of colours; NULL for grey */
} Indexer;

/* NULL if the content is stored as it is. */
Indexer *indexer_new (const Content *content);
void indexer_run (const Indexer *self, guint8 *row);
void indexer_free (Indexer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Indexer, indexer_free)
