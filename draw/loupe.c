/* Finds an edge, and draws the loupe. */
#include "draw/loupe.h"

#include "core/pixels/source.h"

/* Edges are sought within this distance, and count for less the further they are. */
#define SEARCH 24
/* A slope is taken over so many pixels to either side, since an enlarged edge is wide. */
#define SPAN 2

#define MAGNIFICATION 4
#define PATCH (MAGNIFICATION * RSP_LOUPE_SAMPLES)
#define BORDER 5
/* A profile that spans fewer levels would only show their rounding. */
#define LEAST_RANGE 16

/* Beyond the border, the nearest pixel's. */
static double
luma_at (cairo_surface_t *surface, int x, int y)
{
  const int width = cairo_image_surface_get_width (surface),
            height = cairo_image_surface_get_height (surface);
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (surface);
  const guint32 pixel =
      pixels ? pixels[(gsize) CLAMP (y, 0, height - 1) * width + CLAMP (x, 0, width - 1)] : 0;

  return rsp_jpeg_luma (
      (float[]){ (float) (pixel >> 16 & 255), (float) (pixel >> 8 & 255), (float) (pixel & 255) });
}

RspCrossing
rsp_crossing_near (cairo_surface_t *surface, RspPoint at)
{
  RspCrossing best = { (int) at.x, (int) at.y, 1, 0 };
  double strongest = 0;

  for (int y = (int) at.y - SEARCH; y <= (int) at.y + SEARCH; y++)
    for (int x = (int) at.x - SEARCH; x <= (int) at.x + SEARCH; x++)
      {
        const double across = luma_at (surface, x + SPAN, y) - luma_at (surface, x - SPAN, y),
                     down = luma_at (surface, x, y + SPAN) - luma_at (surface, x, y - SPAN),
                     nearness = 1 - hypot (x - at.x, y - at.y) / (1.5 * SEARCH),
                     strength = hypot (across, down) * nearness;
        const gboolean upright = fabs (across) >= fabs (down);

        if (strength > strongest)
          best = (RspCrossing){ x, y, upright, !upright };
        strongest = MAX (strongest, strength);
      }
  return best;
}

void
rsp_crossing_profile (cairo_surface_t *surface, RspCrossing crossing,
                      double profile[RSP_LOUPE_SAMPLES])
{
  for (int i = -RSP_LOUPE_REACH; i <= RSP_LOUPE_REACH; i++)
    profile[RSP_LOUPE_REACH + i] =
        luma_at (surface, crossing.x + i * crossing.step_x, crossing.y + i * crossing.step_y);
}

/* The frame has the colour of the side's curve, and two ticks show where that is taken. */
static void
draw_patch (cairo_t *cr, cairo_surface_t *surface, RspCrossing crossing, int side)
{
  cairo_save (cr);
  cairo_translate (cr, side ? RSP_LOUPE_WIDTH - BORDER - PATCH : BORDER, BORDER);
  cairo_rectangle (cr, 0, 0, PATCH, PATCH);
  cairo_save (cr);
  cairo_scale (cr, MAGNIFICATION, MAGNIFICATION);
  cairo_set_source_surface (cr, surface, RSP_LOUPE_REACH - crossing.x,
                            RSP_LOUPE_REACH - crossing.y);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_fill_preserve (cr);
  cairo_restore (cr);
  for (int end = -1; end <= 1; end += 2)
    {
      cairo_move_to (cr, PATCH * (1 + end * crossing.step_x) / 2.0,
                     PATCH * (1 + end * crossing.step_y) / 2.0);
      cairo_rel_line_to (cr, -8 * end * crossing.step_x, -8 * end * crossing.step_y);
    }
  rsp_draw_set_colour (cr, rsp_series_colour (side), 1);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
  cairo_restore (cr);
}

/* The scale is taken from the last side, so that it stands still while the first is tuned. */
static RspScale
scale_for (double profiles[2][RSP_LOUPE_SAMPLES], int count)
{
  double least = 255, most = 0;

  for (int i = 0; i < RSP_LOUPE_SAMPLES; i++)
    {
      least = MIN (least, profiles[count - 1][i]);
      most = MAX (most, profiles[count - 1][i]);
    }

  const double margin = 0.25 * MAX (most - least, LEAST_RANGE);

  return (RspScale){ _ ("Levels across the edge"), least - margin, most + margin, FALSE };
}

static void
draw_profiles (const RspCanvas *canvas, cairo_surface_t *const sides[2], RspCrossing crossing)
{
  const int count = sides[1] ? 2 : 1;
  double profiles[2][RSP_LOUPE_SAMPLES];
  cairo_t *cr = canvas->cr;

  for (int side = 0; side < count; side++)
    rsp_crossing_profile (sides[side], crossing, profiles[side]);

  const RspPlot plot =
      rsp_plot_new (canvas, (RspScale){ "", -RSP_LOUPE_REACH, RSP_LOUPE_REACH, FALSE },
                    scale_for (profiles, count));

  rsp_plot_draw_axes (&plot);
  cairo_set_line_width (cr, 1.6);
  for (int side = count - 1; side >= 0; side--)
    {
      for (int i = 0; i < RSP_LOUPE_SAMPLES; i++)
        {
          const RspPoint at = rsp_plot_place (&plot, i - RSP_LOUPE_REACH,
                                              CLAMP (profiles[side][i], plot.y.min, plot.y.max));

          cairo_line_to (cr, at.x, at.y);
        }
      rsp_draw_set_colour (cr, rsp_series_colour (side), 1);
      cairo_stroke (cr);
    }
}

void
rsp_draw_loupe (cairo_t *cr, cairo_surface_t *const sides[2], RspCrossing crossing)
{
  const int top = PATCH + BORDER + 2;

  cairo_save (cr);
  cairo_set_source_rgb (cr, 0.13, 0.13, 0.13);
  cairo_rectangle (cr, 0, 0, RSP_LOUPE_WIDTH, RSP_LOUPE_HEIGHT);
  cairo_fill (cr);
  for (int side = 0; side < 2 && sides[side]; side++)
    draw_patch (cr, sides[side], crossing, side);
  /* The plot's room for the name of its horizontal axis is left off. */
  cairo_translate (cr, 0, top);
  draw_profiles (&(RspCanvas){ cr, RSP_LOUPE_WIDTH, RSP_LOUPE_HEIGHT - top + 11, { 1, 1, 1 } },
                 sides, crossing);
  cairo_restore (cr);
}
