/* The preview's area: its divider, and its input. */
#include "ui/preview/preview.h"

#define HANDLE_RADIUS 6
#define GRIP_RADIUS 11
#define KEY_STEP 40

void
rsp_draw_handle (cairo_t *cr, RspPoint at)
{
  cairo_new_path (cr);
  cairo_arc (cr, at.x, at.y, HANDLE_RADIUS, 0, 2 * G_PI);
  rsp_draw_set_colour (cr, rsp_series_colour (0), 0.9);
  cairo_fill_preserve (cr);
  rsp_stroke_outlined (cr, 1);
}

gboolean
rsp_handle_is_hit (RspPoint handle, RspPoint at)
{
  return hypot (handle.x - at.x, handle.y - at.y) <= 2 * HANDLE_RADIUS;
}

static double
divider_at (const RspPreview *self)
{
  return rsp_side_is_shown (self->sides[1]) ? round (self->divider * self->viewport->width)
                                            : G_MAXSHORT;
}

static void
draw_divider (const RspCanvas *canvas, double x)
{
  cairo_t *cr = canvas->cr;
  const double y = canvas->height - 3 * GRIP_RADIUS;

  cairo_move_to (cr, x, 0);
  cairo_line_to (cr, x, canvas->height);
  rsp_stroke_outlined (cr, 1);
  cairo_arc (cr, x, y, GRIP_RADIUS, 0, 2 * G_PI);
  cairo_set_source_rgb (cr, 0.15, 0.15, 0.15);
  cairo_fill_preserve (cr);
  rsp_stroke_outlined (cr, 1);
  for (int side = -1; side <= 1; side += 2)
    {
      cairo_move_to (cr, x + 2 * side, y - 4);
      cairo_line_to (cr, x + 7 * side, y);
      cairo_line_to (cr, x + 2 * side, y + 4);
      cairo_fill (cr);
    }
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  const RspPreview *self = data;
  const double divider = divider_at (self);

  cairo_set_source_rgba (canvas->cr, 0, 0, 0, 0.22);
  cairo_paint (canvas->cr);
  rsp_side_paint (self->sides[0], canvas, 0, MIN (divider, canvas->width), FALSE);
  if (rsp_side_is_shown (self->sides[1]))
    {
      rsp_side_paint (self->sides[1], canvas, divider, canvas->width, TRUE);
      draw_divider (canvas, divider + 0.5);
    }
  if (self->overlay.draw)
    self->overlay.draw (canvas, self->overlay.data);
}

static gboolean
tell_overlay (const RspPreview *self, RspPointer what, RspPoint at)
{
  return self->overlay.pointer && self->overlay.pointer (what, at, self->overlay.data);
}

static RspDrag
drag_at (const RspPreview *self, RspPointer what, RspPoint at)
{
  if (tell_overlay (self, what, at))
    return RSP_DRAG_OVERLAY;
  return fabs (at.x - divider_at (self)) <= GRIP_RADIUS ? RSP_DRAG_DIVIDER : RSP_DRAG_PAN;
}

static void
show_cursor (RspPreview *self, RspDrag drag)
{
  const GdkCursorType type = drag == RSP_DRAG_OVERLAY   ? GDK_CROSSHAIR
                             : drag == RSP_DRAG_DIVIDER ? GDK_SB_H_DOUBLE_ARROW
                                                        : GDK_FLEUR;

  if (type == self->cursor)
    return;
  self->cursor = type;
  GdkCursor *cursor = gdk_cursor_new_for_display (gtk_widget_get_display (self->area), type);

  gdk_window_set_cursor (gtk_widget_get_window (self->area), cursor);
  rsp_cursor_unref (cursor);
}

static void
move_divider (RspPreview *self, double x)
{
  self->divider = CLAMP (x / self->viewport->width, 0, 1);
  gtk_widget_queue_draw (self->area);
}

static gboolean
pressed (RspPreview *self, const GdkEventButton *event)
{
  if (event->type != GDK_BUTTON_PRESS)
    return TRUE;
  gtk_widget_grab_focus (self->area);
  self->last = (RspPoint){ event->x, event->y };
  self->drag = event->button == 1 ? drag_at (self, RSP_POINTER_PRESSED, self->last) : RSP_DRAG_PAN;
  return TRUE;
}

