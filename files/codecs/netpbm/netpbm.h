/* What reading and writing Netpbm share. */
#pragma once

#include "files/codecs/codecs.h"
#include "files/codecs/packing.h"

/* A PFM's rows run from the bottom up. */
static inline gboolean
seek_float_row (FILE *file, gint64 start, const Content *content, int y)
{
  return fseeko (file, start + (gint64) ((content->height - 1 - y) * content_row_size (content)),
                 SEEK_SET)
         == 0;
}
