/* Areas that are drawn with Cairo. */
#include "ui/area.h"

#define CHECK_SIZE 8
#define HANDLE_RADIUS 6
#define INSENSITIVE_OPACITY 0.3

typedef struct
{
  RspDrawFunc draw;
  gpointer data;
} Area;

RspCanvas
rsp_area_canvas (GtkWidget *area)
{
  GtkAllocation size;

  gtk_widget_get_allocation (area, &size);
  return (RspCanvas){ NULL, size.width, size.height, rsp_widget_ink (area) };
}

static gboolean
draw_area (GtkWidget *widget, RspDrawEvent *event, const Area *area)
{
  RspCanvas canvas = rsp_area_canvas (widget);

  canvas.cr = rsp_draw_begin (widget, event);
  if (gtk_widget_is_sensitive (widget))
    {
      cairo_save (canvas.cr);
      area->draw (&canvas, area->data);
      cairo_restore (canvas.cr);
    }
  else
    {
      cairo_push_group (canvas.cr);
      area->draw (&canvas, area->data);
      cairo_pop_group_to_source (canvas.cr);
      cairo_paint_with_alpha (canvas.cr, INSENSITIVE_OPACITY);
    }
  if (gtk_widget_has_focus (widget))
    {
      rsp_draw_set_colour (canvas.cr, canvas.ink, 0.8);
      cairo_set_line_width (canvas.cr, 1);
      cairo_set_dash (canvas.cr, (double[]){ 1 }, 1, 0.5);
      cairo_rectangle (canvas.cr, 0.5, 0.5, canvas.width - 1, canvas.height - 1);
      cairo_stroke (canvas.cr);
    }
  cairo_destroy (canvas.cr);
  return TRUE;
}

GtkWidget *
rsp_area_new (int width, int height, RspDrawFunc draw, gpointer data)
{
  GtkWidget *widget = gtk_drawing_area_new ();
  Area *area = rsp_widget_state (widget, sizeof (Area));

  *area = (Area){ draw, data };
  gtk_widget_set_size_request (widget, width, height);
  g_signal_connect (widget, RSP_DRAW_SIGNAL, G_CALLBACK (draw_area), area);
  return widget;
}

void
rsp_area_take_input (GtkWidget *area)
{
  gtk_widget_set_can_focus (area, TRUE);
  gtk_widget_add_events (area, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK
                                   | GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK | GDK_KEY_PRESS_MASK
                                   | GDK_LEAVE_NOTIFY_MASK);
  g_signal_connect (area, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);
}

RspPoint
rsp_arrow_of (guint key)
{
  return (RspPoint){ (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                     (key == GDK_KEY_Down) - (key == GDK_KEY_Up) };
}

void
rsp_stroke_outlined (cairo_t *cr, double opacity)
{
  cairo_set_source_rgba (cr, 0, 0, 0, 0.45 * opacity);
  cairo_set_line_width (cr, 3);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgba (cr, 1, 1, 1, opacity);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

void
rsp_draw_plate (cairo_t *cr, const char *text, RspPoint at, double align)
{
  const double width = rsp_text_size (cr, text, 11).x;

  cairo_set_source_rgba (cr, 0, 0, 0, 0.62);
  cairo_rectangle (cr, round (at.x - align * width) - 6, at.y - 10, width + 12, 20);
  cairo_fill (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);
  rsp_draw_text (cr, text, 11, at, (RspPoint){ align, 0.5 });
}

typedef struct
{
  RspPointFunc point, arrow;
  gpointer data;
} Follower;

static gboolean
follow_press (GtkWidget *area, const GdkEventButton *event, const Follower *self)
{
  gtk_widget_grab_focus (area);
  self->point (self->data, (RspPoint){ event->x, event->y });
  return TRUE;
}

static gboolean
follow_motion (const Follower *self, const GdkEventMotion *event)
{
  if (event->state & GDK_BUTTON1_MASK)
    self->point (self->data, (RspPoint){ event->x, event->y });
  return TRUE;
}

static gboolean
follow_key (const Follower *self, const GdkEventKey *event)
{
  const RspPoint arrow = rsp_arrow_of (event->keyval);

  if (arrow.x == 0 && arrow.y == 0)
    return FALSE;
  self->arrow (self->data, arrow);
  return TRUE;
}

void
rsp_area_follow (GtkWidget *area, RspPointFunc point, RspPointFunc arrow, gpointer data)
{
  Follower *self = rsp_widget_state (area, sizeof (Follower));

  *self = (Follower){ point, arrow, data };
  rsp_area_take_input (area);
  g_signal_connect (area, "button-press-event", G_CALLBACK (follow_press), self);
  g_signal_connect_swapped (area, "motion-notify-event", G_CALLBACK (follow_motion), self);
  g_signal_connect_swapped (area, "key-press-event", G_CALLBACK (follow_key), self);
}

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

void
rsp_paint_surface (cairo_t *cr, cairo_surface_t *surface, RspBox box)
{
  if (box.right <= box.left || box.bottom <= box.top)
    return;
  cairo_save (cr);
  cairo_rectangle (cr, box.left, box.top, box.right - box.left, box.bottom - box.top);
  cairo_translate (cr, box.left, box.top);
  cairo_scale (cr, (box.right - box.left) / cairo_image_surface_get_width (surface),
               (box.bottom - box.top) / cairo_image_surface_get_height (surface));
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_fill (cr);
  cairo_restore (cr);
}

RspBox
rsp_box_fit (double width, double height, RspBox room)
{
  const double scale = MIN ((room.right - room.left) / width, (room.bottom - room.top) / height);
  const RspPoint size = { MAX (1, round (width * scale)), MAX (1, round (height * scale)) },
                 corner = { round ((room.left + room.right - size.x) / 2),
                            round ((room.top + room.bottom - size.y) / 2) };

  return (RspBox){ corner.x, corner.y, corner.x + size.x, corner.y + size.y };
}

void
rsp_draw_set_checks (cairo_t *cr)
{
  cairo_pattern_t *checks = gimp_cairo_checkerboard_create (cr, CHECK_SIZE, NULL, NULL);

  cairo_set_source (cr, checks);
  cairo_pattern_destroy (checks);
}

void
rsp_draw_crop (cairo_t *cr, RspBox all, RspBox kept)
{
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_rectangle (cr, all.left, all.top, all.right - all.left, all.bottom - all.top);
  cairo_rectangle (cr, kept.left, kept.top, kept.right - kept.left, kept.bottom - kept.top);
  cairo_set_source_rgba (cr, 0, 0, 0, 0.6);
  cairo_fill (cr);
  cairo_rectangle (cr, kept.left - 0.5, kept.top - 0.5, kept.right - kept.left + 1,
                   kept.bottom - kept.top + 1);
  rsp_stroke_outlined (cr, 1);
}
