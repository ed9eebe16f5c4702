/* Finds the layers of a stack, and reduces them for a dialog. */
#include "plugins/gimp/document/stack.h"

#include "core/resample/resize.h"

#define PROXY_SIDE 1000

static gboolean
is_visible (HostItem item)
{
  return item == HOST_NONE
         || (gimp_item_get_visible (item) && is_visible (gimp_item_get_parent (item)));
}

/* A chosen group stands for its layers. */
static gboolean
is_chosen (const GArray *chosen, HostItem item)
{
  return item != HOST_NONE
         && (host_items_hold (chosen, item) || is_chosen (chosen, gimp_item_get_parent (item)));
}

GPtrArray *
stack_targets (const Document *document, gboolean all, GError **error)
{
  g_autoptr (GPtrArray) targets = g_ptr_array_new ();

  FOR_TARGETS (target, document)
    if (target->kind <= TARGET_GENERATED
        && (document->chosen->len > 1 ? is_chosen (document->chosen, target->drawable.item)
                                      : all || is_visible (target->drawable.item)))
      g_ptr_array_insert (targets, 0, target);
  if (!check_last_reply (error))
    return NULL;
  if (targets->len < 2)
    g_set_error_literal (error, RSP_ERROR, RSP_ERROR_FAILED,
                         all ? _ ("This needs at least two layers")
                             : _ ("This needs at least two visible layers"));
  return targets->len < 2 ? NULL : g_steal_pointer (&targets);
}

const char *
stack_refusal (const Target *layer)
{
  for (HostItem item = layer->drawable.item; item != HOST_NONE; item = gimp_item_get_parent (item))
    if (gimp_item_get_lock_content (item) || gimp_item_get_lock_position (item))
      return _ ("It is locked");
  return layer->kind == TARGET_GENERATED ? _ ("GIMP draws it from a source of its own") : NULL;
}

RspImage *
stack_region (const Document *document, GError **error)
{
  FOR_TARGETS (target, document)
    if (target->kind == TARGET_SELECTION)
      return drawable_picture (document->image, target->drawable.item, error).image;
  return NULL;
}

/* All are reduced on the canvas's grid, so that they stay in register. */
static RspImage *
reduce (const RspStack *stack, const Document *document, const RspImage *image, RspRect *place,
        GError **error)
{
  RspOptions options = rsp_options_standard (RSP_USE_SCALE);

  options.antiring = 0;
  options.light = RSP_LIGHT_STORED;

  g_autoptr (RspPlan) plan = rsp_resize_new_on_canvas (
      rsp_image_layout (image), *place, &document->frame, stack->canvas.width, stack->canvas.height,
      (RspRect){ 0 }, &options, error);

  if (!plan)
    return NULL;
  *place = (RspRect){ plan->x, plan->y, plan->result.width, plan->result.height };
  return rsp_plan_render_image (plan, &image->source, NULL, error);
}

static void
layer_clear (gpointer layer)
{
  g_free (((RspStackLayer *) layer)->name);
  rsp_picture_clear (&((RspStackLayer *) layer)->picture);
}

static gboolean
add_layer (RspStack *stack, const Document *document, const Target *target, GError **error)
{
  g_auto (RspPicture) whole = drawable_picture (document->image, target->drawable.item, error);
  RspStackLayer layer = { gimp_item_get_name (target->drawable.item),
                          .place = target->drawable.place, .refusal = stack_refusal (target) };

  layer.picture = rsp_picture_like (
      whole.image ? reduce (stack, document, whole.image, &layer.place, error) : NULL,
      whole.format);
  g_array_append_val (stack->layers, layer);
  return layer.picture.image && check_reply (layer.name != NULL, error);
}

gboolean
stack_read (RspStack *stack, const Document *document, GError **error)
{
  const RspSize size = { PROXY_SIDE, PROXY_SIDE, .fit = RSP_FIT_INSIDE, .way = RSP_ONLY_SHRINK };
  g_autoptr (GPtrArray) targets = stack_targets (document, FALSE, error);
  g_autoptr (GError) cause = NULL;
  g_autoptr (RspImage) region = targets ? stack_region (document, &cause) : NULL;

  *stack =
      (RspStack){ g_array_new (FALSE, FALSE, sizeof (RspStackLayer)), .canvas = document->frame };
  g_array_set_clear_func (stack->layers, layer_clear);
  if (cause)
    return rsp_fail (error, RSP_ERROR_FAILED, "%s", cause->message);
  if (!targets || !rsp_size_apply (&size, &stack->canvas.width, &stack->canvas.height, error))
    return FALSE;
  stack->factor = (double) document->frame.width / stack->canvas.width;
  for (guint i = 0; i < targets->len; i++)
    if (!add_layer (stack, document, targets->pdata[i], error))
      return FALSE;
  return !region
         || (stack->region =
                 reduce (stack, document, region, (RspRect[]){ document->frame }, error));
}

void
stack_clear (RspStack *stack)
{
  g_clear_pointer (&stack->layers, g_array_unref);
  g_clear_pointer (&stack->region, rsp_image_unref);
}

RspPicture
stack_read_part (const Document *document, int layer, RspRect *rect, GError **error)
{
  g_autoptr (GPtrArray) targets = stack_targets (document, FALSE, error);

  if (!targets)
    return (RspPicture){ 0 };

  const Drawable *drawable = &((const Target *) targets->pdata[layer])->drawable;
  RspLayout layout = drawable_layout (drawable);

  *rect = rsp_rect_intersect (*rect, drawable->place);
  layout.width = rect->width;
  layout.height = rect->height;

  RspImage *image =
      rsp_check_size (rect->width, rect->height, error) ? rsp_image_new (&layout, error) : NULL;
  g_autoptr (GObject) buffer = G_OBJECT (gimp_drawable_get_buffer (drawable->item));

  if (image && check_reply (buffer != NULL, error))
    gegl_buffer_get (GEGL_BUFFER (buffer),
                     GEGL_RECTANGLE (rect->x - drawable->place.x, rect->y - drawable->place.y,
                                     rect->width, rect->height),
                     1, drawable->format, image->pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  else
    g_clear_pointer (&image, rsp_image_unref);
  return rsp_picture_like (image, drawable->format);
}
