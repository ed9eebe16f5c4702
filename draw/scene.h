/* What a preview shows, and rendering it for the screen. Nothing here needs a display. */
#pragma once

#include "bridge/resampler.h"
#include "core/situation.h"
#include "core/warp/warp.h"
#include "draw/sheet.h"

/* A picture, what is done to it, and by whom. It borrows its pictures. */
typedef struct
{
  RspPicture picture;
  RspPicture proxy; /* a small copy for quick drafts; may be empty */
  RspResampler resampler;
  gboolean scales;  /* to the size of `result`; otherwise `matrix` applies */
  RspMatrix matrix; /* on a canvas that has the picture at its origin */
  RspRect result;
  const RspBackdrop *backdrop;
  const Babl *screen; /* the space that it is shown in; NULL for sRGB */
} RspScene;

/* A picture as it is. */
RspScene rsp_scene_still (const RspPicture *picture);

/* A copy with references of its own to the pictures, and giving those up. */
RspScene rsp_scene_ref (const RspScene *scene);
void rsp_scene_clear (RspScene *scene);

/* A copy that fits within this size; the picture itself if that does. */
RspPicture rsp_thumbnail_new (const RspPicture *picture, int width, int height);

/* Whether both put the same picture in the same place. */
gboolean rsp_scene_has_geometry_of (const RspScene *scene, const RspScene *other);

/* From the picture to the canvas, also when the scene scales. */
RspMatrix rsp_scene_matrix (const RspScene *scene);

/* `kept` is the part of the canvas that becomes the result. A scene that changes nothing yet stands
 * for any, so that a kernel can be chosen first. */
RspSituation rsp_scene_situation (const RspScene *scene, RspRect kept);

/* The true pixels of a rectangle, counted from the result's corner. */
RspImage *rsp_scene_render_rect (const RspScene *scene, RspRect rect, RspJob *job, GError **error);

/* A part of the scene, ready to be painted over `box` of the canvas. */
typedef struct
{
  cairo_surface_t *surface;
  RspBox box;
} RspView;

/* All of the scene from its proxy, at this size. NULL if that cannot be had. */
cairo_surface_t *rsp_scene_miniature (const RspScene *scene, int width, int height);

typedef void (*RspViewFunc) (const RspView *view, gpointer data);

/* Renders the true pixels within `rect` of the canvas, and hands them over in one or more parts.
 * Below a zoom of 1 they are reduced for the screen, and a draft comes first. */
gboolean rsp_scene_render (const RspScene *scene, RspRect rect, double zoom, RspJob *job,
                           RspViewFunc receive, gpointer data, GError **error);
