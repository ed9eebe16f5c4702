/* What libvips does not tell of a file, from its bytes. */
#pragma once

#include "files/codecs/codecs.h"

gboolean webp_is_lossy (Blob file);
/* Names the chunks that libvips does not read, and what follows them. */
void webp_note_losses (Blob file, Context *context);
gboolean jpeg_2000_is_lossy (Blob file);

/* H.273's primaries and transfer, from the nclx box of a HEIF or AVIF. */
gboolean heif_find_cicp (Blob file, int cicp[2]);

/* A TGA of grey and alpha, whose two bytes become one number; or a PCX of one bit, which is inverted. */
gboolean imagemagick_misreads (Blob file);
