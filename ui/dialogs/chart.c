/* The Test Chart dialog. */
#include "draw/sheet.h"
#include "ui/area.h"
#include "ui/dialogs/window.h"
#include "ui/settings.h"

#define NAME "chart"
#define SAMPLE_SIDE 256
#define LARGEST_SIDE 16384

typedef struct
{
  GtkWidget *combo;
  GtkAdjustment *sides[2];
} Chart;

RspChartChoice
rsp_chart_recall (void)
{
  g_autofree char *name = rsp_setting_get (NAME, "chart", "");
  RspChartChoice choice = {
    RSP_CHART_CHIRP, (int) rsp_setting_get_number (NAME, "width", 1, LARGEST_SIDE, RSP_CHART_SIDE),
    (int) rsp_setting_get_number (NAME, "height", 1, LARGEST_SIDE, RSP_CHART_SIDE)
  };

  rsp_parse_choice (name, "chart", rsp_charts, &choice.chart, NULL);
  return choice;
}

static void
draw_sample (const RspCanvas *canvas, gpointer data)
{
  const Chart *self = data;
  g_auto (RspPicture) picture = { rsp_chart_new (rsp_combo_get (self->combo), (int) canvas->width,
                                                 (int) canvas->height, NULL),
                                  babl_format ("Y' float") };

  if (!picture.image)
    return;

  cairo_surface_t *surface = rsp_surface_new (&picture, NULL);

  cairo_set_source_surface (canvas->cr, surface, 0, 0);
  cairo_paint (canvas->cr);
  cairo_surface_destroy (surface);
}

static void
show (const Chart *self, const RspChartChoice *choice)
{
  rsp_combo_set (self->combo, choice->chart);
  gtk_adjustment_set_value (self->sides[0], choice->width);
  gtk_adjustment_set_value (self->sides[1], choice->height);
}

gboolean
rsp_chart_dialog_run (const RspSubject *subject, RspChartChoice *choice)
{
  const RspWindow window = rsp_window_new (subject, subject->title, -1, -1);
  Chart self = { rsp_combo_new (rsp_charts),
                 { rsp_adjustment_new (1, 1, LARGEST_SIDE, 1),
                   rsp_adjustment_new (1, 1, LARGEST_SIDE, 1) } };
  GtkWidget *sample =
      rsp_pack_wide (window.main, rsp_area_new (SAMPLE_SIDE, SAMPLE_SIDE, draw_sample, &self));
  int response;

  rsp_form_add (
      &window.panel, _ ("Char_t"),
      _ ("The chirp and the zone plate show blur and moiré; edges show halos; lines show jaggedness"),
      self.combo);
  rsp_form_add (&window.panel, _ ("_Width"), _ ("In pixels"), rsp_spin_new (self.sides[0], 0));
  rsp_form_add (&window.panel, _ ("He_ight"), _ ("In pixels"), rsp_spin_new (self.sides[1], 0));
  g_signal_connect_object (self.combo, "changed", G_CALLBACK (gtk_widget_queue_draw), sample,
                           G_CONNECT_SWAPPED);
  rsp_window_add_buttons (&window, _ ("Cr_eate"));
  show (&self, choice);

  while ((response = rsp_window_run (&window)) == RSP_RESPONSE_RESET)
    show (&self, &(RspChartChoice){ RSP_CHART_CHIRP, RSP_CHART_SIDE, RSP_CHART_SIDE });
  if (response == GTK_RESPONSE_OK)
    {
      *choice = (RspChartChoice){ rsp_combo_get (self.combo),
                                  (int) gtk_adjustment_get_value (self.sides[0]),
                                  (int) gtk_adjustment_get_value (self.sides[1]) };
      rsp_setting_set (NAME, "chart", rsp_charts[choice->chart].name);
      rsp_setting_set_number (NAME, "width", choice->width);
      rsp_setting_set_number (NAME, "height", choice->height);
      rsp_settings_save ();
    }
  gtk_widget_destroy (window.dialog);
  return response == GTK_RESPONSE_OK;
}
