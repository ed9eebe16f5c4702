/* Plots with labelled axes, drawn with Cairo: on screen in the dialogs, as SVG by the command. */
#pragma once

#include "core/kernel/kernel.h"
#include "core/measure/experiment.h"

#include <cairo.h>

typedef struct
{
  double red, green, blue;
} RspColour;

/* Where to draw, from the origin, and the colour of text there. */
typedef struct
{
  cairo_t *cr;
  double width, height;
  RspColour ink;
} RspCanvas;

RspPoint rsp_text_size (cairo_t *cr, const char *text, double size);

/* `align` is where the point lies within the text, from 0 to 1 each way. Gives the text's width. */
double rsp_draw_text (cairo_t *cr, const char *text, double size, RspPoint at, RspPoint align);

void rsp_draw_set_colour (cairo_t *cr, RspColour colour, double alpha);

/* The colour of a plot's series. They read on light and on dark grounds. */
RspColour rsp_series_colour (int index);

typedef struct
{
  const char *label;
  double min, max;
  gboolean logarithmic;
} RspScale;

typedef struct
{
  const RspCanvas *canvas;
  RspScale x, y;
  RspBox box;
} RspPlot;

/* Lays a plot out, without drawing. The vertical scale's label stands above it, as its title. */
RspPlot rsp_plot_new (const RspCanvas *canvas, RspScale x, RspScale y);
void rsp_plot_draw_axes (const RspPlot *plot);

/* Between values and the canvas. */
RspPoint rsp_plot_place (const RspPlot *plot, double x, double y);
RspPoint rsp_plot_value (const RspPlot *plot, RspPoint place);

/* kernel-plots.c */

typedef enum
{
  RSP_PLOT_KERNEL,
  RSP_PLOT_RESPONSE,
  RSP_PLOT_STEP,
  RSP_PLOT_ERROR,
  RSP_PLOT_DC_ERROR,
  RSP_PLOT_KINDS
} RspPlotKind;

/* Kernel i is drawn in the colour of series i, and the first lies on top. */
void rsp_draw_kernel_plot (const RspCanvas *canvas, RspPlotKind kind, const RspKernel *kernels,
                           int count);

void rsp_draw_legend (const RspCanvas *canvas, const char *const *names, int count);

/* trade-off.c: error against time, with the best trade-offs marked and named. */
void rsp_draw_trade_off (const RspCanvas *canvas, const char *const *names, const RspScore *scores,
                         int count);
