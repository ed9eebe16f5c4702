/* One scene in a preview: renders it in the background, and paints what has arrived so far. */
#pragma once

#include "draw/scene.h"
#include "ui/area.h"
#include "ui/preview/viewport.h"

typedef struct RspSide RspSide;

/* Calls `changed` whenever there is something new to paint. */
RspSide *rsp_side_new (const RspViewport *viewport, RspChangedFunc changed, gpointer data);
void rsp_side_free (RspSide *side);

/* NULL shows nothing. The side takes its own references to the scene's pictures. */
void rsp_side_show (RspSide *side, const RspScene *scene, const char *caption);
gboolean rsp_side_is_shown (const RspSide *side);

/* Call when the viewport has changed. */
void rsp_side_refresh (RspSide *side);

/* What it shows. */
const RspScene *rsp_side_scene (const RspSide *side);

/* Whether all of the view has been rendered, from the present scene. */
gboolean rsp_side_is_ready (const RspSide *side);

/* What has arrived of a box of the canvas, on an ARGB32 surface of this size. */
cairo_surface_t *rsp_side_snapshot (const RspSide *side, RspBox box, int width, int height);

/* The checks that show through what is transparent; the pixels; and the caption, which begins or
 * ends at `x`. */
void rsp_side_paint_checks (const RspSide *side, cairo_t *cr);
void rsp_side_paint (const RspSide *side, cairo_t *cr, double opacity);
void rsp_side_paint_texts (const RspSide *side, const RspCanvas *canvas, double x, gboolean right);
