/* Which part of a canvas is shown, and how large. Previews that share one move together. */
#pragma once

#include "core/geometry/matrix.h"
#include "ui/listeners.h"

#include <babl/babl.h>

typedef struct
{
  RspRect extent;       /* of what there is to see */
  RspPoint centre;      /* on the canvas */
  RspPoint place;       /* the same in fractions of the extent, until the user pans; then NaN */
  double zoom;          /* in pixels of the device */
  gboolean fits;        /* the zoom follows the extent */
  gboolean held;        /* something is being dragged, so the view must not move under it */
  double width, height; /* on the screen, in the widgets' units */
  int density;          /* the device's pixels to one of those */
  const Babl *space;    /* of the screen */
  RspListeners listeners;
} RspViewport;

RspViewport rsp_viewport_new (gboolean fits, const Babl *space);

/* Keeps the same part of the picture in the middle. */
void rsp_viewport_set_extent (RspViewport *self, RspRect extent);
void rsp_viewport_set_size (RspViewport *self, double width, double height, int density);
/* Centres a point, which is given in fractions of the extent. */
void rsp_viewport_go_to (RspViewport *self, RspPoint fractions);

/* Ends `held`. */
void rsp_viewport_release (RspViewport *self);

void rsp_viewport_fit (RspViewport *self);
/* The point `at` of the screen stays where it is. */
void rsp_viewport_zoom (RspViewport *self, double zoom, RspPoint at);
void rsp_viewport_step_zoom (RspViewport *self, int direction, RspPoint at);
void rsp_viewport_pan (RspViewport *self, RspPoint pixels);

static inline RspPoint
rsp_viewport_middle (const RspViewport *self)
{
  return (RspPoint){ self->width / 2, self->height / 2 };
}

RspPoint rsp_viewport_to_screen (const RspViewport *self, RspPoint point);
RspPoint rsp_viewport_to_canvas (const RspViewport *self, RspPoint point);
RspBox rsp_viewport_box_to_screen (const RspViewport *self, RspBox box);
/* Cut off just beyond the screen, where Cairo could not draw it. */
RspBox rsp_viewport_rect_to_screen (const RspViewport *self, RspRect rect);
RspRect rsp_viewport_visible (const RspViewport *self);
