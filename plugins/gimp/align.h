/* Aligns the layers of a whole image's document, which then becomes that of the layers that move. */
#pragma once

#include "plugins/gimp/commit.h"
#include "ui/dialogs.h"

/* A layer that cannot be aligned is named in a message, and left alone. It fails if none can be. */
gboolean align_document (Document *document, const RspAlignChoice *choice, Change *change,
                         GError **error);
