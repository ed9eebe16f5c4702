/* A TIFF's directories as they lie in its bytes. libtiff does not list all of their entries, and
 * reads no block of EXIF. */
#pragma once

#include "files/page/content.h"

#include <stdio.h>

/* A file, or a block in memory. */
typedef struct
{
  FILE *file;
  Blob block;
  guint64 size;
  gboolean big_endian, big; /* the second is BigTIFF */
  guint64 first;            /* directory */
} TiffBytes;

typedef struct
{
  int id, type;
  guint64 count, offset, size; /* of its value */
} TiffEntry;

TiffBytes tiff_bytes_of_file (FILE *file);
TiffBytes tiff_bytes_of_block (Blob block);

/* Those whose values lie within the bytes. */
GArray *tiff_entries (const TiffBytes *self, guint64 directory);
/* NULL if there is none. */
const TiffEntry *tiff_entries_find (const GArray *entries, int id);

/* The values of an entry of unsigned integers, as guint64. `entry` may be NULL. */
GArray *tiff_entry_numbers (const TiffBytes *self, const TiffEntry *entry);
guint64 tiff_entry_number (const TiffBytes *self, const TiffEntry *entry, guint64 otherwise);
/* Its bytes as they are. */
Blob tiff_entry_bytes (const TiffBytes *self, const TiffEntry *entry, Context *context);

/* How many bytes follow all that the directories point to, unless they are padding. */
guint64 tiff_trailing_bytes (const TiffBytes *self);
