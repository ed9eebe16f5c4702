/* The layers of an image, taken as the slices of a volume. */
#pragma once

#include "plugins/gimp/document/document.h"
#include "ui/dialogs.h"

/* They must all lie in one place. If any has alpha, all get it. Slices are reduced until the volume
 * has at most `voxels`. */
gboolean slices_read (RspSlices *self, const Document *document, double voxels, const RspJob *job,
                      GError **error);
void slices_clear (RspSlices *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspSlices, slices_clear)
