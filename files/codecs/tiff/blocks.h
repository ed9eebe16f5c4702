/* The pixels of a TIFF's present directory. */
#pragma once

#include "files/codecs/tiff/describe.h"

typedef struct
{
  const Pages *pages; /* whose content they are */
  TiffFile *file;
  TiffSamples samples;
  /* ImageJ gives a large stack one directory, and lets its pages follow each other from here. */
  gint64 run;

  int block_width, block_height; /* of a tile, a strip, or one row of it */
  guint8 *block, *band;          /* a row of blocks is unpacked into the band */
  int band_top;
} TiffBlocks;

/* Once the samples are described. */
gboolean tiff_blocks_prepare (TiffBlocks *self, GError **error);
/* From the pages' present row on. */
gboolean tiff_blocks_read (TiffBlocks *self, guint8 *rows, gsize stride, int count, GError **error);
void tiff_blocks_clear (TiffBlocks *self);
