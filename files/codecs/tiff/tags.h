/* What becomes of each tag of a TIFF: it is structure, it is carried along, or it is named as lost. */
#pragma once

#include "files/codecs/tiff/directory.h"

#define TAG_NO_DATA 42113
#define TAG_IMAGEJ_SIZES 50838
#define TAG_IMAGEJ_DATA 50839

/* Gives the page those that describe it in words. Only the first page can have EXIF. */
void tiff_sort_tags (const TiffBytes *bytes, const GArray *entries, gboolean has_exif,
                     Metadata *metadata, Context *context);

/* Whether the entries hold what EXIF does too. */
gboolean tiff_has_exif (const GArray *entries);

/* Whether the file holds a camera's raw data, of which a TIFF reader sees only a preview. */
gboolean tiff_is_raw (const TiffBytes *bytes);
