/* What the tools that warp share: the region that they take, the layers around it, and the result's
 * frame with its bounds, its outside and a grid. */
#pragma once

#include "ui/dialogs/tool.h"

typedef struct
{
  RspTool *tool;
  RspRegion region;
  RspRect result, canvas; /* the canvas is empty unless other layers are shown */
  GtkWidget *grid;
} RspWarpFrame;

/* Comes before the tool's own controls, since it may give the tool another picture. Later changes of
 * the region reset the tool. */
void rsp_warp_frame_init (RspWarpFrame *self, RspTool *tool);
/* Adds the controls. */
void rsp_warp_frame_add (RspWarpFrame *self);

/* Completes a scene from its matrix. It shows the whole picture, also where that is cut off, unless
 * there is a `crop`. */
gboolean rsp_warp_frame_describe (RspWarpFrame *self, RspRect crop, RspScene *scene,
                                  RspRect *extent, GError **error);
void rsp_warp_frame_remember (const RspWarpFrame *self);
/* Dims what is cut off, and draws the grid. */
void rsp_warp_frame_draw (const RspWarpFrame *self, const RspCanvas *canvas);
