/* Puts computed pixels into the image, as one undo step. GIMP records no undo for a direct write,
 * so each drawable first goes through a change that makes GIMP set its old pixels aside. Resizing
 * will not do: GIMP 3.0 records no undo for it on a drawable that began as a copy. */
#include "plugins/gimp/change.h"

typedef struct
{
  HostItem item;
  gboolean content, position;
} Lock;

/* Like GIMP's own commands for the whole image, ours ignore locks. */
static GArray *
lift_locks (const GArray *items)
{
  GArray *locks = g_array_new (FALSE, FALSE, sizeof (Lock));

  for (guint i = 0; i < items->len; i++)
    {
      const Lock lock = { HOST_ITEM (items, i), gimp_item_get_lock_content (HOST_ITEM (items, i)),
                          gimp_item_get_lock_position (HOST_ITEM (items, i)) };

      if (lock.content)
        gimp_item_set_lock_content (lock.item, FALSE);
      if (lock.position)
        gimp_item_set_lock_position (lock.item, FALSE);
      g_array_append_val (locks, lock);
    }
  return locks;
}

static void
restore_locks (const GArray *locks)
{
  for (const Lock *lock = (const Lock *) locks->data;
       lock < (const Lock *) locks->data + locks->len; lock++)
    {
      if (lock->content)
        gimp_item_set_lock_content (lock->item, TRUE);
      if (lock->position)
        gimp_item_set_lock_position (lock->item, TRUE);
    }
}

/* Scales a layer down to a stub. That sets its pixels aside for undo, and leaves GIMP's own scaling
 * nothing to compute; the stub is just large enough that the scaling does not delete it. */
static void
set_aside (const Document *document, const Change *change, const Target *layer)
{
  const gboolean scaled = change->scales && !document->roots;
  const int width = scaled ? 2 * rsp_divide_up (document->frame.width, change->frame.width) : 1;
  const int height = scaled ? 2 * rsp_divide_up (document->frame.height, change->frame.height) : 1;

  gimp_layer_scale (layer->drawable, MIN (width, GIMP_MAX_IMAGE_SIZE),
                    MIN (height, GIMP_MAX_IMAGE_SIZE), TRUE);
}

typedef struct
{
  gboolean level;
  int position;
} Guide;

/* Takes out the guides that stay level or upright, and gives their new places. */
static GArray *
lift_guides (HostImage image, const RspMatrix *matrix)
{
  GArray *guides = g_array_new (FALSE, FALSE, sizeof (Guide));
  const double *m = matrix->m;

  if (m[0] != 0 && m[1] != 0)
    return guides;
  for (int id = (int) gimp_image_find_next_guide (image, 0); id;
       id = (int) gimp_image_find_next_guide (image, 0))
    {
      const int old = gimp_image_get_guide_position (image, id);
      const gboolean level =
          (gimp_image_get_guide_orientation (image, id) == GIMP_ORIENTATION_HORIZONTAL)
          == (m[0] != 0);
      const Guide guide = { level, (int) round (level ? (m[3] + m[4]) * old + m[5]
                                                      : (m[0] + m[1]) * old + m[2]) };

      g_array_append_val (guides, guide);
      if (!gimp_image_delete_guide (image, id))
        break;
    }
  return guides;
}

static void
transform_canvas (const Document *document, const Change *change, const GArray *paths)
{
  const RspRect frame = change->frame;
  const int x = (frame.width - document->frame.width) / 2,
            y = (frame.height - document->frame.height) / 2;
  const RspMatrix rest = rsp_matrix_then (rsp_matrix_shift (-x, -y), change->matrix);
  g_autoptr (GArray) guides = lift_guides (document->image, &change->matrix);

  /* Any flip sets a channel's pixels aside. */
  FOR_TARGETS (target, document)
    if (target->kind == TARGET_CHANNEL)
      gimp_item_transform_flip_simple (target->drawable, GIMP_ORIENTATION_VERTICAL, TRUE, 0);
  gimp_image_resize (document->image, frame.width, frame.height, x, y);
  generated_transform (document, paths, &rest);

  for (const Guide *guide = (const Guide *) guides->data;
       guide < (const Guide *) guides->data + guides->len; guide++)
    if (guide->position >= 0 && guide->position <= (guide->level ? frame.height : frame.width))
      (guide->level ? gimp_image_add_hguide : gimp_image_add_vguide) (document->image,
                                                                      guide->position);
}

/* GIMP itself moves what has no pixels of its own: guides, paths and generated layers. */
static void
change_geometry (const Document *document, const Change *change, const GArray *paths)
{
  FOR_TARGETS (target, document)
    if (target->kind == TARGET_GENERATED)
      gimp_context_set_interpolation (GIMP_INTERPOLATION_NOHALO);

  if (document->roots)
    generated_transform (document, paths, &change->matrix);
  else if (!change->scales)
    transform_canvas (document, change, paths);
  else
    {
      gimp_image_scale (document->image, change->frame.width, change->frame.height);
      generated_put_in_place (document, &change->matrix);
    }
}

static void
fill_layer (const Target *layer)
{
  const RspRect place = layer->new_place;

  if (rsp_has_alpha (rsp_image_layout (layer->result)->channels)
      && !gimp_drawable_has_alpha (layer->drawable))
    gimp_layer_add_alpha (layer->drawable);
  gimp_layer_set_offsets (layer->drawable, place.x, place.y);
  gimp_layer_resize (layer->drawable, place.width, place.height, 0, 0);
  drawable_write (layer->drawable, layer->result, place, FALSE);
}

void
commit (const Document *document, const Change *change)
{
  g_autoptr (GArray) paths = document->roots ? host_items_new () : host_paths (document->image);

  gimp_context_push ();
  gimp_context_set_interpolation (GIMP_INTERPOLATION_NONE);
  gimp_context_set_transform_direction (GIMP_TRANSFORM_FORWARD);
  gimp_context_set_transform_resize (GIMP_TRANSFORM_RESIZE_ADJUST);
  gimp_image_undo_group_start (document->image);

  g_autoptr (GArray) locks = lift_locks (document->items);
  g_autoptr (GArray) path_locks = lift_locks (paths);

  FOR_TARGETS (target, document)
    if (target->kind == TARGET_SELECTION)
      gimp_selection_none (document->image);
    else if (target->kind == TARGET_LAYER)
      set_aside (document, change, target);
  change_geometry (document, change, paths);

  /* The selection comes last, so the merges before it are not limited by it. */
  FOR_TARGETS (target, document)
    if (target->kind == TARGET_LAYER)
      fill_layer (target);
    else if (target->result)
      drawable_write (target->drawable, target->result, target->new_place,
                      target->kind == TARGET_CHANNEL || target->kind == TARGET_GROUP_MASK);

  restore_locks (locks);
  restore_locks (path_locks);
  gimp_image_undo_group_end (document->image);
  gimp_context_pop ();
}
