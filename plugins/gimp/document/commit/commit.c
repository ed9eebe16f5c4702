/* Commits a change, and takes it back if GIMP refuses any part.
 *
 * GIMP records no undo for a direct write, so each drawable first goes through a change that makes
 * GIMP set its old pixels aside. Resizing will not do: GIMP 3.0 records no undo for it on a drawable
 * that began as a copy. A plug-in cannot ask for an undo either. So it keeps a spare of each
 * drawable, which shares its tiles with the original, and takes a change back by committing those. */
#include "plugins/gimp/document/commit/commit.h"

#include "plugins/gimp/document/commit/generated.h"
#include "plugins/gimp/document/commit/guides.h"
#include "plugins/gimp/document/commit/locks.h"

typedef struct
{
  const Document *document;
  const Change *change;
  GArray *copies;  /* to be deleted */
  GArray *scratch; /* one for each target */
  GArray *locks, *generated;
  Guides guides;

  /* How far it has come. */
  gboolean begun, canvas_changed, added;
  guint transformed;
} Commit;

static void
commit_clear (Commit *self)
{
  /* GIMP deletes any that remain when the plug-in ends. */
  for (guint i = 0; i < self->copies->len; i++)
    gimp_item_delete (HOST_ITEM (self->copies, i));
  g_array_unref (self->copies);
  g_array_unref (self->scratch);
  g_array_unref (self->locks);
  g_clear_pointer (&self->generated, g_array_unref);
  guides_clear (&self->guides);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Commit, commit_clear)

/* A mask can only be copied with its layer. */
static gboolean
keep_spare (Commit *self, const Target *target, GError **error)
{
  const HostItem item = target->drawable.item;
  HostItem spare = HOST_NONE;

  if (target->kind != TARGET_GENERATED)
    {
      const gboolean mask = target->kind == TARGET_MASK || target->kind == TARGET_GROUP_MASK;
      const HostItem copy =
          target->kind >= TARGET_CHANNEL
              ? gimp_channel_copy (item)
              : (HostItem) gimp_layer_copy (mask ? gimp_layer_from_mask (item) : item);

      if (!check_reply (copy != HOST_NONE, error))
        return FALSE;
      g_array_append_val (self->copies, copy);
      spare = mask ? gimp_layer_get_mask (copy) : copy;
      if (!check_reply (spare != HOST_NONE, error))
        return FALSE;
    }
  g_array_append_val (self->scratch, spare);
  return TRUE;
}

static HostItem
spare_of (const Commit *self, const Target *target)
{
  return HOST_ITEM (self->scratch, target - (const Target *) self->document->targets->data);
}

static gboolean
prepare (Commit *self, GError **error)
{
  const Document *document = self->document;

  if (!document_check_unchanged (document, error)
      || !guides_read (&self->guides, document->image, error))
    return FALSE;
  FOR_TARGETS (target, document)
    if (!keep_spare (self, target, error))
      return FALSE;
  self->generated = generated_items (document, error);
  return self->generated != NULL;
}

/* Scales each layer down to a stub. That sets its pixels aside for undo, and leaves GIMP's own
 * scaling, from one frame to the other, nothing to compute; the stub is just large enough that the
 * scaling does not delete it. */
static gboolean
set_aside (const Commit *self, RspRect from, RspRect to, GError **error)
{
  const Document *document = self->document;
  const gboolean scaled = self->change->scales && !document->roots;
  const int width =
                scaled ? MIN (2 * rsp_divide_up (from.width, to.width), GIMP_MAX_IMAGE_SIZE) : 1,
            height =
                scaled ? MIN (2 * rsp_divide_up (from.height, to.height), GIMP_MAX_IMAGE_SIZE) : 1;
  gboolean done = gimp_context_set_interpolation (GIMP_INTERPOLATION_NONE), redraws = FALSE;

  FOR_TARGETS (target, document)
    {
      redraws |= target->kind == TARGET_GENERATED;
      if (done && target->kind == TARGET_SELECTION)
        done = gimp_selection_none (document->image);
      else if (done && target->kind == TARGET_LAYER)
        done = gimp_layer_scale (target->drawable.item, width, height, TRUE);
    }
  return check_reply (
      done && (!redraws || gimp_context_set_interpolation (GIMP_INTERPOLATION_NOHALO)), error);
}

/* Any flip sets a channel's pixels aside. */
static gboolean
set_channel_aside (HostItem channel)
{
  return gimp_item_transform_flip_simple (channel, GIMP_ORIENTATION_VERTICAL, TRUE, 0) != HOST_NONE;
}

/* Scaling takes paths, guides and generated layers along. Resizing shifts them about the centre. */
static gboolean
change_canvas (const Commit *self, RspRect from, RspRect to, GError **error)
{
  const HostImage image = self->document->image;

  if (self->change->scales)
    return check_reply (gimp_image_scale (image, to.width, to.height), error);
  FOR_TARGETS (target, self->document)
    if (target->kind == TARGET_CHANNEL
        && !check_reply (set_channel_aside (target->drawable.item), error))
      return FALSE;
  return check_reply (gimp_image_resize (image, to.width, to.height, (to.width - from.width) / 2,
                                         (to.height - from.height) / 2),
                      error);
}

/* What is left of the change for paths and generated layers, once the canvas has its new size. */
static RspMatrix
remaining_matrix (const Commit *self)
{
  const RspRect from = self->document->frame, to = self->change->frame;

  if (self->document->roots)
    return self->change->matrix;
  return rsp_matrix_then (
      rsp_matrix_shift (-((to.width - from.width) / 2),    /* NOLINT(bugprone-integer-division) */
                        -((to.height - from.height) / 2)), /* NOLINT(bugprone-integer-division) */
      self->change->matrix);
}

