/* Locks and links, which would make GIMP refuse our calls or repeat them on other items. They are
 * lifted from the whole image for the length of a change. */
#pragma once

#include "plugins/gimp/host/replies.h"

GArray *locks_new (void);

/* Adds what it has lifted to `locks`, also if it fails. */
gboolean locks_lift (GArray *locks, HostImage image, GError **error);
/* Puts back all that it can. */
gboolean locks_restore (const GArray *locks, GError **error);
