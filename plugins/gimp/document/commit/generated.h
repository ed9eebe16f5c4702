/* Has GIMP move what it draws from a source: paths, and the generated layers of GIMP 3.2. */
#pragma once

#include "plugins/gimp/document/document.h"

/* The items that must be transformed for all of that to move once. */
GArray *generated_items (const Document *document, GError **error);

/* Transforms `count` of them, or as many as GIMP allows, and says how many that were. */
guint generated_transform (const GArray *items, guint count, const RspMatrix *matrix);

/* To follow GIMP's scaling of the image. */
gboolean generated_put_in_place (const Document *document, const RspMatrix *scale, GError **error);
