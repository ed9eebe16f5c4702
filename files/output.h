/* Saves pages as an image file. */
#pragma once

#include "files/codecs/formats.h"

/* Finds the format: by `format`, an extension, or else by the name's own. The user's choices are set. */
gboolean destination_init (Destination *self, const char *name, const char *format, GError **error);

/* Takes over the pages, none of which has been read. They are closed before the file is replaced,
 * which may be the one that they come from. */
gboolean output_save (Pages *pages, const Destination *destination, GError **error);

/* The same for the bytes of a file. */
gboolean output_copy (const char *path, const Destination *destination, Context *context,
                      GError **error);
