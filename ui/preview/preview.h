/* The preview: one scene, or two on either side of a divider. It pans and zooms, and a tool can
 * draw over it and take the pointer. */
#pragma once

#include "ui/preview/side.h"

typedef enum
{
  RSP_POINTER_HOVERS,
  RSP_POINTER_PRESSED,
  RSP_POINTER_DRAGGED,
  RSP_POINTER_RELEASED
} RspPointer;

typedef struct
{
  void (*draw) (const RspCanvas *canvas, gpointer data);
  /* `at` is on the screen. On hovering and pressing, says whether the tool wants the pointer. */
  gboolean (*pointer) (RspPointer what, RspPoint at, gpointer data);
  gpointer data;
} RspOverlay;

typedef enum
{
  RSP_DRAG_NONE,
  RSP_DRAG_PAN,
  RSP_DRAG_DIVIDER,
  RSP_DRAG_OVERLAY
} RspDrag;

typedef struct
{
  GtkWidget *area;
  RspViewport *viewport;
  RspSide *sides[2];
  RspOverlay overlay;

  double divider; /* as a fraction of the width */
  RspDrag drag;
  RspPoint last;
  GdkCursorType cursor;
} RspPreview;

/* It lives as long as its area. The viewport must outlive it. */
RspPreview *rsp_preview_new (RspViewport *viewport, int width, int height);

/* A round grip for the pointer, and whether a point is on it. */
void rsp_draw_handle (cairo_t *cr, RspPoint at);
gboolean rsp_handle_is_hit (RspPoint handle, RspPoint at);