static gboolean
change_geometry (Commit *self, GError **error)
{
  const Document *document = self->document;
  const Change *change = self->change;
  const RspMatrix matrix = remaining_matrix (self);
  g_auto (Guides) turned = { 0 };

  if (!document->roots)
    {
      if (!change_canvas (self, document->frame, change->frame, error))
        return FALSE;
      self->canvas_changed = TRUE;
      if (change->scales)
        return generated_put_in_place (document, &change->matrix, error);
      guides_turn (&turned, &self->guides, document->frame, &change->matrix, change->frame);
      if (!guides_put (&turned, document->image, error))
        return FALSE;
    }
  self->transformed = generated_transform (self->generated, self->generated->len, &matrix);
  return check_reply (self->transformed == self->generated->len, error);
}

static gboolean
place_layer (HostItem layer, RspRect place, gboolean alpha)
{
  return (alpha == gimp_drawable_has_alpha (layer)
          || (alpha ? gimp_layer_add_alpha (layer) : gimp_layer_flatten (layer)))
         && gimp_layer_set_offsets (layer, place.x, place.y)
         && gimp_layer_resize (layer, place.width, place.height, 0, 0);
}

static gboolean
fill (const Commit *self, const Target *target, gboolean with_result, GError **error)
{
  const Drawable *old = &target->drawable;
  const gboolean staged = with_result && !target->result;
  const Contents contents = { with_result ? target->new_place : old->place,
                              with_result ? target->result : NULL, target->plan,
                              staged ? target->staged : spare_of (self, target) };
  const gboolean alpha = contents.pixels
                             ? rsp_has_alpha (rsp_image_layout (contents.pixels)->channels)
                             : gimp_drawable_has_alpha (contents.original);

  if (target->kind == TARGET_LAYER
      && !check_reply (place_layer (old->item, contents.place, alpha), error))
    return FALSE;
  if (target->kind == TARGET_GROUP_MASK && !check_reply (set_channel_aside (old->item), error))
    return FALSE;
  return drawable_write (old->item, &contents, error);
}

/* In their order, a group has its final size before its mask is written, and the selection limits
 * no flip. */
static gboolean
fill_all (const Commit *self, gboolean with_results, GError **error)
{
  FOR_TARGETS (target, self->document)
    if (target->kind != TARGET_GENERATED
        && !fill (self, target, with_results && !target->stays, error))
      return FALSE;
  return TRUE;
}

/* A crop cuts off guides and channels, which nothing could take back; so it is the last step of all. */
static gboolean
finish_image (Commit *self, GError **error)
{
  const HostImage image = self->document->image;
  const Change *change = self->change;
  const RspRect canvas = change->canvas;

  if (change->resolution > 0
      && !check_reply (gimp_image_set_resolution (image, change->resolution, change->resolution),
                       error))
    return FALSE;
  if (change->adds
      && !check_reply (self->added = gimp_image_insert_layer (image, change->added, HOST_NONE, 0),
                       error))
    return FALSE;
  return rsp_rect_is_empty (canvas)
         || check_reply (
             gimp_image_resize (image, canvas.width, canvas.height, -canvas.x, -canvas.y), error);
}

static gboolean
carry_out (Commit *self, GError **error)
{
  if (!locks_lift (self->locks, self->document->image, error))
    return FALSE;
  self->begun = TRUE;
  return set_aside (self, self->document->frame, self->change->frame, error)
         && change_geometry (self, error) && fill_all (self, TRUE, error)
         && locks_restore (self->locks, error) && finish_image (self, error);
}

static gboolean
take_back (Commit *self)
{
  const Document *document = self->document;
  const RspRect old = document->frame, new = self->change->frame;
  const RspMatrix forward = remaining_matrix (self), back = rsp_matrix_invert (&forward),
                  unscaled = rsp_matrix_scale (1, 1);

  if (!self->begun)
    return TRUE;
  if (!locks_lift (self->locks, document->image, NULL)
      || (self->added && !gimp_image_remove_layer (document->image, self->change->added))
      || !set_aside (self, new, old, NULL)
      || generated_transform (self->generated, self->transformed, &back) < self->transformed)
    return FALSE;
  if (self->canvas_changed
      && !(change_canvas (self, new, old, NULL) && guides_put (&self->guides, document->image, NULL)
           && generated_put_in_place (document, &unscaled, NULL)))
    return FALSE;
  return fill_all (self, FALSE, NULL);
}

gboolean
commit (const Document *document, const Change *change, GError **error)
{
  g_auto (Commit) self = { document, change, host_items_new (), host_items_new (),
                           .locks = locks_new () };

  if (!prepare (&self, error)
      || !check_reply (gimp_context_push ()
                           && gimp_context_set_transform_direction (GIMP_TRANSFORM_FORWARD)
                           && gimp_context_set_transform_resize (GIMP_TRANSFORM_RESIZE_ADJUST)
                           && gimp_image_undo_group_start (document->image),
                       error))
    return FALSE;

  const gboolean done = carry_out (&self, error);

  if (!done)
    {
      const gboolean restored = take_back (&self);

      g_prefix_error (error, "%s ",
                      locks_restore (self.locks, NULL) && restored
                          ? _ ("The image is unchanged.")
                          : _ ("The change is incomplete: please use Undo."));
    }
  /* If these fail, GIMP does the same when the plug-in ends. */
  gimp_image_undo_group_end (document->image);
  gimp_context_pop ();
  return done;
}
