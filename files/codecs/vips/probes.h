/* What libvips does not tell of a file, from its bytes. */
#pragma once

#include "files/page/content.h"

gboolean webp_is_lossy (Blob file);
gboolean jpeg_2000_is_lossy (Blob file);

/* H.273's primaries and transfer, from the nclx box of a HEIF or AVIF. */
gboolean heif_find_cicp (Blob file, int cicp[2]);
