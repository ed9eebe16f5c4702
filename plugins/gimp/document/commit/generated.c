/* Moves paths and generated layers. */
#include "plugins/gimp/document/commit/generated.h"

/* A vector layer takes its path along, and with it any other layer that shows that path. */
GArray *
generated_items (const Document *document, GError **error)
{
  g_autoptr (GArray) paths = document->roots ? host_items_new () : host_paths (document->image);
  g_autoptr (GArray) taken = host_items_new ();

  if (!check_last_reply (error))
    return NULL;

  GArray *items = host_items_new ();

  FOR_TARGETS (target, document)
    if (target->kind == TARGET_GENERATED)
      {
        const HostItem path = host_path_of (target->drawable.item);

        if (path == HOST_NONE || !host_items_hold (taken, path))
          g_array_append_val (items, target->drawable.item);
        g_array_append_val (taken, path);
      }
  for (guint i = 0; i < paths->len; i++)
    if (!host_items_hold (taken, HOST_ITEM (paths, i)))
      g_array_append_val (items, HOST_ITEM (paths, i));
  return items;
}

guint
generated_transform (const GArray *items, guint count, const RspMatrix *matrix)
{
  const double *m = matrix->m;
  guint done = 0;

  while (done < count
         && gimp_item_transform_matrix (HOST_ITEM (items, done), m[0], m[1], m[2], m[3], m[4], m[5],
                                        m[6], m[7], m[8])
                != HOST_NONE)
    done++;
  return done;
}

/* Scaling the image in GIMP 3.2.6 moves a link layer twice as far as it should. */
gboolean
generated_put_in_place (const Document *document, const RspMatrix *scale, GError **error)
{
  FOR_TARGETS (target, document)
    {
      const Drawable *layer = &target->drawable;

      if (target->kind == TARGET_GENERATED && host_path_of (layer->item) == HOST_NONE
          && !check_reply (gimp_layer_set_offsets (layer->item,
                                                   (int) round (layer->place.x * scale->m[0]),
                                                   (int) round (layer->place.y * scale->m[4])),
                           error))
        return FALSE;
    }
  return TRUE;
}
