/* Quarter turns and flips of a JPEG's blocks, which lose nothing. */
#pragma once

#include "files/codecs/jpeg/jpeg.h"

/* Whether the file, whose header has been read, has whole blocks along each side that the turn reverses. */
gboolean jpeg_can_turn (const struct jpeg_decompress_struct *source, const RspMatrix *turn);

/* Gives `result` the turned file's parameters, and returns its blocks, which belong to `source`. */
jvirt_barray_ptr *jpeg_turn (struct jpeg_decompress_struct *source,
                             struct jpeg_compress_struct *result, const RspMatrix *turn);
