/* What reading and writing PNG share. */
#pragma once

#include "files/codecs/codecs.h"

#include <png.h>

#define XMP_KEYWORD "XML:com.adobe.xmp"
#define COMMENT_KEYWORD "Comment"

/* A chunk is its size, its name, its data and a checksum. */
#define CHUNK_FRAME 12

/* libpng fails by a jump. Its pointer for errors is a char **, which gets the message. */
static inline void
png_give_up (png_structp png, png_const_charp message)
{
  *(char **) png_get_error_ptr (png) = g_strdup (message);
  png_longjmp (png, 1);
}

/* It warns only of what it can mend. */
static inline void
png_ignore (png_structp png G_GNUC_UNUSED, png_const_charp message G_GNUC_UNUSED)
{
}
