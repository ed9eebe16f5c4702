/* The plot of error against time. */
#include "draw/plot.h"

#define NAME_WIDTH 70

static double
error_of (const RspScore *score)
{
  return MAX (score->rmse, 1e-7);
}

static double
milliseconds (const RspScore *score)
{
  return MAX (score->seconds * 1000, 1e-3);
}

static RspScale
scale_around (const char *label, double (*value) (const RspScore *), const RspScore *scores,
              int count)
{
  RspScale scale = { label, value (scores), value (scores), TRUE };

  for (int i = 0; i < count; i++)
    {
      scale.min = MIN (scale.min, value (&scores[i]) / 1.5);
      scale.max = MAX (scale.max, value (&scores[i]) * 1.5);
    }
  return scale;
}

/* A name is left out where it would run into one that is already there. */
static gboolean
has_room (GArray *taken, RspPoint at)
{
  for (guint i = 0; i < taken->len; i++)
    if (fabs (g_array_index (taken, RspPoint, i).y - at.y) < 10
        && fabs (g_array_index (taken, RspPoint, i).x - at.x) < 80)
      return FALSE;
  g_array_append_val (taken, at);
  return TRUE;
}

/* To the left of its point, or below where the plot has no room for that. */
static void
draw_name (const RspPlot *plot, const char *name, RspPoint at)
{
  cairo_t *cr = plot->canvas->cr;
  const double left = at.x - 6 - rsp_text_size (cr, name, 9).x, least = plot->box.left + 3;

  rsp_draw_text (cr, name, 9, (RspPoint){ MAX (left, least), at.y + (left < least ? 10 : 2) },
                 (RspPoint){ 0, 0.5 });
}

void
rsp_draw_trade_off (const RspCanvas *canvas, const char *const *names, const RspScore *scores,
                    int count)
{
  RspScale time = scale_around (_ ("time, ms"), milliseconds, scores, count);

  /* Nothing lies left of the best trade-offs, so room is made there for their names. */
  time.min /=
      pow (time.max / time.min, NAME_WIDTH / MAX (canvas->width - 2 * NAME_WIDTH, NAME_WIDTH));

  const RspPlot plot = rsp_plot_new (
      canvas, time,
      scale_around (_ ("RMSE; the best trade-offs are marked"), error_of, scores, count));
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (RspPoint));
  cairo_t *cr = canvas->cr;

  rsp_plot_draw_axes (&plot);
  for (int best = 0; best < 2; best++)
    for (int i = 0; i < count; i++)
      {
        const RspPoint at =
            rsp_plot_place (&plot, milliseconds (&scores[i]), error_of (&scores[i]));

        if (rsp_score_is_best_trade_off (scores, count, i) != best)
          continue;
        rsp_draw_set_colour (cr, best ? rsp_series_colour (0) : canvas->ink, best ? 1 : 0.35);
        cairo_arc (cr, at.x, at.y, best ? 3.5 : 2.5, 0, 2 * G_PI);
        cairo_fill (cr);
        rsp_draw_set_colour (cr, canvas->ink, 1);
        if (best && has_room (taken, at))
          draw_name (&plot, names[i], at);
      }
}
