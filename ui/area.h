/* Areas that are drawn with Cairo, and what is drawn on them. */
#pragma once

#include "core/geometry/matrix.h"
#include "ui/widgets.h"

typedef void (*RspDrawFunc) (const RspCanvas *canvas, gpointer data);

GtkWidget *rsp_area_new (int width, int height, RspDrawFunc draw, gpointer data);

/* Lets an area take the pointer and the keyboard. */
void rsp_area_take_input (GtkWidget *area);

/* The area's size and ink, without a context to draw on. */
RspCanvas rsp_area_canvas (GtkWidget *area);

/* The direction of an arrow key; (0, 0) for any other key. */
RspPoint rsp_arrow_of (guint key);

/* Strokes the path in white on a dark edge, which shows on any picture. */
void rsp_stroke_outlined (cairo_t *cr, double opacity);

/* Sets the checks that show through what is transparent as the source. */
void rsp_draw_set_checks (cairo_t *cr);

/* Dims what lies within `all` but outside `kept`, and outlines that. */
void rsp_draw_crop (cairo_t *cr, RspBox all, RspBox kept);

/* White text on a dark plate. `align` is where the point lies across it, from 0 to 1. */
void rsp_draw_plate (cairo_t *cr, const char *text, RspPoint at, double align);

/* Calls `point` with each press and drag of the pointer, and `arrow` with each arrow key. */
typedef void (*RspPointFunc) (gpointer data, RspPoint point);

void rsp_area_follow (GtkWidget *area, RspPointFunc point, RspPointFunc arrow, gpointer data);

/* A round grip for the pointer, and whether a point is on it. */
void rsp_draw_handle (cairo_t *cr, RspPoint at);
gboolean rsp_handle_is_hit (RspPoint handle, RspPoint at);

/* Stretches an image over a box, without smoothing. */
void rsp_paint_surface (cairo_t *cr, cairo_surface_t *surface, RspBox box);

/* The largest box of these proportions in the middle of `room`. */
RspBox rsp_box_fit (double width, double height, RspBox room);
