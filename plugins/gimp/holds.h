/* Locks and links, which would make GIMP refuse our calls or repeat them on other items. They are
 * lifted from the whole image for the length of a change. */
#pragma once

#include "plugins/gimp/replies.h"

GArray *holds_new (void);

/* Adds what it has lifted to `holds`, also if it fails. */
gboolean holds_lift (GArray *holds, HostImage image, GError **error);
/* Puts back all that it can. */
gboolean holds_restore (const GArray *holds, GError **error);
