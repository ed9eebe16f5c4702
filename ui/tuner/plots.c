/* The tuner's plots. */
#include "ui/tuner/plots.h"

#include "ui/area.h"

#define PLOT_WIDTH 150
#define PLOT_HEIGHT 118
#define LEGEND_HEIGHT 16

typedef struct
{
  const RspTuning *tuning;
  RspPlotKind kind;
} Plot;

static void
draw_plot (const RspCanvas *canvas, gpointer data)
{
  const Plot *plot = data;
  const RspTuning *tuning = plot->tuning;
  const RspKernelSpec baseline = rsp_resampler_kernel (&tuning->baseline);
  RspKernel kernels[2];

  /* A plot cannot show more than this of a kernel's tail. */
  rsp_kernel_init (&kernels[0], &tuning->options.kernel,
                   plot->kind == RSP_PLOT_RESPONSE ? 1e-5 : RSP_FLOAT_CUT);
  kernels[0].sharpen = rsp_tuning_sharpening (tuning);
  if (tuning->has_baseline)
    rsp_kernel_init (&kernels[1], &baseline, RSP_FLOAT_CUT);
  rsp_draw_kernel_plot (canvas, plot->kind, kernels, 1 + tuning->has_baseline);
}

static void
draw_legend (const RspCanvas *canvas, gpointer data)
{
  const RspTuning *tuning = data;
  g_autofree char *name = rsp_kernel_spec_label (&tuning->options.kernel);
  g_autofree char *baseline = rsp_resampler_label (&tuning->baseline);

  rsp_draw_legend (canvas, (const char *[]){ name, baseline }, 1 + tuning->has_baseline);
}

static void
add_plot (RspTuning *tuning, GtkWidget *box, RspPlotKind kind)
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

  *plot = (Plot){ tuning, kind };
  gtk_widget_set_tooltip_text (
      rsp_pack_wide (box, rsp_area_new (PLOT_WIDTH, PLOT_HEIGHT, draw_plot, plot)),
      _ (tooltips[kind]));
}

static void
toggle_more (GtkToggleButton *toggle, GtkWidget *more)
{
  rsp_widget_reveal (more, gtk_toggle_button_get_active (toggle));
}

GtkWidget *
rsp_plots_new (RspTuning *tuning, const RspForm *advanced)
{
  GtkWidget *box = rsp_box_new (GTK_ORIENTATION_VERTICAL, 0),
            *first = rsp_pack (box, rsp_hbox_new ());
  GtkWidget *toggle =
      rsp_pack (advanced->box, rsp_check_new (_ ("Plot step response, error kernel and DC error"),
                                              NULL, FALSE, NULL, NULL));
  GtkWidget *more = rsp_pack (advanced->box, rsp_vbox_new ()),
            *second = rsp_pack (more, rsp_hbox_new ());

  add_plot (tuning, first, RSP_PLOT_KERNEL);
  add_plot (tuning, first, RSP_PLOT_RESPONSE);
  add_plot (tuning, second, RSP_PLOT_STEP);
  add_plot (tuning, second, RSP_PLOT_ERROR);
  add_plot (tuning, more, RSP_PLOT_DC_ERROR);
  rsp_pack (box, rsp_area_new (-1, LEGEND_HEIGHT, draw_legend, tuning));
  rsp_widget_reveal (more, FALSE);
  gtk_widget_set_tooltip_text (toggle, _ ("Three more plots, for specialists"));
  g_signal_connect (toggle, "toggled", G_CALLBACK (toggle_more), more);
  rsp_listeners_add (&tuning->listeners, (RspChangedFunc) rsp_widget_redraw, box);
  rsp_listeners_add (&tuning->listeners, (RspChangedFunc) rsp_widget_redraw, more);
  return box;
}
