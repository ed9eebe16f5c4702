/* What is seen of some of an image's layers. The image itself is not touched. */
#pragma once

#include "plugins/gimp/document/document.h"

/* In relation to the document's chosen layers. */
typedef enum
{
  PART_ABOVE = 1 << 0,
  PART_CHOSEN = 1 << 1,
  PART_BELOW = 1 << 2,
  PART_ALL = PART_ABOVE | PART_CHOSEN | PART_BELOW
} Parts;

/* It has the canvas's size. With `cut`, the selection is cleared from the chosen layers. It is empty,
 * without an error, if no such layer is visible. */
RspPicture composite_read (const Document *document, Parts parts, gboolean cut, GError **error);
