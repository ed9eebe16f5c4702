/* The plots of what a kernel does. */
#include "core/kernel/analysis.h"
#include "draw/plot.h"

typedef double (*Curve) (const RspKernel *kernel, double x);

static double
decibels (double power)
{
  return 10 * log10 (MAX (power, 1e-30));
}

static double
response_db (const RspKernel *kernel, double x)
{
  return decibels (pow (rsp_analysis_response (kernel, x), 2));
}

static double
interpolation_db (const RspKernel *kernel, double x)
{
  return decibels (rsp_analysis_interpolation_error (kernel, x));
}

static double
projection_db (const RspKernel *kernel, double x)
{
  return decibels (rsp_analysis_projection_error (kernel, x));
}

static double
dc_error_db (const RspKernel *kernel, double x)
{
  return decibels (pow (rsp_analysis_dc_error (kernel, x), 2));
}

static const struct
{
  RspScale x, y;
  Curve curve, dashed; /* the second is drawn for the first kernel only */
  gboolean nyquist;
  int points;
} kinds[] = {
  [RSP_PLOT_KERNEL] = { { N_ ("pixels"), -4, 4, FALSE },
                        { N_ ("Kernel"), -0.3, 1.1, FALSE },
                        rsp_analysis_cardinal,
                        rsp_kernel_value,
                        FALSE,
                        192 },
  [RSP_PLOT_RESPONSE] = { { N_ ("cycles per pixel"), 0, 1.5, FALSE },
                          { N_ ("Response, dB"), -80, 6, FALSE },
                          response_db,
                          NULL,
                          TRUE,
                          150 },
  [RSP_PLOT_STEP] = { { N_ ("pixels"), -4, 4, FALSE },
                      { N_ ("Step response"), -0.2, 1.2, FALSE },
                      rsp_analysis_step,
                      NULL,
                      FALSE,
                      128 },
  [RSP_PLOT_ERROR] = { { N_ ("cycles per pixel"), 0, 0.6, FALSE },
                       { N_ ("Error kernel, dB"), -100, 6, FALSE },
                       interpolation_db,
                       projection_db,
                       TRUE,
                       60 },
  [RSP_PLOT_DC_ERROR] = { { N_ ("reduction ratio"), 0.3, 1, FALSE },
                          { N_ ("DC error, dB"), -120, 0, FALSE },
                          dc_error_db,
                          NULL,
                          FALSE,
                          70 },
};

static void
stroke_curve (const RspPlot *plot, Curve curve, const RspKernel *kernel, int points)
{
  cairo_t *cr = plot->canvas->cr;

  for (int i = 0; i <= points; i++)
    {
      const double x = plot->x.min + (plot->x.max - plot->x.min) * i / points;
      const RspPoint place = rsp_plot_place (plot, x, curve (kernel, x));

      cairo_line_to (cr, place.x, CLAMP (place.y, -1000, 1000 + plot->box.bottom));
    }
  cairo_stroke (cr);
}

static void
set_dashed (cairo_t *cr)
{
  cairo_set_dash (cr, (double[]){ 3, 2 }, 2, 0);
  cairo_set_line_width (cr, 1);
}

static void
mark_nyquist (const RspPlot *plot)
{
  cairo_t *cr = plot->canvas->cr;
  const double x = floor (rsp_plot_place (plot, 0.5, 0).x) + 0.5;

  rsp_draw_set_colour (cr, plot->canvas->ink, 0.75);
  cairo_move_to (cr, x, plot->box.top);
  cairo_line_to (cr, x, plot->box.bottom);
  cairo_stroke (cr);
  cairo_save (cr);
  cairo_translate (cr, x - 1, plot->box.bottom - 3);
  cairo_rotate (cr, -G_PI / 2);
  rsp_draw_text (cr, _ ("Nyquist"), 9, (RspPoint){ 0, 0 }, (RspPoint){ 0, 1 });
  cairo_restore (cr);
}

/* Sharpening needs more room. */
static RspScale
scale_for (RspPlotKind kind, double sharpen)
{
  RspScale y = kinds[kind].y;
  const double more = CLAMP (sharpen, 0, 1);

  if (kind == RSP_PLOT_KERNEL || kind == RSP_PLOT_STEP)
    {
      y.min -= 0.5 * more;
      y.max += (kind == RSP_PLOT_KERNEL ? 1.5 : 0.5) * more;
    }
  else if (kind != RSP_PLOT_DC_ERROR)
    y.max += 8 * more;
  return y;
}

void
rsp_draw_kernel_plot (const RspCanvas *canvas, RspPlotKind kind, const RspKernel *kernels,
                      int count)
{
  RspPlot plot = rsp_plot_new (canvas, kinds[kind].x, scale_for (kind, kernels[0].sharpen));
  const RspBox box = plot.box;
  const int points = kinds[kind].points * (canvas->width > 250 ? 2 : 1);
  cairo_t *cr = canvas->cr;

  plot.x.label = _ (plot.x.label);
  plot.y.label = _ (plot.y.label);
  cairo_save (cr);
  rsp_plot_draw_axes (&plot);
  cairo_rectangle (cr, box.left, box.top, box.right - box.left, box.bottom - box.top);
  cairo_clip (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  for (int i = count - 1; i >= 0; i--)
    {
      rsp_draw_set_colour (cr, rsp_series_colour (i), 1);
      cairo_set_line_width (cr, i == 0 ? 1.8 : 1.2);
      stroke_curve (&plot, kinds[kind].curve, &kernels[i], points);
    }
  set_dashed (cr);
  if (kinds[kind].dashed)
    stroke_curve (&plot, kinds[kind].dashed, &kernels[0], points);
  if (kinds[kind].nyquist)
    mark_nyquist (&plot);
  cairo_restore (cr);
}

void
rsp_draw_legend (const RspCanvas *canvas, const char *const *names, int count)
{
  RspPoint at = { 30, 8 };

  for (int i = 0; i < count; i++)
    {
      if (at.x > canvas->width - 110)
        at = (RspPoint){ 30, at.y + 16 };
      rsp_draw_set_colour (canvas->cr, rsp_series_colour (i), 1);
      cairo_rectangle (canvas->cr, at.x, at.y - 1, 14, 3);
      cairo_fill (canvas->cr);
      rsp_draw_set_colour (canvas->cr, canvas->ink, 1);
      at.x += 32
              + rsp_draw_text (canvas->cr, names[i], 10, (RspPoint){ at.x + 18, at.y },
                               (RspPoint){ 0, 0.5 });
    }
}
