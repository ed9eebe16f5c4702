/* Puts computed pixels into the image: as one undo step, and whole or not at all. */
#pragma once

#include "plugins/gimp/document.h"

typedef struct
{
  gboolean scales;  /* the frame, border to border */
  RspMatrix matrix; /* on the image's coordinates */
  RspRect frame;    /* the new one */

  /* Only for a scale. */
  RspRect kept; /* the part of the new frame, from its corner, that it is cropped to; or empty */
  double resolution; /* the image's new one, or 0 */
} Change;

/* Every target that GIMP does not redraw, and that does not stay, has its result. */
gboolean commit (const Document *document, const Change *change, GError **error);
