/* Text, axes and scales. */
#include "draw/plot.h"

#include <pango/pangocairo.h>

#define TICK_SIZE 9
#define LABEL_SIZE 10

static PangoLayout *
layout_new (cairo_t *cr, const char *text, double size, RspPoint *extent)
{
  PangoLayout *layout = pango_cairo_create_layout (cr);
  PangoFontDescription *font = pango_font_description_from_string ("Sans");
  int width, height;

  pango_font_description_set_absolute_size (font, size * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_font_description_free (font);
  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, &height);
  *extent = (RspPoint){ width, height };
  return layout;
}

RspPoint
rsp_text_size (cairo_t *cr, const char *text, double size)
{
  RspPoint extent;

  g_object_unref (layout_new (cr, text, size, &extent));
  return extent;
}

double
rsp_draw_text (cairo_t *cr, const char *text, double size, RspPoint at, RspPoint align)
{
  RspPoint extent;
  PangoLayout *layout = layout_new (cr, text, size, &extent);

  cairo_move_to (cr, round (at.x - align.x * extent.x), round (at.y - align.y * extent.y));
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
  g_object_unref (layout);
  return extent.x;
}

void
rsp_draw_set_colour (cairo_t *cr, RspColour colour, double alpha)
{
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, alpha);
}

RspColour
rsp_series_colour (int index)
{
  static const RspColour colours[] = {
    { 0.22, 0.60, 0.95 }, { 0.95, 0.55, 0.12 }, { 0.20, 0.70, 0.45 },
    { 0.85, 0.35, 0.60 }, { 0.58, 0.48, 0.90 }, { 0.70, 0.65, 0.15 },
  };

  return colours[index % RSP_COUNT (colours)];
}

RspPlot
rsp_plot_new (const RspCanvas *canvas, RspScale x, RspScale y)
{
  return (RspPlot){ canvas,
                    x,
                    y,
                    { y.logarithmic ? 42.5 : 30.5, 18.5, floor (canvas->width) - 9.5,
                      floor (canvas->height) - 27.5 } };
}

static double
share_of (const RspScale *scale, double value)
{
  return scale->logarithmic ? log (value / scale->min) / log (scale->max / scale->min)
                            : (value - scale->min) / (scale->max - scale->min);
}

static double
value_at (const RspScale *scale, double share)
{
  return scale->logarithmic ? scale->min * pow (scale->max / scale->min, share)
                            : scale->min + share * (scale->max - scale->min);
}

RspPoint
rsp_plot_place (const RspPlot *plot, double x, double y)
{
  const RspBox box = plot->box;

  return (RspPoint){ box.left + share_of (&plot->x, x) * (box.right - box.left),
                     box.bottom - share_of (&plot->y, y) * (box.bottom - box.top) };
}

RspPoint
rsp_plot_value (const RspPlot *plot, RspPoint place)
{
  const RspBox box = plot->box;

  return (RspPoint){ value_at (&plot->x, (place.x - box.left) / (box.right - box.left)),
                     value_at (&plot->y, (box.bottom - place.y) / (box.bottom - box.top)) };
}

/* The series 1, 2, 5, 10, 20, … */
static double
round_number (int index)
{
  static const double leads[] = { 1, 2, 5 };
  const int decade = (int) rsp_floor_divide (index, 3);

  return leads[index - 3 * decade] * pow (10, decade);
}

/* About `most` round values at most, within the scale. */
static GArray *
ticks_of (const RspScale *scale, double most)
{
  GArray *ticks = g_array_new (FALSE, FALSE, sizeof (double));
  const double decades = scale->logarithmic ? log10 (scale->max / scale->min) : 0;
  int index = -45;

  if (scale->logarithmic)
    {
      for (; round_number (index) <= scale->max;
           index += 3 * decades <= most ? 1 : 3 * (int) ceil (decades / most))
        if (round_number (index) >= scale->min)
          g_array_append_vals (ticks, (double[]){ round_number (index) }, 1);
      return ticks;
    }
  while ((scale->max - scale->min) / round_number (index) > most)
    index++;
  for (int i = (int) ceil (scale->min / round_number (index) - 1e-9);
       i * round_number (index) <= scale->max + 1e-9; i++)
    g_array_append_vals (ticks, (double[]){ i * round_number (index) }, 1);
  return ticks;
}

static void
draw_ticks (const RspPlot *plot, gboolean vertical)
{
  const RspBox box = plot->box;
  cairo_t *cr = plot->canvas->cr;
  g_autoptr (GArray) ticks =
      vertical
          ? ticks_of (&plot->y, MAX (2, (box.bottom - box.top) / 16))
          : ticks_of (&plot->x, MAX (2, (box.right - box.left) / (plot->x.logarithmic ? 38 : 26)));

  for (guint i = 0; i < ticks->len; i++)
    {
      const double value = g_array_index (ticks, double, i);
      const RspPoint place = rsp_plot_place (plot, value, value);
      const RspPoint at = vertical ? (RspPoint){ box.left, floor (place.y) + 0.5 }
                                   : (RspPoint){ floor (place.x) + 0.5, box.bottom };
      g_autofree char *text = g_strdup_printf ("%g", value);

      rsp_draw_set_colour (cr, plot->canvas->ink, value == 0 ? 0.3 : 0.12);
      cairo_move_to (cr, at.x, at.y);
      cairo_line_to (cr, vertical ? box.right : at.x, vertical ? at.y : box.top);
      cairo_stroke (cr);
      rsp_draw_set_colour (cr, plot->canvas->ink, 0.8);
      rsp_draw_text (cr, text, TICK_SIZE,
                     vertical ? (RspPoint){ at.x - 3, at.y } : (RspPoint){ at.x, at.y + 2 },
                     vertical ? (RspPoint){ 1, 0.5 } : (RspPoint){ 0.5, 0 });
    }
}

void
rsp_plot_draw_axes (const RspPlot *plot)
{
  const RspBox box = plot->box;
  cairo_t *cr = plot->canvas->cr;

  cairo_set_line_width (cr, 1);
  draw_ticks (plot, FALSE);
  draw_ticks (plot, TRUE);
  rsp_draw_set_colour (cr, plot->canvas->ink, 0.35);
  cairo_rectangle (cr, box.left, box.top, box.right - box.left, box.bottom - box.top);
  cairo_stroke (cr);
  rsp_draw_set_colour (cr, plot->canvas->ink, 1);
  rsp_draw_text (cr, plot->y.label, LABEL_SIZE, (RspPoint){ box.left, box.top - 4 },
                 (RspPoint){ 0, 1 });
  rsp_draw_text (cr, plot->x.label, TICK_SIZE,
                 (RspPoint){ (box.left + box.right) / 2, box.bottom + 14 }, (RspPoint){ 0.5, 0 });
}