static gboolean
moved (RspPreview *self, const GdkEventMotion *event)
{
  const RspPoint at = { event->x, event->y };

  switch (self->drag)
    {
    case RSP_DRAG_NONE:
      show_cursor (self, drag_at (self, RSP_POINTER_HOVERS, at));
      break;
    case RSP_DRAG_PAN:
      rsp_viewport_pan (self->viewport, (RspPoint){ self->last.x - at.x, self->last.y - at.y });
      break;
    case RSP_DRAG_DIVIDER:
      move_divider (self, at.x);
      break;
    case RSP_DRAG_OVERLAY:
      tell_overlay (self, RSP_POINTER_DRAGGED, at);
      gtk_widget_queue_draw (self->area);
      break;
    }
  self->last = at;
  return TRUE;
}

static gboolean
released (RspPreview *self, const GdkEventButton *event)
{
  if (self->drag == RSP_DRAG_OVERLAY)
    tell_overlay (self, RSP_POINTER_RELEASED, (RspPoint){ event->x, event->y });
  self->drag = RSP_DRAG_NONE;
  gtk_widget_queue_draw (self->area);
  return TRUE;
}

static gboolean
scrolled (RspPreview *self, const GdkEventScroll *event)
{
  if (event->direction == GDK_SCROLL_UP || event->direction == GDK_SCROLL_DOWN)
    rsp_viewport_step_zoom (self->viewport, event->direction == GDK_SCROLL_UP ? 1 : -1,
                            (RspPoint){ event->x, event->y });
  return TRUE;
}

static gboolean
key_pressed (RspPreview *self, const GdkEventKey *event)
{
  const guint key = event->keyval;
  const RspPoint arrow = rsp_arrow_of (key);
  const int zoom = (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
                   - (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract);

  if (zoom)
    rsp_viewport_step_zoom (self->viewport, zoom, rsp_viewport_middle (self->viewport));
  else if (arrow.x != 0 && (event->state & GDK_SHIFT_MASK))
    move_divider (self, self->divider * self->viewport->width + arrow.x * KEY_STEP);
  else if (arrow.x != 0 || arrow.y != 0)
    rsp_viewport_pan (self->viewport, (RspPoint){ arrow.x * KEY_STEP, arrow.y * KEY_STEP });
  else
    return FALSE;
  return TRUE;
}

/* Previews that share a viewport may differ by a pixel, which is not worth a new render. */
static void
resized (RspPreview *self, const GtkAllocation *size)
{
  RspViewport *viewport = self->viewport;

  if (size->width > 1
      && (fabs (size->width - viewport->width) > 1 || fabs (size->height - viewport->height) > 1))
    rsp_viewport_set_size (viewport, size->width, size->height);
}

static void
refresh (gpointer data)
{
  RspPreview *self = data;

  for (int i = 0; i < 2 && self->sides[i]; i++)
    rsp_side_refresh (self->sides[i]);
}

static void
destroyed (RspPreview *self)
{
  for (int i = 0; i < 2; i++)
    g_clear_pointer (&self->sides[i], rsp_side_free);
}

RspPreview *
rsp_preview_new (RspViewport *viewport, int width, int height)
{
  RspPreview *self = g_new (RspPreview, 1);
  GtkWidget *area = rsp_area_new (width, height, draw, self);

  *self = (RspPreview){
    area, viewport, { rsp_side_new (area, viewport), rsp_side_new (area, viewport) }, .divider = 0.5
  };
  g_object_set_data_full (G_OBJECT (area), "preview", self, g_free);
  rsp_area_take_input (area);
  atk_object_set_name (gtk_widget_get_accessible (area), _ ("Preview"));
  g_signal_connect_swapped (area, "button-press-event", G_CALLBACK (pressed), self);
  g_signal_connect_swapped (area, "motion-notify-event", G_CALLBACK (moved), self);
  g_signal_connect_swapped (area, "button-release-event", G_CALLBACK (released), self);
  g_signal_connect_swapped (area, "scroll-event", G_CALLBACK (scrolled), self);
  g_signal_connect_swapped (area, "key-press-event", G_CALLBACK (key_pressed), self);
  g_signal_connect_swapped (area, "size-allocate", G_CALLBACK (resized), self);
  g_signal_connect_swapped (area, "destroy", G_CALLBACK (destroyed), self);
  rsp_listeners_add (&viewport->listeners, refresh, self);
  return self;
}
