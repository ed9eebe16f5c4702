/* ImageJ's binary metadata: one tag of blocks, and another of their sizes. */
#pragma once

#include "files/codecs/tiff/directory.h"

/* Overlays and selections are named as lost. */
void imagej_data_read (const TiffBytes *bytes, const GArray *entries, Metadata *metadata,
                       Context *context);

/* The two tags, for a file whose byte order is this machine's unless it is `swapped`. */
void imagej_data_pack (const Metadata *metadata, gboolean swapped, Tag tags[2], Context *context);
