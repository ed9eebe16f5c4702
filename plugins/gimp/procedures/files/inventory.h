/* What a picture file holds. GIMP does not say what its loaders and exporters leave out, so a result is
 * opened again and compared with its source. */
#pragma once

#include "plugins/gimp/host/files.h"

typedef struct
{
  /* From the file's bytes. */
  gboolean cmyk, animated_png, lossless_webp;
  int plays;       /* of an animation; 0 is for ever */
  GPtrArray *tags; /* the names of those in EXIF, XMP and IPTC */

  /* From the image that GIMP makes of it. */
  GBytes *profile; /* NULL for sRGB */
  char *comment;
  int bits, layers;
  gboolean alpha;
} Inventory;

Inventory inventory_take (const char *path, HostImage image);
void inventory_clear (Inventory *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Inventory, inventory_clear)

/* What the result lacks, as a list; NULL if nothing. */
char *inventory_losses (const Inventory *source, const Inventory *result, gboolean metadata);
