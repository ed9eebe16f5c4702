/* The tuner's plots and gauges. */
#include "core/kernel/analysis.h"
#include "ui/tuner/tuner.h"

#define PLOT_WIDTH 150
#define PLOT_HEIGHT 118
#define LEGEND_HEIGHT 16
#define GAUGE_HEIGHT 28

typedef struct
{
  const RspTuner *tuner;
  RspPlotKind kind;
} Plot;

static void
draw_plot (const RspCanvas *canvas, gpointer data)
{
  const Plot *plot = data;
  const RspTuner *tuner = plot->tuner;
  RspKernel kernels[2];

  /* A plot cannot show more than this of a kernel's tail. */
  rsp_kernel_init (&kernels[0], &tuner->options.kernel,
                   plot->kind == RSP_PLOT_RESPONSE ? 1e-5 : RSP_FLOAT_CUT);
  if (tuner->rival.family)
    rsp_kernel_init (&kernels[1], &tuner->rival, RSP_FLOAT_CUT);
  rsp_draw_kernel_plot (canvas, plot->kind, kernels, tuner->rival.family ? 2 : 1);
}

void
rsp_tuner_set_rival (RspTuner *tuner, const RspContender *rival)
{
  g_autofree char *name = rival ? rsp_contender_label (rival) : g_strdup ("");

  tuner->rival = rival ? rsp_contender_kernel (rival) : (RspKernelSpec){ 0 };
  g_strlcpy (tuner->rival_name, name, sizeof tuner->rival_name);
}

static void
draw_legend (const RspCanvas *canvas, gpointer data)
{
  const RspTuner *tuner = data;
  g_autofree char *name = rsp_kernel_spec_print (&tuner->options.kernel);

  rsp_draw_legend (canvas, (const char *[]){ name, tuner->rival_name },
                   tuner->rival.family ? 2 : 1);
}

static void
add_plot (RspTuner *tuner, GtkWidget *box, RspPlotKind kind)
{
  static const char *const tooltips[] = {
    [RSP_PLOT_KERNEL] = N_ (
        "How much each neighbour counts. Dips below zero sharpen, and cause halos. Dashed: the basis function"),
    [RSP_PLOT_RESPONSE] =
        N_ ("Left of the Nyquist limit, higher is sharper; right of it, lower means less moiré"),
    [RSP_PLOT_STEP] = N_ ("What becomes of a hard edge, before halo control"),
    [RSP_PLOT_ERROR] =
        N_ ("The error for each frequency; lower is more faithful. Dashed: with least squares"),
    [RSP_PLOT_DC_ERROR] =
        N_ ("How uneven a flat area would become if the weights were not normalised"),
  };
  Plot *plot = rsp_widget_state (box, sizeof (Plot));

  *plot = (Plot){ tuner, kind };
  gtk_widget_set_tooltip_text (
      rsp_pack_wide (box, rsp_area_new (PLOT_WIDTH, PLOT_HEIGHT, draw_plot, plot)),
      _ (tooltips[kind]));
}

static void
toggle_more (GtkToggleButton *toggle, GtkWidget *more)
{
  rsp_widget_reveal (more, gtk_toggle_button_get_active (toggle));
}

static void
redraw (GtkWidget *widget, gpointer unused G_GNUC_UNUSED)
{
  if (GTK_IS_CONTAINER (widget))
    gtk_container_foreach (GTK_CONTAINER (widget), redraw, NULL);
  else
    gtk_widget_queue_draw (widget);
}

static void
redraw_all (gpointer widget)
{
  redraw (widget, NULL);
}

GtkWidget *
rsp_tuner_plots_new (RspTuner *tuner, const RspForm *advanced)
{
  GtkWidget *box = rsp_box_new (GTK_ORIENTATION_VERTICAL, 0),
            *first = rsp_pack (box, rsp_hbox_new ());
  GtkWidget *more = rsp_pack (box, rsp_vbox_new ()), *second = rsp_pack (more, rsp_hbox_new ());
  GtkWidget *toggle = rsp_pack (
      advanced->box,
      gtk_check_button_new_with_mnemonic (_ ("Plot step response, error kernel and DC error")));

  add_plot (tuner, first, RSP_PLOT_KERNEL);
  add_plot (tuner, first, RSP_PLOT_RESPONSE);
  add_plot (tuner, second, RSP_PLOT_STEP);
  add_plot (tuner, second, RSP_PLOT_ERROR);
  add_plot (tuner, more, RSP_PLOT_DC_ERROR);
  rsp_pack (box, rsp_area_new (-1, LEGEND_HEIGHT, draw_legend, tuner));
  rsp_widget_reveal (more, FALSE);
  gtk_widget_set_tooltip_text (toggle, _ ("Three more plots, for specialists"));
  g_signal_connect (toggle, "toggled", G_CALLBACK (toggle_more), more);
  rsp_listeners_add (&tuner->listeners, redraw_all, box);
  return box;
}

typedef struct
{
  const char *label;
  double value;
} Gauge;

typedef struct
{
  const RspTuner *tuner;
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

  rsp_kernel_init (&kernel, &self->tuner->options.kernel, 1e-4);

  const RspGauges values = rsp_analysis_gauges (&kernel, self->tuner->options.antiring);

  self->gauges[0].value = values.sharpness;
  self->gauges[1].value = values.halos;
  self->gauges[2].value = values.aliasing;
  redraw_all (self->box);
}

GtkWidget *
rsp_tuner_gauges_new (RspTuner *tuner)
{
  const char *const texts[3][2] = {
    { _ ("Sharpness"), _ ("How much fine detail is kept") },
    { _ ("Halos"), _ ("How strong the bright and dark lines beside edges are") },
    { _ ("Aliasing"), _ ("How much moiré and how many jagged edges get through") },
  };
  GtkWidget *box = rsp_box_new (GTK_ORIENTATION_HORIZONTAL, 2 * RSP_SPACING);
  Gauges *self = rsp_widget_state (box, sizeof (Gauges));

  *self = (Gauges){ .tuner = tuner, .box = box };
  for (int i = 0; i < 3; i++)
    {
      self->gauges[i].label = texts[i][0];
      gtk_widget_set_tooltip_text (
          rsp_pack_wide (box, rsp_area_new (80, GAUGE_HEIGHT, draw_gauge, &self->gauges[i])),
          texts[i][1]);
    }
  rsp_listeners_add (&tuner->listeners, measure, self);
  return box;
}
