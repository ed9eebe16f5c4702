/* What shows small differences between the two sides of a preview: the amplified difference, the loupe
 * and the figures. It works on snapshots of what is in view. */
#pragma once

#include "draw/difference.h"
#include "ui/preview/side.h"

typedef struct
{
  const RspViewport *viewport;
  RspSide *const *sides; /* the left and the right one */

  int gain; /* of the difference; 0 while the sides themselves are shown */
  gboolean has_loupe;
  RspPoint pointer, pinned; /* on the screen; NaN for none */

  gboolean has_sides, has_change;
  RspDeviation of_sides, of_change; /* the second is from the left side's last settings */
  RspListeners listeners;           /* are told of those */

  RspBox box; /* of the snapshots, on the canvas */
  cairo_surface_t *snapshots[2], *earlier, *difference;
  gboolean were_ready[2];
  gint64 changed_at;
} RspInspector;

RspInspector rsp_inspector_new (const RspViewport *viewport, RspSide *const *sides);
void rsp_inspector_clear (RspInspector *self);

/* Call before the left side is given another scene, and when a side has something new. */
void rsp_inspector_expect (RspInspector *self, const RspScene *scene);
void rsp_inspector_update (RspInspector *self);

void rsp_inspector_set_gain (RspInspector *self, int gain);

/* Gives FALSE, and draws nothing, if the sides themselves are to be shown. */
gboolean rsp_inspector_draw_difference (RspInspector *self, const RspCanvas *canvas);
void rsp_inspector_draw_loupe (const RspInspector *self, const RspCanvas *canvas);
