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

/* Effects with lengths in pixels are left out of the chosen layers. A change does not scale or turn those,
 * since GIMP records no undo when a plug-in edits an effect; so a preview must not either. */
gboolean composite_lacks_effects (const Document *document);

/* It has the canvas's size. With `cut`, the selection is cleared from the chosen layers. It is empty,
 * without an error, if no such layer is visible. */
RspPicture composite_read (const Document *document, Parts parts, gboolean cut, GError **error);
