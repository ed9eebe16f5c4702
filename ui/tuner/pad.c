/* The pad on which chi and eta are chosen together, among the landmarks of Said's Table 1. */
#include "core/kernel/said.h"
#include "ui/tuner/tuner.h"

#define PAD_HEIGHT 146
#define SNAP_DISTANCE 7

typedef struct
{
  RspTuner *tuner;
  GtkWidget *area;
} Pad;

/* The landmarks crowd at small chi, which a logarithmic scale spreads out. */
static RspPlot
plot_on (const RspCanvas *canvas)
{
  const RspParameter *parameters = rsp_family_find ("said")->parameters;

  return rsp_plot_new (
      canvas,
      (RspScale){ _ ("chi: from sharp to soft"), parameters[0].min, parameters[0].max, TRUE },
      (RspScale){ _ ("eta: more bite upwards"), parameters[1].min, parameters[1].max, FALSE });
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  /* Where each landmark lies in relation to its name, so that the names keep clear. */
  static const RspPoint aligns[] = { { -0.1, 0.8 }, { 0.3, 1.3 }, { 0.5, -0.3 }, { 0.8, 1.3 },
                                     { 1.06, 0.7 }, { 1.1, 1 },   { -0.15, 0.5 } };
  const Pad *self = data;
  const RspPlot plot = plot_on (canvas);
  const double *values = self->tuner->options.kernel.values;
  const RspPoint chosen = rsp_plot_place (&plot, MAX (values[0], plot.x.min), values[1]);
  cairo_t *cr = canvas->cr;

  rsp_plot_draw_axes (&plot);
  rsp_draw_set_colour (cr, canvas->ink, 0.9);
  for (int i = 0; rsp_said_landmarks[i].label; i++)
    {
      const RspPoint at =
          rsp_plot_place (&plot, rsp_said_landmarks[i].chi, rsp_said_landmarks[i].eta);

      cairo_arc (cr, at.x, at.y, 2.5, 0, 2 * G_PI);
      cairo_fill (cr);
      rsp_draw_text (cr, _ (rsp_said_landmarks[i].label), 9, at, aligns[i % RSP_COUNT (aligns)]);
    }
  rsp_draw_set_colour (cr, rsp_series_colour (0), 1);
  cairo_set_line_width (cr, 2.5);
  cairo_arc (cr, chosen.x, chosen.y, 5.5, 0, 2 * G_PI);
  cairo_stroke (cr);
}

static gboolean
choose (const Pad *self, double chi, double eta)
{
  self->tuner->options.kernel = rsp_said_spec (chi, eta);
  rsp_tuner_changed (self->tuner);
  return TRUE;
}

static gboolean
choose_at (const Pad *self, RspPoint at, gboolean snaps)
{
  const RspCanvas canvas = rsp_area_canvas (self->area);
  const RspPlot plot = plot_on (&canvas);
  const RspPoint value = rsp_plot_value (&plot, at);

  for (const RspLandmark *mark = rsp_said_landmarks; snaps && mark->label; mark++)
    {
      const RspPoint place = rsp_plot_place (&plot, mark->chi, mark->eta);

      if (hypot (place.x - at.x, place.y - at.y) <= SNAP_DISTANCE)
        return choose (self, mark->chi, mark->eta);
    }
  return choose (self, value.x, value.y);
}

static gboolean
pressed (Pad *self, const GdkEventButton *event)
{
  gtk_widget_grab_focus (self->area);
  return choose_at (self, (RspPoint){ event->x, event->y }, TRUE);
}

static gboolean
moved (Pad *self, const GdkEventMotion *event)
{
  return (event->state & GDK_BUTTON1_MASK)
         && choose_at (self, (RspPoint){ event->x, event->y }, FALSE);
}

static gboolean
key_pressed (Pad *self, const GdkEventKey *event)
{
  const double *values = self->tuner->options.kernel.values,
               step = event->state & GDK_SHIFT_MASK ? 0.001 : 0.01;
  const RspPoint arrow = rsp_arrow_of (event->keyval);
  const guint number = gdk_keyval_to_unicode (event->keyval) - '1';

  for (guint i = 0; rsp_said_landmarks[i].label; i++)
    if (i == number && !(event->state & GDK_MOD1_MASK))
      return choose (self, rsp_said_landmarks[i].chi, rsp_said_landmarks[i].eta);
  return (arrow.x != 0 || arrow.y != 0)
         && choose (self, values[0] + arrow.x * step, values[1] - arrow.y * 5 * step);
}

GtkWidget *
rsp_tuner_pad_new (RspTuner *tuner)
{
  Pad *self = g_new0 (Pad, 1);

  self->tuner = tuner;
  self->area = rsp_area_new (-1, PAD_HEIGHT, draw, self);
  g_object_set_data_full (G_OBJECT (self->area), "pad", self, g_free);
  rsp_area_take_input (self->area);
  gtk_widget_set_tooltip_text (
      self->area,
      _ ("Drag, or click a landmark. The arrow keys move the point, and 1 to 7 go to the landmarks"));
  g_signal_connect_swapped (self->area, "button-press-event", G_CALLBACK (pressed), self);
  g_signal_connect_swapped (self->area, "motion-notify-event", G_CALLBACK (moved), self);
  g_signal_connect_swapped (self->area, "key-press-event", G_CALLBACK (key_pressed), self);
  rsp_listeners_add (&tuner->listeners, (void (*) (gpointer)) gtk_widget_queue_draw, self->area);
  return self->area;
}
