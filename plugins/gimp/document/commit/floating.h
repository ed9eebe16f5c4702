/* Takes only the selected pixels of a layer. As with GIMP's tools, they are cut out, and become a
 * floating selection. */
#pragma once

#include "plugins/gimp/document/document.h"

/* Where the selection meets the document's layers. It is empty if nothing is selected. */
gboolean selection_place (const Document *document, RspRect *place, GError **error);

/* Whether the document is one layer whose pixels may be written. */
gboolean selection_can_float (const Document *document);

/* That place of the layer's pixels, with the selection in their alpha. */
RspPicture selection_picture (const Document *document, const RspImage *layer, RspRect place,
                              GError **error);

/* As one undo step, and whole or not at all. */
gboolean selection_float (const Document *document, const Contents *contents, GError **error);
