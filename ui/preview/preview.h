/* The preview: one scene, or two on either side of a divider. It pans and zooms, and a tool can
 * draw over it and take the pointer. */
#pragma once

#include "ui/preview/inspector.h"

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
  gboolean yields; /* the pointer to the divider */
} RspOverlay;

typedef struct RspPreview RspPreview;

/* The scenes of a preview. */
typedef enum
{
  RSP_SIDE_LEFT,
  RSP_SIDE_RIGHT,
  RSP_SIDE_BELOW, /* both of those */
  RSP_SIDE_ABOVE,
  RSP_SIDES
} RspWhichSide;

/* It lives as long as its area. The viewport must outlive it. */
RspPreview *rsp_preview_new (RspViewport *viewport, int width, int height);
GtkWidget *rsp_preview_area (const RspPreview *self);

/* A NULL scene shows nothing. `spelling` is the caption's tooltip; either may be NULL. */
void rsp_preview_show (RspPreview *self, RspWhichSide side, const RspScene *scene,
                       const char *caption, const char *spelling);

/* From now on the two sides are compared. */
RspInspector *rsp_preview_inspect (RspPreview *self);

void rsp_preview_set_overlay (RspPreview *self, RspOverlay overlay);
/* Of the left and the right side. */
void rsp_preview_set_opacity (RspPreview *self, double opacity);

/* Has the right side shown over the whole view while B is held anywhere in the window. */
void rsp_preview_watch_keys (RspPreview *self, GtkWidget *window);
