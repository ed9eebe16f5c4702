/* Hides layers in a duplicate of the image, which shares its tiles, and reads what is left. */
#include "plugins/gimp/document/composite.h"

typedef struct
{
  const Document *document;
  Parts wanted;
  gboolean cut;
  Parts passed; /* what a layer that is not chosen is, at this point of the walk */
  gboolean any; /* of the wanted layers is visible */
} Walk;

static int
count_sized_effects (const GArray *layers, gboolean hide)
{
  int count = 0;

  for (guint i = 0; i < layers->len; i++)
    {
      const HostItem layer = HOST_ITEM (layers, i);
      g_autoptr (GArray) children =
          gimp_item_is_group (layer) ? host_children (layer) : host_items_new ();
      const int own = host_count_sized_effects (layer, hide),
                inner = count_sized_effects (children, hide);

      if (own < 0 || inner < 0)
        return -1;
      count += own + inner;
    }
  return count;
}

gboolean
composite_lacks_effects (const Document *document)
{
  g_autoptr (GArray) layers =
      document->roots ? g_array_ref (document->roots) : host_layers (document->image);

  return count_sized_effects (layers, FALSE) > 0;
}

static gboolean
hide_sized_effects (HostItem layer)
{
  g_autoptr (GArray) one = g_array_append_vals (host_items_new (), &layer, 1);

  return count_sized_effects (one, TRUE) >= 0;
}

/* Goes down the layers and their copies together. */
static gboolean
hide_others (Walk *self, const GArray *layers, const GArray *copies)
{
  gboolean done = layers->len == copies->len;

  for (guint i = 0; done && i < layers->len; i++)
    {
      const HostItem layer = HOST_ITEM (layers, i), copy = HOST_ITEM (copies, i);
      const gboolean chosen = host_items_hold (self->document->roots, layer);

      self->passed = chosen ? PART_BELOW : self->passed;
      if (!chosen && gimp_item_is_group (layer))
        {
          g_autoptr (GArray) children = host_children (layer);
          g_autoptr (GArray) their_copies = host_children (copy);

          done = hide_others (self, children, their_copies);
        }
      else if (!(self->wanted & (chosen ? PART_CHOSEN : self->passed)))
        done = gimp_item_set_visible (copy, FALSE);
      else
        {
          self->any |= chosen || gimp_item_get_visible (layer);
          done = !chosen
                 || (gimp_item_set_visible (copy, TRUE) && hide_sized_effects (copy)
                     && (!self->cut || gimp_drawable_edit_clear (copy)));
        }
    }
  return done;
}

static RspPicture
read_visible (HostImage image, GError **error)
{
  const HostItem layer = gimp_layer_new_from_visible (image, image, "visible");

  if (!check_reply (layer != HOST_NONE, error))
    return (RspPicture){ 0 };

  const RspPicture picture = drawable_picture (image, layer, error);

  gimp_item_delete (layer);
  return picture;
}

RspPicture
composite_read (const Document *document, Parts parts, gboolean cut, GError **error)
{
  if (parts == PART_ALL && !cut && !composite_lacks_effects (document))
    return read_visible (document->image, error);

  const HostImage copy = gimp_image_duplicate (document->image);
  Walk walk = { document, parts, cut, PART_ABOVE, FALSE };
  RspPicture picture = { 0 };

  if (!check_reply (copy != HOST_NONE, error))
    return picture;

  g_autoptr (GArray) layers = host_layers (document->image);
  g_autoptr (GArray) copies = host_layers (copy);

  if (check_reply (gimp_image_undo_disable (copy)
                       && (document->roots ? hide_others (&walk, layers, copies)
                                           : count_sized_effects (copies, TRUE) >= 0),
                   error)
      && (walk.any || !document->roots))
    picture = read_visible (copy, error);
  gimp_image_delete (copy);
  return picture;
}
