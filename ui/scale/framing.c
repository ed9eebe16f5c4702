/* Draws a crop or a pad, and lets it be dragged. */
#include "ui/scale/framing.h"

static gboolean
is_framed (const RspFraming *self)
{
  return !rsp_rect_equal (self->scaled, self->kept);
}

static gboolean
pads (const RspFraming *self)
{
  return rsp_shape_fit (self->sizing->shape) == RSP_FIT_PAD;
}

static void
draw_pad (const RspFraming *self, cairo_t *cr, RspBox picture, RspBox frame)
{
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_rectangle (cr, frame.left, frame.top, frame.right - frame.left, frame.bottom - frame.top);
  cairo_rectangle (cr, picture.left, picture.top, picture.right - picture.left,
                   picture.bottom - picture.top);
  if (self->sizing->shape == RSP_SHAPE_PAD)
    rsp_draw_set_colour (cr, rsp_colour_of_code (self->sizing->colour), 1);
  else
    rsp_draw_set_checks (cr);
  cairo_fill (cr);
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  const RspFraming *self = data;
  const RspBox picture = rsp_viewport_rect_to_screen (self->viewport, self->scaled),
               frame = rsp_viewport_rect_to_screen (self->viewport, self->kept);

  if (is_framed (self) && pads (self))
    draw_pad (self, canvas->cr, picture, frame);
  else if (is_framed (self))
    rsp_draw_crop (canvas->cr, picture, frame);
}

/* A crop moves over the picture, and a padded picture within its frame. */
static double
anchor_after (double anchor, double distance, int scaled, int kept)
{
  return scaled == kept ? anchor : anchor + distance / abs (scaled - kept);
}

static gboolean
pointer (RspPointer what, RspPoint at, gpointer data)
{
  RspFraming *self = data;
  const RspViewport *viewport = self->viewport;
  const double scale = viewport->zoom / viewport->density;

  if (what == RSP_POINTER_PRESSED)
    {
      self->grip = at;
      self->anchor = self->sizing->anchor;
    }
  if (what == RSP_POINTER_DRAGGED)
    rsp_sizing_set_anchor (self->sizing,
                           (RspPoint){ anchor_after (self->anchor.x, (at.x - self->grip.x) / scale,
                                                     self->scaled.width, self->kept.width),
                                       anchor_after (self->anchor.y, (at.y - self->grip.y) / scale,
                                                     self->scaled.height, self->kept.height) });
  return is_framed (self)
         && rsp_rect_equal (rsp_rect_intersect (rsp_viewport_visible (viewport), viewport->extent),
                            viewport->extent);
}

RspOverlay
rsp_framing_overlay (RspFraming *self)
{
  return (RspOverlay){ draw, pointer, self, .yields = TRUE };
}

gboolean
rsp_framing_update (RspFraming *self, GError **error)
{
  const gboolean was_framed = is_framed (self);

  if (!rsp_sizing_result (self->sizing, &self->scaled, &self->kept, error))
    return FALSE;
  if (is_framed (self) && !was_framed)
    rsp_viewport_fit (self->viewport);
  return TRUE;
}
