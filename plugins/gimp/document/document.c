/* Finds the drawables that a change touches. */
#include "plugins/gimp/document/document.h"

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

RspLayout
target_layout (const Target *target)
{
  RspLayout layout = drawable_layout (&target->drawable);

  /* Masks and channels hold coverage, not light. */
  if (target->kind != TARGET_LAYER)
    layout.curve = NULL;
  return layout;
}

static gboolean
add_target (Document *self, Target target, HostItem item, GError **error)
{
  if (!drawable_init (&target.drawable, self->image, item, error))
    return FALSE;
  target.background &= !babl_format_has_alpha (target.drawable.own);
  g_array_append_val (self->targets, target);
  return TRUE;
}

static gboolean
check_unlocked (HostItem item, GError **error)
{
  if (!gimp_item_get_lock_content (item) && !gimp_item_get_lock_position (item))
    return check_last_reply (error);

  g_autofree char *name = gimp_item_get_name (item);

  return rsp_fail (error, RSP_ERROR_FAILED, _ ("The pixels or the position of '%s' are locked"),
                   name);
}

static gboolean
add_layer (Document *self, HostItem layer, HostItem bottom, GError **error)
{
  const HostItem mask = gimp_layer_get_mask (layer);
  const gboolean group = gimp_item_is_group (layer),
                 generated = !group && host_is_generated (layer);
  const Target own = { generated ? TARGET_GENERATED : TARGET_LAYER, .background = layer == bottom };
  g_autoptr (GArray) children = group ? host_children (layer) : host_items_new ();
  const guint before = self->targets->len;

  if (!check_last_reply (error) || (self->roots && !check_unlocked (layer, error)))
    return FALSE;
  for (guint i = 0; i < children->len; i++)
    if (!add_layer (self, HOST_ITEM (children, i), bottom, error))
      return FALSE;
  if (!group && !add_target (self, own, layer, error))
    return FALSE;
  if (mask == HOST_NONE || generated || self->targets->len == before)
    return TRUE;
  return add_target (self, (Target){ .kind = group ? TARGET_GROUP_MASK : TARGET_MASK }, mask,
                     error);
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
add_enclosing_masks (Document *self, GError **error)
{
  g_autoptr (GArray) seen = host_items_new ();

  for (guint i = 0; i < self->roots->len; i++)
    for (HostItem group = gimp_item_get_parent (HOST_ITEM (self->roots, i));
         group != HOST_NONE && !host_items_hold (seen, group); group = gimp_item_get_parent (group))
      {
        const HostItem mask = gimp_layer_get_mask (group);

        g_array_append_val (seen, group);
        if (mask == HOST_NONE
                ? !check_last_reply (error)
                : !add_target (self, (Target){ TARGET_GROUP_MASK, .stays = TRUE }, mask, error))
          return FALSE;
      }
  return TRUE;
}

static gboolean
add_selection (Document *self, GError **error)
{
  const Target selection = { TARGET_SELECTION, .stays = self->roots != NULL };
  gboolean matters = !self->roots;

  FOR_TARGETS (target, self)
    matters |= target->kind == TARGET_GROUP_MASK || target->kind == TARGET_GENERATED;
  return !matters || gimp_selection_is_empty (self->image)
         || add_target (self, selection, gimp_image_get_selection (self->image), error);
}

static gboolean
open_layers (Document *self, const GArray *drawables, HostItem bottom, GError **error)
{
  self->roots = host_items_new ();
  self->frame = (RspRect){ 0 };
  if (!choose_roots (self, drawables, error))
    return FALSE;
  for (guint i = 0; i < self->roots->len; i++)
    if (!add_layer (self, HOST_ITEM (self->roots, i), bottom, error))
      return FALSE;
  if (self->targets->len == 0)
    return rsp_fail (error, RSP_ERROR_FAILED, _ ("The layer group is empty"));
  FOR_TARGETS (target, self)
    self->frame = rsp_rect_union (self->frame, target->drawable.place);
  return add_enclosing_masks (self, error);
}

static gboolean
open_image (Document *self, const GArray *layers, HostItem bottom, GError **error)
{
  g_autoptr (GArray) channels = host_channels (self->image);

  if (!check_last_reply (error))
    return FALSE;
  for (guint i = 0; i < layers->len; i++)
    if (!add_layer (self, HOST_ITEM (layers, i), bottom, error))
      return FALSE;
  for (guint i = 0; i < channels->len; i++)
    if (!add_target (self, (Target){ .kind = TARGET_CHANNEL }, HOST_ITEM (channels, i), error))
      return FALSE;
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
                      NULL,
                      { 0, 0, gimp_image_width (image), gimp_image_height (image) },
                      g_array_new (FALSE, FALSE, sizeof (Target)) };
  g_array_set_clear_func (self->targets, target_clear);
  return check_last_reply (error)
         && (drawables ? open_layers (self, drawables, bottom, error)
                       : open_image (self, layers, bottom, error))
         && add_selection (self, error);
}

static gboolean
is_same (const Drawable *a, const Drawable *b)
{
  return a->item == b->item && a->own == b->own && rsp_rect_equal (a->place, b->place);
}

gboolean
document_check_unchanged (const Document *self, GError **error)
{
  g_auto (Document) now = { 0 };
  gboolean same = document_open (&now, self->image, self->roots, NULL)
                  && rsp_rect_equal (now.frame, self->frame)
                  && now.targets->len == self->targets->len;

  for (guint i = 0; same && i < now.targets->len; i++)
    same = is_same (&g_array_index (now.targets, Target, i).drawable,
                    &g_array_index (self->targets, Target, i).drawable);
  return same
         || rsp_fail (error, RSP_ERROR_FAILED,
                      _ ("The image was changed meanwhile; please try again"));
}

void
document_clear (Document *self)
{
  g_clear_pointer (&self->roots, g_array_unref);
  g_clear_pointer (&self->targets, g_array_unref);
}
