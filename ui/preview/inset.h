/* The navigator in a preview's corner: the whole scene, with a frame around what is shown. */
#pragma once

#include "draw/scene.h"
#include "ui/area.h"
#include "ui/preview/viewport.h"

typedef struct
{
  cairo_surface_t *miniature; /* made when it is first drawn */
} RspInset;

/* Call when the scene has changed, and at the end. */
void rsp_inset_clear (RspInset *self);

/* Draws nothing while the whole scene is in view, or if that has no proxy. */
void rsp_inset_draw (RspInset *self, const RspScene *scene, const RspViewport *viewport,
                     cairo_t *cr);

/* Whether the inset is shown at this point of the screen. */
gboolean rsp_inset_is_hit (const RspScene *scene, const RspViewport *viewport, RspPoint at);

/* Takes the view to what it shows there. */
void rsp_inset_point_at (const RspScene *scene, RspViewport *viewport, RspPoint at);
