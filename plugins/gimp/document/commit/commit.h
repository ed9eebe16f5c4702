/* Puts computed pixels into the image: as one undo step, and whole or not at all. */
#pragma once

#include "plugins/gimp/document/document.h"

typedef struct
{
  gboolean scales;  /* the frame, border to border */
  RspMatrix matrix; /* on the image's coordinates */
  RspRect frame;    /* the new one */

  /* What follows, if it is set. */
  RspRect canvas;    /* what the new canvas is cropped or extended to */
  double resolution; /* of the image */
  gboolean adds;
  HostItem added; /* a layer, on top */
} Change;

/* Every target that GIMP does not redraw, and that does not stay, has its result. */
gboolean commit (const Document *document, const Change *change, GError **error);
