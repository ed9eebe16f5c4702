/* Panning and zooming. */
#include "ui/preview/viewport.h"

#define MAX_ZOOM 32.0
#define FIT_BORDER 16

static double
fitting_zoom (const RspViewport *self)
{
  const double zoom = MIN (MAX (self->width - 2 * FIT_BORDER, 8) / self->extent.width,
                           MAX (self->height - 2 * FIT_BORDER, 8) / self->extent.height);

  /* Enlarged pixels should all be of one size. */
  return zoom > 1 ? MIN (floor (zoom), MAX_ZOOM) : zoom;
}

/* What fits is centred; what does not fit leaves no more than a border empty. */
static double
keep_in_view (double centre, RspSpan extent, double shown, double zoom)
{
  const double slack = MAX (0, extent.length - (shown - 2 * FIT_BORDER) / zoom) / 2,
               middle = extent.start + extent.length / 2.0;

  return CLAMP (centre, middle - slack, middle + slack);
}

static void
settle (RspViewport *self)
{
  if (rsp_rect_is_empty (self->extent) || self->width <= 1)
    return;
  if (self->fits)
    self->zoom = fitting_zoom (self);
  self->centre = (RspPoint){
    keep_in_view (self->centre.x, rsp_rect_columns (self->extent), self->width, self->zoom),
    keep_in_view (self->centre.y, rsp_rect_rows (self->extent), self->height, self->zoom)
  };
  rsp_listeners_tell (&self->listeners);
}

void
rsp_viewport_set_extent (RspViewport *self, RspRect extent)
{
  const RspRect before = self->extent;

  if (self->held)
    self->extent = extent;
  if (self->held || rsp_rect_equal (before, extent))
    return;
  self->centre =
      rsp_rect_is_empty (before)
          ? rsp_rect_centre (extent)
          : (RspPoint){ extent.x + (self->centre.x - before.x) * extent.width / before.width,
                        extent.y + (self->centre.y - before.y) * extent.height / before.height };
  self->extent = extent;
  settle (self);
}

void
rsp_viewport_set_size (RspViewport *self, double width, double height)
{
  if (width == self->width && height == self->height)
    return;
  self->width = width;
  self->height = height;
  settle (self);
}

void
rsp_viewport_release (RspViewport *self)
{
  self->held = FALSE;
  settle (self);
}

void
rsp_viewport_fit (RspViewport *self)
{
  self->fits = TRUE;
  settle (self);
}

void
rsp_viewport_zoom (RspViewport *self, double zoom, RspPoint at)
{
  const RspPoint fixed = rsp_viewport_to_canvas (self, at);

  self->fits = FALSE;
  self->zoom = CLAMP (zoom, MIN (fitting_zoom (self), 1) / 2, MAX_ZOOM);
  self->centre = (RspPoint){ fixed.x - (at.x - self->width / 2) / self->zoom,
                             fixed.y - (at.y - self->height / 2) / self->zoom };
  settle (self);
}

void
rsp_viewport_step_zoom (RspViewport *self, int direction, RspPoint at)
{
  rsp_viewport_zoom (
      self, exp2 (direction > 0 ? floor (log2 (self->zoom)) + 1 : ceil (log2 (self->zoom)) - 1),
      at);
}

void
rsp_viewport_pan (RspViewport *self, RspPoint pixels)
{
  self->centre =
      (RspPoint){ self->centre.x + pixels.x / self->zoom, self->centre.y + pixels.y / self->zoom };
  settle (self);
}

/* The canvas's origin lies on a whole pixel of the screen. */
static RspPoint
origin_of (const RspViewport *self)
{
  return (RspPoint){ round (self->width / 2 - self->centre.x * self->zoom),
                     round (self->height / 2 - self->centre.y * self->zoom) };
}

RspPoint
rsp_viewport_to_screen (const RspViewport *self, RspPoint point)
{
  return (RspPoint){ origin_of (self).x + point.x * self->zoom,
                     origin_of (self).y + point.y * self->zoom };
}

RspPoint
rsp_viewport_to_canvas (const RspViewport *self, RspPoint point)
{
  return (RspPoint){ (point.x - origin_of (self).x) / self->zoom,
                     (point.y - origin_of (self).y) / self->zoom };
}

RspBox
rsp_viewport_box_to_screen (const RspViewport *self, RspBox box)
{
  const RspPoint from = rsp_viewport_to_screen (self, (RspPoint){ box.left, box.top }),
                 to = rsp_viewport_to_screen (self, (RspPoint){ box.right, box.bottom });

  return (RspBox){ round (from.x), round (from.y), round (to.x), round (to.y) };
}

RspRect
rsp_viewport_visible (const RspViewport *self)
{
  const RspPoint corners[2] = { rsp_viewport_to_canvas (self, (RspPoint){ 0, 0 }),
                                rsp_viewport_to_canvas (self,
                                                        (RspPoint){ self->width, self->height }) };

  return rsp_box_to_rect (rsp_box_around (corners, 2));
}

typedef struct
{
  RspViewport *viewport;
  GtkWidget *label;
} Controls;

static void
show_zoom (gpointer data)
{
  const Controls *controls = data;
  g_autofree char *text = g_strdup_printf (_ ("Zoom %.0f%%"), 100 * controls->viewport->zoom);

  gtk_label_set_text (GTK_LABEL (controls->label), text);
}

static void
show_true_size (RspViewport *self)
{
  rsp_viewport_zoom (self, 1, rsp_viewport_middle (self));
}

void
rsp_viewport_add_controls (RspViewport *self, GtkWidget *box)
{
  Controls *controls = rsp_widget_state (box, sizeof (Controls));

  rsp_pack (box, rsp_button_new (_ ("_Fit"), _ ("Show the whole result"),
                                 G_CALLBACK (rsp_viewport_fit), self));
  rsp_pack (box, rsp_button_new (_ ("_1:1"), _ ("Show the result pixel for pixel"),
                                 G_CALLBACK (show_true_size), self));
  *controls = (Controls){ self, rsp_pack (box, rsp_label_new ("", NULL)) };
  gtk_label_set_width_chars (GTK_LABEL (controls->label), 11);
  gtk_widget_set_tooltip_text (
      controls->label,
      _ ("In the preview, drag or press the arrow keys to pan; turn the wheel or press + and - to zoom"));
  rsp_listeners_add (&self->listeners, show_zoom, controls);
}
