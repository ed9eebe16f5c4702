/* Panning and zooming. */
#include "ui/preview/viewport.h"

#define MAX_ZOOM 32.0
#define FIT_BORDER 16

RspViewport
rsp_viewport_new (gboolean fits, const Babl *space)
{
  return (
      RspViewport){ .zoom = 1, .density = 1, .fits = fits, .place = { 0.5, 0.5 }, .space = space };
}

/* The widgets' units to a pixel of the canvas. */
static double
scale_of (const RspViewport *self)
{
  return self->zoom / self->density;
}

/* The nearest border between the device's pixels. */
static double
snap (const RspViewport *self, double position)
{
  return round (position * self->density) / self->density;
}

static RspPoint
point_in (RspRect rect, RspPoint fractions)
{
  return (RspPoint){ rect.x + fractions.x * rect.width, rect.y + fractions.y * rect.height };
}

static double
fitting_zoom (const RspViewport *self)
{
  const double zoom = self->density
                      * MIN (MAX (self->width - 2 * FIT_BORDER, 8) / self->extent.width,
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

  return extent.length * zoom <= shown ? middle : CLAMP (centre, middle - slack, middle + slack);
}

static void
settle (RspViewport *self)
{
  if (rsp_rect_is_empty (self->extent) || self->width <= 1)
    return;
  if (self->fits)
    self->zoom = fitting_zoom (self);
  if (!isnan (self->place.x))
    self->centre = point_in (self->extent, self->place);
  self->centre = (RspPoint){
    keep_in_view (self->centre.x, rsp_rect_columns (self->extent), self->width, scale_of (self)),
    keep_in_view (self->centre.y, rsp_rect_rows (self->extent), self->height, scale_of (self))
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
rsp_viewport_set_size (RspViewport *self, double width, double height, int density)
{
  if (width == self->width && height == self->height && density == self->density)
    return;
  self->width = width;
  self->height = height;
  self->density = density;
  settle (self);
}

void
rsp_viewport_go_to (RspViewport *self, RspPoint fractions)
{
  self->place = fractions;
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
  const RspPoint fixed = rsp_viewport_to_canvas (self, at), middle = rsp_viewport_middle (self);

  self->fits = FALSE;
  self->zoom = CLAMP (zoom, MIN (fitting_zoom (self), 1) / 2, MAX_ZOOM);
  self->centre = (RspPoint){ fixed.x - (at.x - middle.x) / scale_of (self),
                             fixed.y - (at.y - middle.y) / scale_of (self) };
  if (at.x != middle.x || at.y != middle.y)
    self->place.x = NAN;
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
  self->place.x = NAN;
  self->centre = (RspPoint){ self->centre.x + pixels.x / scale_of (self),
                             self->centre.y + pixels.y / scale_of (self) };
  settle (self);
}

/* The canvas's origin lies on a whole pixel of the screen. */
static RspPoint
origin_of (const RspViewport *self)
{
  return (RspPoint){ snap (self, self->width / 2 - self->centre.x * scale_of (self)),
                     snap (self, self->height / 2 - self->centre.y * scale_of (self)) };
}

RspPoint
rsp_viewport_to_screen (const RspViewport *self, RspPoint point)
{
  return (RspPoint){ origin_of (self).x + point.x * scale_of (self),
                     origin_of (self).y + point.y * scale_of (self) };
}

RspPoint
rsp_viewport_to_canvas (const RspViewport *self, RspPoint point)
{
  return (RspPoint){ (point.x - origin_of (self).x) / scale_of (self),
                     (point.y - origin_of (self).y) / scale_of (self) };
}

RspBox
rsp_viewport_box_to_screen (const RspViewport *self, RspBox box)
{
  const RspPoint from = rsp_viewport_to_screen (self, (RspPoint){ box.left, box.top }),
                 to = rsp_viewport_to_screen (self, (RspPoint){ box.right, box.bottom });

  return (RspBox){ snap (self, from.x), snap (self, from.y), snap (self, to.x), snap (self, to.y) };
}

RspBox
rsp_viewport_rect_to_screen (const RspViewport *self, RspRect rect)
{
  const RspBox box = rsp_viewport_box_to_screen (
      self, (RspBox){ rect.x, rect.y, rect.x + rect.width, rect.y + rect.height });

  return (RspBox){ CLAMP (box.left, -4, self->width + 4), CLAMP (box.top, -4, self->height + 4),
                   CLAMP (box.right, -4, self->width + 4),
                   CLAMP (box.bottom, -4, self->height + 4) };
}

RspRect
rsp_viewport_visible (const RspViewport *self)
{
  const RspPoint corners[2] = { rsp_viewport_to_canvas (self, (RspPoint){ 0, 0 }),
                                rsp_viewport_to_canvas (self,
                                                        (RspPoint){ self->width, self->height }) };

  return rsp_box_to_rect (rsp_box_around (corners, 2));
}
