/* What the tags of a TIFF's present directory say about its page. */
#pragma once

#include "files/codecs/tiff/tiff.h"

/* How a page's samples lie in the file. */
typedef struct
{
  int bits, samples, photometric;
  gboolean planar, premultiplied;
  Blob stack;
  gboolean inverted; /* a picture's white is 0 there */
  gboolean as_rgba;  /* only libtiff's converter can decode them */
  Blob palette;      /* for expanding indices: 16-bit RGB for each */
  gboolean declined; /* after a refusal: libvips may be able to read them */
} TiffSamples;

/* Fills in both, or gives the cause of a refusal. The metadata are filled in either way. `stack` is the
 * description of the file's first page, which speaks for all pages. */
const char *tiff_describe (TIFF *tiff, Blob stack, Content *content, TiffSamples *samples,
                           Context *context);
