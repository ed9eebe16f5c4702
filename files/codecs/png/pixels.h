/* Writes a PNG's pixels, and the end of the file. */
#pragma once

#include "files/codecs/codecs.h"
#include "files/codecs/packing.h"

/* `indexer` is NULL if the rows are stored as they are. */
gboolean png_write_pixels (FILE *file, Pages *pages, const Indexer *indexer,
                           const Destination *destination, GError **error);
