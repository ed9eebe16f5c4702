/* EXIF and XMP. gexiv2 reads and edits them; readers and writers only carry their bytes. */
#pragma once

#include "files/page/content.h"

/* For a file whose EXIF is not one block of bytes, such as a TIFF. It adds what is still missing. */
void exif_read_file (Metadata *metadata, const char *path, gboolean big_endian, Context *context);

/* Sets the orientation, the resolution and the colour space, if the page has none of its own. */
void exif_describe (Content *content, Context *context);

/* Has both follow the page's moves. Thumbnails are left out. */
void exif_follow (Content *content, gboolean hides_location, Context *context);
