/* Writes the strips of a TIFF's page. */
#pragma once

#include "files/codecs/tiff/storage.h"

/* The page's tags have been set. */
gboolean tiff_write_pixels (const TiffFile *file, Pages *pages, const Storage *storage,
                            const Destination *destination, GError **error);
