/* The tuner's gauges. */
#include "ui/tuner/gauges.h"

#include "core/kernel/analysis.h"
#include "ui/area.h"

#define GAUGE_HEIGHT 28

typedef struct
{
  const char *label;
  double value;
} Gauge;

typedef struct
{
  const RspTuning *tuning;
  GtkWidget *box;
  Gauge gauges[3];
} Gauges;

static void
draw_gauge (const RspCanvas *canvas, gpointer data)
{
  const Gauge *gauge = data;
  cairo_t *cr = canvas->cr;

  rsp_draw_set_colour (cr, canvas->ink, 1);
  rsp_draw_text (cr, gauge->label, 11, (RspPoint){ 0, 2 }, (RspPoint){ 0, 0 });
  rsp_draw_set_colour (cr, canvas->ink, 0.18);
  cairo_rectangle (cr, 0, 19, canvas->width, 6);
  cairo_fill (cr);
  rsp_draw_set_colour (cr, rsp_series_colour (0), 1);
  cairo_rectangle (cr, 0, 19, round (canvas->width * gauge->value), 6);
  cairo_fill (cr);
}

static void
measure (gpointer data)
{
  Gauges *self = data;
  RspKernel kernel;

  rsp_kernel_init (&kernel, &self->tuning->options.kernel, 1e-4);
  kernel.sharpen = rsp_tuning_sharpening (self->tuning);

  const RspGauges values = rsp_analysis_gauges (
      &kernel, rsp_tuning_is_idle (self->tuning, "antiring") ? 0 : self->tuning->options.antiring);

  self->gauges[0].value = values.sharpness;
  self->gauges[1].value = values.halos;
  self->gauges[2].value = values.aliasing;
  rsp_widget_redraw (self->box);
}

GtkWidget *
rsp_gauges_new (RspTuning *tuning)
{
  const char *const texts[3][2] = {
    { _ ("Sharpness"), _ ("How much fine detail is kept") },
    { _ ("Halos"), _ ("How strong the bright and dark lines beside edges are") },
    { _ ("Aliasing"), _ ("How much moiré and how many jagged edges get through") },
  };
  GtkWidget *box = rsp_box_new (GTK_ORIENTATION_HORIZONTAL, 2 * RSP_SPACING);
  Gauges *self = rsp_widget_state (box, sizeof (Gauges));

  *self = (Gauges){ .tuning = tuning, .box = box };
  for (int i = 0; i < 3; i++)
    {
      self->gauges[i].label = texts[i][0];
      gtk_widget_set_tooltip_text (
          rsp_pack_wide (box, rsp_area_new (80, GAUGE_HEIGHT, draw_gauge, &self->gauges[i])),
          texts[i][1]);
    }
  rsp_listeners_add (&tuning->listeners, measure, self);
  return box;
}
