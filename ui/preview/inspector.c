/* Keeps the snapshots of a preview's sides, and shows how they differ. */
#include "ui/preview/inspector.h"

#include "draw/loupe.h"

/* Changes that follow each other more closely, as from a slider, count as one. */
#define PAUSE (G_USEC_PER_SEC * 3 / 4)
#define LOUPE_DISTANCE 28

RspInspector
rsp_inspector_new (const RspViewport *viewport, RspSide *const *sides)
{
  return (RspInspector){ viewport, sides, .pointer = { NAN, NAN }, .pinned = { NAN, NAN } };
}

static void
forget (cairo_surface_t **surface)
{
  cairo_surface_destroy (*surface);
  *surface = NULL;
}

void
rsp_inspector_clear (RspInspector *self)
{
  forget (&self->snapshots[0]);
  forget (&self->snapshots[1]);
  forget (&self->earlier);
  forget (&self->difference);
}

void
rsp_inspector_expect (RspInspector *self, const RspScene *scene)
{
  const RspScene *old = rsp_side_scene (self->sides[0]);
  const gint64 now = g_get_monotonic_time ();

  if (!scene || !rsp_scene_has_geometry_of (scene, old))
    forget (&self->earlier);
  else if (rsp_resampler_equal (&scene->resampler, &old->resampler))
    return;
  else if (now - self->changed_at > PAUSE)
    {
      forget (&self->earlier);
      self->earlier =
          rsp_side_is_ready (self->sides[0]) ? cairo_surface_reference (self->snapshots[0]) : NULL;
    }
  self->changed_at = now;
}

static gboolean
is_like (cairo_surface_t *surface, int width, int height)
{
  return surface && cairo_image_surface_get_width (surface) == width
         && cairo_image_surface_get_height (surface) == height;
}

/* A side keeps its last snapshot while it is rendered anew, unless the view has moved. */
void
rsp_inspector_update (RspInspector *self)
{
  const RspRect seen = rsp_rect_intersect (rsp_viewport_visible (self->viewport),
                                           rsp_side_scene (self->sides[0])->result);
  const RspBox box = { seen.x, seen.y, seen.x + seen.width, seen.y + seen.height };
  const double zoom = MIN (self->viewport->zoom, 1);
  const int width = (int) ceil (seen.width * zoom), height = (int) ceil (seen.height * zoom);
  const gboolean moved = box.left != self->box.left || box.top != self->box.top
                         || !is_like (self->snapshots[!self->snapshots[0]], width, height);

  if (moved)
    rsp_inspector_clear (self);
  self->box = box;
  for (int i = 0; i < 2; i++)
    {
      const gboolean ready = rsp_side_is_ready (self->sides[i]) && !rsp_rect_is_empty (seen),
                     fresh = ready && (!self->were_ready[i] || !self->snapshots[i]);

      self->were_ready[i] = ready;
      if (fresh || !rsp_side_is_shown (self->sides[i]))
        forget (&self->snapshots[i]);
      if (fresh)
        self->snapshots[i] = rsp_side_snapshot (self->sides[i], box, width, height);
    }
  forget (&self->difference);
  self->has_sides = self->snapshots[0] && self->snapshots[1];
  self->has_change = self->earlier && rsp_side_is_ready (self->sides[0]);
  if (self->has_sides && rsp_side_is_ready (self->sides[0]))
    self->of_sides = rsp_deviation_of (self->snapshots[0], self->snapshots[1]);
  if (self->has_change)
    self->of_change = rsp_deviation_of (self->snapshots[0], self->earlier);
  rsp_listeners_tell (&self->listeners);
}

void
rsp_inspector_set_gain (RspInspector *self, int gain)
{
  self->gain = gain;
  forget (&self->difference);
}

gboolean
rsp_inspector_draw_difference (RspInspector *self, const RspCanvas *canvas)
{
  if (!self->gain || !self->has_sides)
    return FALSE;
  if (!self->difference)
    self->difference =
        rsp_difference_surface_new (self->snapshots[0], self->snapshots[1], self->gain);

  g_autofree char *caption =
      g_strdup_printf (_ ("Left side minus right side, amplified %d times"), self->gain);

  rsp_paint_surface (canvas->cr, self->difference,
                     rsp_viewport_box_to_screen (self->viewport, self->box));
  rsp_draw_plate (canvas->cr, caption, (RspPoint){ 12, 16 }, 0);
  return TRUE;
}

/* Beside a point, on the side that has room. */
static double
beside (double at, double size, double room)
{
  const double after = at + LOUPE_DISTANCE;

  return round (after + size <= room ? after : MAX (0, at - LOUPE_DISTANCE - size));
}

/* The edge is sought on the right side, so that it stays while the left one is tuned. */
void
rsp_inspector_draw_loupe (const RspInspector *self, const RspCanvas *canvas)
{
  if (!self->has_loupe || !self->snapshots[0])
    return;

  const RspBox box = rsp_viewport_box_to_screen (self->viewport, self->box);
  const RspPoint wanted = !isnan (self->pointer.x)  ? self->pointer
                          : !isnan (self->pinned.x) ? self->pinned
                                                    : rsp_viewport_middle (self->viewport);
  const double scale = (box.right - box.left) / cairo_image_surface_get_width (self->snapshots[0]);
  const RspCrossing crossing =
      rsp_crossing_near (self->snapshots[self->has_sides],
                         (RspPoint){ (CLAMP (wanted.x, box.left, box.right) - box.left) / scale,
                                     (CLAMP (wanted.y, box.top, box.bottom) - box.top) / scale });
  const RspPoint at = { box.left + (crossing.x + 0.5) * scale,
                        box.top + (crossing.y + 0.5) * scale };
  const double reach = (RSP_LOUPE_REACH + 0.5) * scale;
  cairo_t *cr = canvas->cr;

  cairo_save (cr);
  cairo_rectangle (cr, at.x - reach, at.y - reach, 2 * reach, 2 * reach);
  rsp_stroke_outlined (cr, 1);
  cairo_translate (cr, beside (at.x, RSP_LOUPE_WIDTH, canvas->width),
                   beside (at.y, RSP_LOUPE_HEIGHT, canvas->height));
  rsp_draw_loupe (cr, self->snapshots, crossing);
  cairo_restore (cr);
}
