/* The accounts of their data that ImageJ, OME and tifffile put into a TIFF's description. */
#pragma once

#include "files/page/content.h"

typedef enum
{
  DIALECT_NONE, /* a caption */
  DIALECT_IMAGEJ,
  DIALECT_OME,
  DIALECT_SHAPED /* tifffile's */
} Dialect;

Dialect description_dialect (Blob text);

static inline gboolean
description_is_calibrated (Blob text)
{
  return description_dialect (text) == DIALECT_IMAGEJ || description_dialect (text) == DIALECT_OME;
}

typedef struct
{
  Dialect dialect;
  const char *text;
  int images, channels, slices, frames; /* 0 if it does not say */
  double spacing[3];                    /* of x, y and z, or 0 */
  double units[3];                      /* of those, in that of x */
  int between;                          /* pages from one slice to the next */
  RspPoint origin;                      /* ImageJ's, in pixels */
} Description;

/* ImageJ keeps the spacing of x and y in the page's resolution. */
void description_read (Description *self, Blob text, const Content *content);

/* The text, with the description's present values and the content's size and type. It is dropped if
 * the bands are not those of `before`. */
Blob description_rewrite (const Description *self, const Content *content, const Content *before,
                          Context *context);

/* The text for a stack that has the description's present counts and spacing. One that has no
 * dialect that could state its spacing gets ImageJ's. */
Blob description_of_stack (const Description *self, Context *context);

/* The text for one page that is taken out of its stack. */
Blob description_of_one_page (Blob text, Context *context);
