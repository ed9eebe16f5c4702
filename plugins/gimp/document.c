/* Finds the drawables that a change touches. */
#include "plugins/gimp/document.h"

gboolean
check_gimp_size (int width, int height, GError **error)
{
  if (width >= 1 && height >= 1 && width <= GIMP_MAX_IMAGE_SIZE && height <= GIMP_MAX_IMAGE_SIZE)
    return TRUE;
  return rsp_fail (
      error, RSP_ERROR_INVALID,
      _ ("The size %dx%d is not valid: in GIMP, width and height are from 1 to %d pixels"), width,
      height, GIMP_MAX_IMAGE_SIZE);
}

static void
add_target (Document *self, TargetKind kind, HostItem drawable, gboolean background)
{
  const Target target = { kind, drawable, drawable_place (drawable), .background = background };

  g_array_append_val (self->targets, target);
}

static void
add_layer (Document *self, HostItem layer, HostItem bottom)
{
  const HostItem mask = gimp_layer_get_mask (layer);
  const gboolean group = gimp_item_is_group (layer),
                 generated = !group && host_is_generated (layer);
  g_autoptr (GArray) children = group ? host_children (layer) : host_items_new ();

  g_array_append_val (self->items, layer);
  for (guint i = 0; i < children->len; i++)
    add_layer (self, HOST_ITEM (children, i), bottom);
  if (!group)
    add_target (self, generated ? TARGET_GENERATED : TARGET_LAYER, layer,
                layer == bottom && !gimp_drawable_has_alpha (layer));
  if (mask != HOST_NONE && !generated && (!group || children->len))
    {
      g_array_append_val (self->items, mask);
      add_target (self, group ? TARGET_GROUP_MASK : TARGET_MASK, mask, FALSE);
    }
}

static gboolean
check_unlocked (HostItem item, GError **error)
{
  if (!gimp_item_get_lock_content (item) && !gimp_item_get_lock_position (item))
    return TRUE;

  g_autofree char *name = gimp_item_get_name (item);

  return rsp_fail (error, RSP_ERROR_FAILED, _ ("The pixels or the position of '%s' are locked"),
                   name);
}

/* A mask stands for its layer, and a layer inside a chosen group is not taken twice. */
static gboolean
choose_roots (Document *self, const GArray *drawables, GError **error)
{
  for (guint i = 0; i < drawables->len; i++)
    {
      const HostItem item = HOST_ITEM (drawables, i),
                     layer = item != HOST_NONE && gimp_item_is_layer_mask (item)
                                 ? gimp_layer_from_mask (item)
                                 : item;
      gboolean taken = host_items_hold (self->roots, layer);

      if (layer == HOST_NONE || !gimp_item_is_layer (layer)
          || gimp_item_get_image (layer) != self->image)
        return rsp_fail (error, RSP_ERROR_INVALID, _ ("Choose a layer of this image first"));
      for (HostItem parent = gimp_item_get_parent (layer); parent != HOST_NONE;
           parent = gimp_item_get_parent (parent))
        {
          if (!check_unlocked (parent, error))
            return FALSE;
          taken |= host_items_hold (drawables, parent);
        }
      if (!taken)
        g_array_append_val (self->roots, layer);
    }
  return self->roots->len
         || rsp_fail (error, RSP_ERROR_INVALID, _ ("Choose a layer of this image first"));
}

static gboolean
open_layers (Document *self, const GArray *drawables, HostItem bottom, GError **error)
{
  gboolean group_mask = FALSE;

  self->roots = host_items_new ();
  if (!choose_roots (self, drawables, error))
    return FALSE;
  for (guint i = 0; i < self->roots->len; i++)
    {
      const RspRect place = drawable_place (HOST_ITEM (self->roots, i));

      self->frame = i ? rsp_rect_union (self->frame, place) : place;
      add_layer (self, HOST_ITEM (self->roots, i), bottom);
    }
  if (self->targets->len == 0)
    return rsp_fail (error, RSP_ERROR_FAILED, _ ("The layer group is empty"));
  for (guint i = 0; i < self->items->len; i++)
    if (!check_unlocked (HOST_ITEM (self->items, i), error))
      return FALSE;

  /* A group's mask can only be written with nothing selected. */
  FOR_TARGETS (target, self)
    group_mask |= target->kind == TARGET_GROUP_MASK;
  if (group_mask && !gimp_selection_is_empty (self->image))
    {
      add_target (self, TARGET_SELECTION, gimp_image_get_selection (self->image), FALSE);
      g_array_index (self->targets, Target, self->targets->len - 1).stays = TRUE;
    }
  return TRUE;
}

static void
target_clear (gpointer data)
{
  Target *target = data;

  rsp_plan_free (target->plan);
  rsp_image_unref (target->result);
}

gboolean
document_open (Document *self, HostImage image, const GArray *drawables, GError **error)
{
  g_autoptr (GArray) layers = host_layers (image);
  const HostItem bottom = layers->len ? HOST_ITEM (layers, layers->len - 1) : HOST_NONE;

  *self = (Document){ image,
                      NULL,
                      { 0, 0, gimp_image_width (image), gimp_image_height (image) },
                      g_array_new (FALSE, FALSE, sizeof (Target)),
                      host_items_new () };
  g_array_set_clear_func (self->targets, target_clear);
  if (drawables)
    return open_layers (self, drawables, bottom, error);

  g_autoptr (GArray) channels = host_channels (image);

  for (guint i = 0; i < layers->len; i++)
    add_layer (self, HOST_ITEM (layers, i), bottom);
  for (guint i = 0; i < channels->len; i++)
    add_target (self, TARGET_CHANNEL, HOST_ITEM (channels, i), FALSE);
  g_array_append_vals (self->items, channels->data, channels->len);
  if (!gimp_selection_is_empty (image))
    add_target (self, TARGET_SELECTION, gimp_image_get_selection (image), FALSE);
  return TRUE;
}

void
document_clear (Document *self)
{
  g_clear_pointer (&self->roots, g_array_unref);
  g_clear_pointer (&self->targets, g_array_unref);
  g_clear_pointer (&self->items, g_array_unref);
}
