/* Plans and computes the new pixels of every drawable. */
#include "plugins/gimp/document/change.h"

#include "core/resample/resize.h"

/* The shares of the time that reading and computing take; writing has the rest. */
#define READING 0.6
#define COMPUTING 0.2

static RspOptions
options_for (const Target *target, const RspOptions *given)
{
  RspOptions options = *given;

  /* A halo would select pixels that lie apart from the shape. */
  if (target->kind == TARGET_SELECTION)
    options.antiring = 1;
  if (target->kind != TARGET_LAYER)
    rsp_options_only_resample (&options);
  return options;
}

static gboolean
plan_scale (const Document *document, const Change *change, Target *target,
            const RspOptions *options, GError **error)
{
  const RspLayout layout = target_layout (target);
  /* Other layers of an image keep what lies beyond its new canvas. */
  const gboolean cut = document->roots || rsp_rect_equal (target->drawable.place, document->frame);

  target->plan = rsp_resize_new_on_canvas (&layout, target->drawable.place, &document->frame,
                                           change->frame.width, change->frame.height,
                                           cut ? change->canvas : (RspRect){ 0 }, options, error);
  if (target->plan)
    target->new_place =
        (RspRect){ change->frame.x + target->plan->x, change->frame.y + target->plan->y,
                   target->plan->result.width, target->plan->result.height };
  return target->plan != NULL;
}

/* What fills the frame fills the new one. Any other layer keeps all of its pixels, unless it was
 * chosen to be cut. */
static gboolean
place_transformed (const Document *document, const Change *change, Target *target, RspBounds bounds,
                   GError **error)
{
  target->new_place = change->frame;
  if (rsp_rect_equal (target->drawable.place, document->frame))
    return TRUE;
  if (!rsp_bounds_of (&change->matrix, target->drawable.place, RSP_BOUNDS_EXPAND,
                      &target->new_place, error))
    return FALSE;

  const RspRect cut = rsp_rect_intersect (target->new_place, change->frame);

  if (document->roots && bounds != RSP_BOUNDS_EXPAND && !rsp_rect_is_empty (cut))
    target->new_place = cut;
  return TRUE;
}

static gboolean
is_lowest_layer (const Document *document, const Target *layer)
{
  FOR_TARGETS (target, document)
    if (target > layer && target->kind == TARGET_LAYER)
      return FALSE;
  return TRUE;
}

/* A group's mask covers what the group's layers will. They come just before it, and lie in it. */
static RspRect
place_group_mask (const Document *document, const Target *mask)
{
  const HostItem group = gimp_layer_from_mask (mask->drawable.item);
  RspRect place = { 0 };

  FOR_TARGETS (target, document)
    {
      HostItem parent = target->kind <= TARGET_GENERATED
                            ? gimp_item_get_parent (target->drawable.item)
                            : HOST_NONE;

      while (parent != HOST_NONE && parent != group)
        parent = gimp_item_get_parent (parent);
      if (parent == group)
        place = rsp_rect_union (place, target->new_place);
    }
  return place;
}

static gboolean
plan_transform (const Document *document, const Change *change, Target *target,
                const RspOptions *given, GError **error)
{
  const RspLayout layout = target_layout (target);
  const gboolean layer = target->kind == TARGET_LAYER,
                 fills = rsp_rect_equal (target->drawable.place, document->frame);
  RspBackdrop backdrop = { { 0 } };
  RspOptions options = *given;

  if (target->background && !background_of (target->drawable.format, &backdrop, error))
    return FALSE;

  /* A layer's own alpha cuts its border, so its mask must not. A colour would hide what is below. */
  if (target->kind == TARGET_MASK || target->kind == TARGET_GROUP_MASK)
    options.outside = RSP_OUTSIDE_EXTEND;
  else if (!fills
           || (rsp_outside_is_solid (&options) && !(layer && is_lowest_layer (document, target))))
    options.outside = RSP_OUTSIDE_TRANSPARENT;

  if (target->kind == TARGET_GROUP_MASK)
    target->new_place = place_group_mask (document, target);
  if (rsp_rect_is_empty (target->new_place)
      && !place_transformed (document, change, target, options.bounds, error))
    return FALSE;
  target->plan =
      rsp_transform_new (&layout, target->drawable.place, change->matrix, &target->new_place,
                         &options, !layer || target->background ? &backdrop : NULL, error);
  return target->plan != NULL;
}

static gboolean
is_computed (const Target *target)
{
  return target->kind != TARGET_GENERATED && !target->stays;
}

static gboolean
plan_all (Document *document, const Change *change, const RspOptions *given, GError **error)
{
  FOR_TARGETS (target, document)
    {
      const RspOptions options = options_for (target, given);

      if (target->kind == TARGET_GENERATED
          && !rsp_bounds_of (&change->matrix, target->drawable.place, RSP_BOUNDS_EXPAND,
                             &target->new_place, error))
        return FALSE;
      if (is_computed (target)
          && (!(change->scales ? plan_scale : plan_transform) (document, change, target, &options,
                                                               error)
              || !check_gimp_size (target->new_place.width, target->new_place.height, error)))
        return FALSE;
    }
  return TRUE;
}

static double
cost_of (const Target *target)
{
  return (double) target->drawable.place.width * target->drawable.place.height
         + (double) target->new_place.width * target->new_place.height;
}

