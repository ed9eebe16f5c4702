/* Computes a scaled or transformed document in the plug-in's own memory. A failure, a cancel or a
 * kill meanwhile leaves the image untouched. */
#pragma once

#include "plugins/gimp/document/commit/commit.h"

/* These give each target its result, and describe the change. */

/* `pad` is the colour of one, or RSP_OUTSIDE_TRANSPARENT. */
gboolean scale_document (Document *document, const RspSize *size, int pad,
                         const RspOptions *options, Change *change, GError **error);

/* The change comes with its matrix, and may come with a frame that replaces the options' bounds. */
gboolean transform_document (Document *document, const RspOptions *options, Change *change,
                             GError **error);
