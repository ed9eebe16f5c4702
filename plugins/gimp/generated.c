/* Has GIMP move what it draws from a source: paths, and the generated layers of GIMP 3.2. */
#include "plugins/gimp/change.h"

static void
transform_item (HostItem item, const RspMatrix *matrix)
{
  const double *m = matrix->m;

  gimp_item_transform_matrix (item, m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8]);
}

static void
transform_once (GArray *moved, HostItem item, HostItem source, const RspMatrix *matrix)
{
  if (host_items_hold (moved, source))
    return;
  g_array_append_val (moved, source);
  transform_item (item, matrix);
}

/* A vector layer takes its path along, and with it any other layer that shows that path. */
void
generated_transform (const Document *document, const GArray *paths, const RspMatrix *matrix)
{
  g_autoptr (GArray) moved = host_items_new ();

  FOR_TARGETS (target, document)
    if (target->kind == TARGET_GENERATED)
      {
        const HostItem path = host_path_of (target->drawable);

        transform_once (moved, target->drawable, path != HOST_NONE ? path : target->drawable,
                        matrix);
      }
  for (guint i = 0; i < paths->len; i++)
    transform_once (moved, HOST_ITEM (paths, i), HOST_ITEM (paths, i), matrix);
}

/* Scaling the image in GIMP 3.2.6 moves a link layer twice as far as it should. */
void
generated_put_in_place (const Document *document, const RspMatrix *scale)
{
  FOR_TARGETS (target, document)
    if (target->kind == TARGET_GENERATED && host_path_of (target->drawable) == HOST_NONE)
      gimp_layer_set_offsets (target->drawable, (int) round (target->place.x * scale->m[0]),
                              (int) round (target->place.y * scale->m[4]));
}