static gboolean
compute_all (Document *document, RspJob *job, GError **error)
{
  double total = 0, done = 0;

  FOR_TARGETS (target, document)
    total += cost_of (target);
  FOR_TARGETS (target, document)
    {
      const double share = cost_of (target) / total;

      if (!is_computed (target))
        continue;

      const RspLayout layout = target_layout (target);

      rsp_job_set_share (job, done, done + READING * share);

      g_autoptr (RspImage) source = drawable_read (&target->drawable, &layout, job, error);

      rsp_job_set_share (job, done + READING * share, done + (READING + COMPUTING) * share);
      done = job->progress_to;
      target->result = source && rsp_plan_examine (target->plan, &source->source, error)
                           ? rsp_plan_render_image (target->plan, &source->source, job, error)
                           : NULL;
      if (!target->result)
        return FALSE;
    }
  return TRUE;
}

static gboolean
compute (Document *document, const Change *change, const RspOptions *options, GError **error)
{
  if (!check_gimp_size (change->frame.width, change->frame.height, error)
      || !plan_all (document, change, options, error))
    return FALSE;

  g_autoptr (RspJob) job = progress_job_new (change->scales ? _ ("Scaling") : _ ("Transforming"));

  if (!compute_all (document, job, error))
    return FALSE;
  if (rsp_job_met_non_finite (job))
    gimp_message (_ ("The image held NaN or infinite samples, which were read as 0"));
  return TRUE;
}

/* A mask shows all of the pad. The pixels no longer come from the target's plan alone. */
static gboolean
pad_target (Target *target, RspRect frame, int colour, GError **error)
{
  static const RspBackdrop white = { { 1, 1, 1 } };
  const gboolean mask = target->kind == TARGET_MASK;
  RspOptions options = rsp_options_standard (RSP_USE_WARP);
  RspLayout layout = *rsp_image_layout (target->result);
  RspSource source = target->result->source;

  options.outside = mask ? RSP_OUTSIDE_TRANSPARENT : colour;
  source.layout.curve = layout.curve = target_layout (target).curve;

  g_autoptr (RspPlan) plan = rsp_transform_new (&layout, target->new_place, rsp_matrix_shift (0, 0),
                                                &frame, &options, mask ? &white : NULL, error);
  RspImage *padded = plan ? rsp_plan_render_image (plan, &source, NULL, error) : NULL;

  if (!padded)
    return FALSE;
  g_clear_pointer (&target->plan, rsp_plan_free);
  rsp_image_unref (target->result);
  target->result = padded;
  target->new_place = frame;
  return TRUE;
}

/* The pad becomes part of the lowest layer. An image can have a transparent one without that. */
static gboolean
pad_document (Document *document, const Change *change, int colour, GError **error)
{
  const RspRect frame = { change->frame.x + change->canvas.x, change->frame.y + change->canvas.y,
                          change->canvas.width, change->canvas.height };
  gboolean padded = FALSE, layer = FALSE;

  if (!check_gimp_size (frame.width, frame.height, error))
    return FALSE;
  FOR_TARGETS (target, document)
    {
      const gboolean its_mask = layer && target->kind == TARGET_MASK;

      layer = target->kind == TARGET_LAYER && is_lowest_layer (document, target)
              && rsp_rect_equal (target->drawable.place, document->frame);
      if ((layer || its_mask) && !pad_target (target, frame, colour, error))
        return FALSE;
      padded |= layer;
    }
  return padded || (!document->roots && colour == RSP_OUTSIDE_TRANSPARENT)
         || rsp_fail (error, RSP_ERROR_FAILED,
                      _ ("Padding needs a lowest layer of the whole picture's size"));
}

/* Like GIMP's own Scale Layer, this keeps a layer's centre in place, and rounds towards zero. */
gboolean
scale_document (Document *document, const RspSize *size, int pad, const RspOptions *options,
                Change *change, GError **error)
{
  const RspRect old = document->frame;
  RspRect frame, canvas;

  if (!rsp_size_lay_out (size, old.width, old.height, &frame, &canvas, error))
    return FALSE;
  if (document->roots)
    {
      frame.x = (2 * old.x + old.width - frame.width) / 2;
      frame.y = (2 * old.y + old.height - frame.height) / 2;
    }

  const RspMatrix scaled = rsp_matrix_then (
      rsp_matrix_shift (-old.x, -old.y),
      rsp_matrix_scale ((double) frame.width / old.width, (double) frame.height / old.height));

  *change = (Change){ TRUE, rsp_matrix_then (scaled, rsp_matrix_shift (frame.x, frame.y)), frame,
                      .canvas = canvas };
  if (change->canvas.width == frame.width && change->canvas.height == frame.height)
    change->canvas = (RspRect){ 0 };
  if (!compute (document, change, options, error)
      || (size->fit == RSP_FIT_PAD && !rsp_rect_is_empty (change->canvas)
          && !pad_document (document, change, pad, error)))
    return FALSE;
  /* Of chosen layers, only they are cropped. */
  if (document->roots)
    change->canvas = (RspRect){ 0 };
  return TRUE;
}

gboolean
transform_document (Document *document, const RspOptions *given, Change *change, GError **error)
{
  const gboolean framed = !rsp_rect_is_empty (change->frame);
  RspOptions options = *given;

  options.bounds = framed ? RSP_BOUNDS_CROP : options.bounds;
  if (!rsp_matrix_check (&change->matrix, document->frame, error)
      || (!framed
          && !rsp_bounds_of (&change->matrix, document->frame, options.bounds, &change->frame,
                             error)))
    return FALSE;
  if (!document->roots)
    {
      /* The new canvas has its own origin. */
      change->matrix =
          rsp_matrix_then (change->matrix, rsp_matrix_shift (-change->frame.x, -change->frame.y));
      change->frame.x = change->frame.y = 0;
    }
  return compute (document, change, &options, error);
}
