/* The accounts of their data that ImageJ, OME and tifffile put into a TIFF's description. */
#pragma once

#include "files/metadata/science/layout.h"

Dialect description_dialect (Blob text);

static inline gboolean
description_is_calibrated (Blob text)
{
  return description_dialect (text) == DIALECT_IMAGEJ || description_dialect (text) == DIALECT_OME;
}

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

/* Notes its loss, unless it says nothing that the pages do not. */
void description_give_up (const char *text, Context *context);
