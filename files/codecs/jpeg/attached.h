/* A gain map as the second picture of a JPEG: the multi-picture index of CIPA DC-007, and the directory
 * of Android's Ultra HDR format. */
#pragma once

#include "files/codecs/jpeg/jpeg.h"

#define INDEX_START "MPF"
#define GAIN_MARK_START "urn:iso:std:iso:ts:21496:-1"

/* The gain map that a file's index names, or none. `others` says whether it names any other picture. */
Blob attached_read (FILE *file, Blob index, gboolean *others, Context *context);

/* The index for a file of one more picture, whose place attached_append() fills in. */
Blob attached_index (Context *context);
/* The XMP, with an entry for the map if that is of Android's kind. */
Blob attached_announce (Blob xmp, Blob map, Context *context);
/* Appends the map to a finished file. A failure shows in ferror(). */
void attached_append (FILE *file, Blob map);
