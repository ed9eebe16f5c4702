/* One scene in a preview: renders it in the background, and paints what has arrived so far. */
#pragma once

#include "draw/scene.h"
#include "ui/preview/viewport.h"

typedef struct RspSide RspSide;

/* Redraws `area` whenever there is something new. */
RspSide *rsp_side_new (GtkWidget *area, const RspViewport *viewport);
void rsp_side_free (RspSide *side);

/* NULL shows nothing. The side takes its own references to the scene's pictures. */
void rsp_side_show (RspSide *side, const RspScene *scene, const char *caption);
gboolean rsp_side_is_shown (const RspSide *side);

/* Call when the viewport has changed. */
void rsp_side_refresh (RspSide *side);

/* Paints between two positions across the canvas, with the caption at the left or right end. */
void rsp_side_paint (const RspSide *side, const RspCanvas *canvas, double from, double to,
                     gboolean caption_right);
