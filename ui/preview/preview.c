/* The preview's area: its divider, and its input. */
#include "ui/preview/preview.h"

#include "ui/preview/inset.h"

#define CAPTION_HEIGHT 30
#define GRIP_RADIUS 11
#define KEY_STEP 40

typedef enum
{
  DRAG_NONE,
  DRAG_PAN,
  DRAG_DIVIDER,
  DRAG_INSET,
  DRAG_OVERLAY
} Drag;

struct RspPreview
{
  GtkWidget *area;
  RspViewport *viewport;
  RspSide *sides[RSP_SIDES];
  char *spellings[RSP_SIDES];
  RspInset inset;
  RspInspector inspector;
  gboolean inspected;
  RspOverlay overlay;
  double opacity;

  double divider;   /* as a fraction of the width */
  gboolean peeking; /* at all of the right side */
  Drag drag;
  RspPoint last;
  GdkCursorType cursor;
};

static const RspScene *
own_scene (const RspPreview *self)
{
  return rsp_side_scene (self->sides[RSP_SIDE_LEFT]);
}

static double
divider_at (const RspPreview *self)
{
  if (!rsp_side_is_shown (self->sides[RSP_SIDE_RIGHT]))
    return G_MAXSHORT;
  return self->peeking ? -2 * GRIP_RADIUS : round (self->divider * self->viewport->width);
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
draw_side (const RspPreview *self, RspWhichSide which, const RspCanvas *canvas, double from,
           double to)
{
  const RspSide *side = self->sides[which], *below = self->sides[RSP_SIDE_BELOW];
  cairo_t *cr = canvas->cr;

  if (to <= from)
    return;
  cairo_save (cr);
  cairo_rectangle (cr, from, 0, to - from, canvas->height);
  cairo_clip (cr);
  rsp_side_paint_checks (rsp_side_is_shown (below) ? below : side, cr);
  rsp_side_paint (below, cr, 1);
  rsp_side_paint (side, cr, self->opacity);
  rsp_side_paint (self->sides[RSP_SIDE_ABOVE], cr, 1);
  rsp_side_paint_texts (side, canvas, which == RSP_SIDE_RIGHT ? to : from, which == RSP_SIDE_RIGHT);
  cairo_restore (cr);
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  RspPreview *self = data;
  const double divider = divider_at (self);

  cairo_set_source_rgba (canvas->cr, 0, 0, 0, 0.22);
  cairo_paint (canvas->cr);
  if (self->peeking || !rsp_inspector_draw_difference (&self->inspector, canvas))
    {
      draw_side (self, RSP_SIDE_LEFT, canvas, 0, MIN (divider, canvas->width));
      draw_side (self, RSP_SIDE_RIGHT, canvas, MAX (divider, 0), canvas->width);
      if (divider <= canvas->width)
        draw_divider (canvas, divider + 0.5);
    }
  if (self->overlay.draw)
    self->overlay.draw (canvas, self->overlay.data);
  rsp_inset_draw (&self->inset, own_scene (self), self->viewport, canvas->cr);
  rsp_inspector_draw_loupe (&self->inspector, canvas);
}

static gboolean
tell_overlay (const RspPreview *self, RspPointer what, RspPoint at)
{
  return self->overlay.pointer && self->overlay.pointer (what, at, self->overlay.data);
}

static Drag
drag_at (const RspPreview *self, RspPointer what, RspPoint at)
{
  const gboolean on_divider =
      fabs (at.x - divider_at (self)) <= GRIP_RADIUS && !self->inspector.gain;

  if (rsp_inset_is_hit (own_scene (self), self->viewport, at))
    return DRAG_INSET;
  if (!(on_divider && self->overlay.yields) && tell_overlay (self, what, at))
    return DRAG_OVERLAY;
  return on_divider ? DRAG_DIVIDER : DRAG_PAN;
}

static void
move_loupe (RspPreview *self, RspPoint at)
{
  self->inspector.pointer = at;
  if (self->inspector.has_loupe)
    gtk_widget_queue_draw (self->area);
}

static gboolean
left (RspPreview *self)
{
  move_loupe (self, (RspPoint){ NAN, NAN });
  return FALSE;
}

static void
show_cursor (RspPreview *self, Drag drag)
{
  const GdkCursorType type = drag >= DRAG_INSET     ? GDK_CROSSHAIR
                             : drag == DRAG_DIVIDER ? GDK_SB_H_DOUBLE_ARROW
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
  self->drag = event->button == 1 ? drag_at (self, RSP_POINTER_PRESSED, self->last) : DRAG_PAN;
  if (self->drag == DRAG_INSET)
    rsp_inset_point_at (own_scene (self), self->viewport, self->last);
  return TRUE;
}

static gboolean
moved (RspPreview *self, const GdkEventMotion *event)
{
  const RspPoint at = { event->x, event->y };

  switch (self->drag)
    {
    case DRAG_NONE:
      show_cursor (self, drag_at (self, RSP_POINTER_HOVERS, at));
      break;
    case DRAG_PAN:
      rsp_viewport_pan (self->viewport, (RspPoint){ self->last.x - at.x, self->last.y - at.y });
      break;
    case DRAG_DIVIDER:
      move_divider (self, at.x);
      break;
    case DRAG_INSET:
      rsp_inset_point_at (own_scene (self), self->viewport, at);
      break;
    case DRAG_OVERLAY:
      tell_overlay (self, RSP_POINTER_DRAGGED, at);
      gtk_widget_queue_draw (self->area);
      break;
    }
  self->last = at;
  move_loupe (self, at);
  return TRUE;
}

static gboolean
released (RspPreview *self, const GdkEventButton *event)
{
  if (self->drag == DRAG_OVERLAY)
    tell_overlay (self, RSP_POINTER_RELEASED, (RspPoint){ event->x, event->y });
  if (self->drag == DRAG_PAN && self->inspector.has_loupe)
    self->inspector.pinned = (RspPoint){ event->x, event->y };
  self->drag = DRAG_NONE;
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
resized (RspPreview *self)
{
  RspViewport *viewport = self->viewport;
  const RspCanvas size = rsp_area_canvas (self->area);
  const int density = rsp_widget_density (self->area);

  if (size.width > 1
      && (fabs (size.width - viewport->width) > 1 || fabs (size.height - viewport->height) > 1
          || density != viewport->density))
    rsp_viewport_set_size (viewport, size.width, size.height, density);
}

static gboolean
explain_caption (RspPreview *self, int x, int y, gboolean keyboard G_GNUC_UNUSED,
                 GtkTooltip *tooltip)
{
  const char *spelling = self->spellings[x < divider_at (self) ? RSP_SIDE_LEFT : RSP_SIDE_RIGHT];

  gtk_tooltip_set_text (tooltip, spelling);
  return spelling && y < CAPTION_HEIGHT;
}

static void
refresh (gpointer data)
{
  RspPreview *self = data;

  for (int i = 0; i < RSP_SIDES && self->sides[i]; i++)
    rsp_side_refresh (self->sides[i]);
}

static void
side_changed (gpointer data)
{
  RspPreview *self = data;

  if (self->inspected)
    rsp_inspector_update (&self->inspector);
  gtk_widget_queue_draw (self->area);
}

static void
destroyed (RspPreview *self)
{
  self->inspected = FALSE;
  rsp_inspector_clear (&self->inspector);
  rsp_inset_clear (&self->inset);
  for (int i = 0; i < RSP_SIDES; i++)
    {
      g_clear_pointer (&self->sides[i], rsp_side_free);
      g_clear_pointer (&self->spellings[i], g_free);
    }
}

RspPreview *
rsp_preview_new (RspViewport *viewport, int width, int height)
{
  RspPreview *self = g_new (RspPreview, 1);
  GtkWidget *area = rsp_area_new (width, height, draw, self);

  *self = (RspPreview){ area, viewport, .opacity = 1, .divider = 0.5 };
  for (int i = 0; i < RSP_SIDES; i++)
    self->sides[i] = rsp_side_new (viewport, side_changed, self);
  self->inspector = rsp_inspector_new (viewport, self->sides);
  g_object_set_data_full (G_OBJECT (area), "preview", self, g_free);
  rsp_area_take_input (area);
  gtk_widget_set_has_tooltip (area, TRUE);
  atk_object_set_name (gtk_widget_get_accessible (area), _ ("Preview"));
  g_signal_connect_swapped (area, "button-press-event", G_CALLBACK (pressed), self);
  g_signal_connect_swapped (area, "motion-notify-event", G_CALLBACK (moved), self);
  g_signal_connect_swapped (area, "button-release-event", G_CALLBACK (released), self);
  g_signal_connect_swapped (area, "leave-notify-event", G_CALLBACK (left), self);
  g_signal_connect_swapped (area, "scroll-event", G_CALLBACK (scrolled), self);
  g_signal_connect_swapped (area, "key-press-event", G_CALLBACK (key_pressed), self);
  g_signal_connect_swapped (area, "query-tooltip", G_CALLBACK (explain_caption), self);
  g_signal_connect_swapped (area, "size-allocate", G_CALLBACK (resized), self);
  g_signal_connect_swapped (area, "notify::scale-factor", G_CALLBACK (resized), self);
  g_signal_connect_swapped (area, "destroy", G_CALLBACK (destroyed), self);
  rsp_listeners_add (&viewport->listeners, refresh, self);
  return self;
}

GtkWidget *
rsp_preview_area (const RspPreview *self)
{
  return self->area;
}

void
rsp_preview_show (RspPreview *self, RspWhichSide side, const RspScene *scene, const char *caption,
                  const char *spelling)
{
  if (side == RSP_SIDE_LEFT)
    {
      rsp_inset_clear (&self->inset);
      rsp_inspector_expect (&self->inspector, scene);
    }
  g_free (self->spellings[side]);
  self->spellings[side] = g_strdup (spelling);
  rsp_side_show (self->sides[side], scene, caption);
}

RspInspector *
rsp_preview_inspect (RspPreview *self)
{
  self->inspected = TRUE;
  return &self->inspector;
}

void
rsp_preview_set_overlay (RspPreview *self, RspOverlay overlay)
{
  self->overlay = overlay;
}

void
rsp_preview_set_opacity (RspPreview *self, double opacity)
{
  self->opacity = opacity;
  gtk_widget_queue_draw (self->area);
}

/* The key's release is not heard once the window has lost the focus. */
static gboolean
peek (RspPreview *self, const GdkEvent *event)
{
  const gboolean key = event->type != GDK_FOCUS_CHANGE;

  if (key
      && (gdk_keyval_to_lower (event->key.keyval) != GDK_KEY_b
          || (event->type == GDK_KEY_PRESS
              && event->key.state & (GDK_MOD1_MASK | GDK_CONTROL_MASK))))
    return FALSE;
  self->peeking = event->type == GDK_KEY_PRESS;
  gtk_widget_queue_draw (self->area);
  return key;
}

void
rsp_preview_watch_keys (RspPreview *self, GtkWidget *window)
{
  static const char *const signals[] = { "key-press-event", "key-release-event",
                                         "focus-out-event" };

  for (int i = 0; i < RSP_COUNT (signals); i++)
    g_signal_connect_swapped (window, signals[i], G_CALLBACK (peek), self);
}
