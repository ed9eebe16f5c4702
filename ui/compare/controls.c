/* The controls of a comparison: what is shown, how, and by whom. */
#include "ui/compare/controls.h"

#define SMALLEST_REGION 256
/* The list of resamplers has ours, GIMP's three, and this. */
#define ORIGINAL 4

typedef struct
{
  RspComparison *comparison;
  GtkAdjustment *percent, *degrees, *count, *gain;
  GtkWidget *show, *percent_box, *degrees_box, *gain_box, *view, *region, *pane, *resampler;
} Controls;

static void
trial_changed (const Controls *self)
{
  RspTrial trial = self->comparison->trial;

  trial.show = rsp_combo_get (self->show);
  trial.percent = gtk_adjustment_get_value (self->percent);
  trial.degrees = gtk_adjustment_get_value (self->degrees);
  trial.side = SMALLEST_REGION << rsp_combo_get (self->region);
  rsp_comparison_set_trial (self->comparison, &trial);
}

static void
view_changed (const Controls *self)
{
  rsp_comparison_arrange (self->comparison,
                          (RspArrangement){ (int) gtk_adjustment_get_value (self->count),
                                            rsp_combo_get (self->view),
                                            gtk_adjustment_get_value (self->gain) });
}

static void
pane_changed (const Controls *self)
{
  rsp_comparison_choose (self->comparison, rsp_combo_get (self->pane));
}

static void
resampler_changed (const Controls *self)
{
  const int row = rsp_combo_get (self->resampler);

  if (row == ORIGINAL)
    rsp_comparison_enter_original (self->comparison);
  else
    rsp_comparison_enter (
        self->comparison,
        &(RspResampler){ row - 1, rsp_comparison_chosen (self->comparison)->options });
}

static void
show (gpointer data)
{
  const Controls *self = data;
  const RspComparison *comparison = self->comparison;

  rsp_combo_set (self->show, comparison->trial.show);
  gtk_widget_set_sensitive (self->percent_box, comparison->trial.show == RSP_SHOW_SCALE);
  /* The two share a place. */
  rsp_widget_reveal (self->degrees_box, comparison->trial.show == RSP_SHOW_ROTATION);
  rsp_widget_reveal (self->percent_box, !(comparison->trial.show == RSP_SHOW_ROTATION));
  gtk_widget_set_sensitive (self->gain_box, comparison->arrangement.view == RSP_VIEW_DIFFERENCE);
  for (int i = 0; i < RSP_MAX_PANES; i++)
    rsp_combo_allow (self->pane, i, i < comparison->arrangement.count);
  rsp_combo_set (self->pane, comparison->chosen);
  rsp_combo_allow (self->resampler, ORIGINAL, rsp_trial_is_scored (&comparison->trial));
  rsp_combo_set (self->resampler, rsp_comparison_shows_original (comparison, comparison->chosen)
                                      ? ORIGINAL
                                      : rsp_comparison_chosen (comparison)->sampler + 1);
  gtk_adjustment_set_value (self->count, comparison->arrangement.count);
}

static GtkWidget *
add_amount (GtkWidget *bar, GtkAdjustment *adjustment, int digits, const char *unit,
            const char *tooltip)
{
  GtkWidget *box = rsp_pack (bar, rsp_box_new (GTK_ORIENTATION_HORIZONTAL, 2)),
            *spin = rsp_pack (box, rsp_spin_new (adjustment, digits));

  gtk_entry_set_width_chars (GTK_ENTRY (spin), 2 + 3 * digits);
  rsp_pack (box, gtk_label_new (unit));
  gtk_widget_set_tooltip_text (box, tooltip);
  return box;
}

static void
add_bar (Controls *self, GtkWidget *box)
{
  static const RspChoice shows[] = { { "", N_ ("Scale") },
                                     { "", N_ ("Rotation") },
                                     { NULL, NULL } };
  static const RspChoice views[] = {
    { "", N_ ("Results") }, { "", N_ ("Differences") }, { "", N_ ("Flip") }, { NULL, NULL }
  };
  const RspForm bar = { box, NULL };

  self->show = rsp_combo_new (shows);
  for (const RspChoice *test = rsp_tests; test->name; test++)
    rsp_combo_append (self->show, _ (test->label));
  rsp_form_add (
      &bar, _ ("Sho_w"),
      _ ("The experiments should bring the picture back to itself, so they magnify every fault and can be scored"),
      self->show);
  self->percent_box = add_amount (bar.box, self->percent, 1, "%", _ ("The new size"));
  self->degrees_box = add_amount (bar.box, self->degrees, 1, "°", _ ("In degrees, clockwise"));

  self->view = rsp_combo_new (views);
  rsp_form_add (
      &bar, _ ("Vi_ew"),
      _ ("Differences are from the original in an experiment, and from the first pane otherwise"),
      self->view);
  self->gain_box =
      add_amount (bar.box, self->gain, 0, "×", _ ("How much differences are amplified"));

  GtkWidget *count = rsp_spin_new (self->count, 0);

  gtk_entry_set_width_chars (GTK_ENTRY (count), 2);
  rsp_form_add (&bar, _ ("Pa_nes"), _ ("How many are compared"), count);
}

static void
add_panel (Controls *self, const RspForm *panel)
{
  static const RspChoice sides[] = {
    { "", "256 × 256" }, { "", "512 × 512" }, { "", "1024 × 1024" }, { NULL, NULL }
  };
  RspComparison *comparison = self->comparison;

  self->region = rsp_combo_new (sides);
  rsp_combo_set (self->region, (int) log2 ((double) comparison->trial.side / SMALLEST_REGION));
  rsp_form_add (panel, _ ("Region"), _ ("How much of the picture is compared"), self->region);

  self->pane = rsp_combo_new (NULL);
  for (int i = 1; i <= RSP_MAX_PANES; i++)
    rsp_combo_append (self->pane, rsp_number_text (i).text);
  rsp_form_add (panel, _ ("Pane"),
                _ ("The pane that the controls below belong to; a click on a pane chooses it too"),
                self->pane);

  self->resampler = rsp_combo_new (NULL);
  rsp_combo_append (self->resampler, "Respline");
  for (const RspChoice *sampler = rsp_gimp_samplers; sampler->name; sampler++)
    rsp_combo_append (self->resampler, _ (sampler->label));
  rsp_combo_append (self->resampler, _ ("Original"));
  rsp_form_add (
      panel, _ ("_By"),
      _ ("One of Respline's kernels, one of GIMP's own samplers, or the original that an experiment is scored against"),
      self->resampler);
}

void
rsp_controls_add (RspComparison *comparison, GtkWidget *bar, const RspForm *panel)
{
  Controls *self = rsp_widget_state (bar, sizeof (Controls));

  *self = (Controls){ comparison, rsp_adjustment_new (comparison->trial.percent, 1, 3200, 1),
                      rsp_adjustment_new (comparison->trial.degrees, -180, 180, 1),
                      rsp_adjustment_new (comparison->arrangement.count, 2, RSP_MAX_PANES, 1),
                      .gain = rsp_adjustment_new (comparison->arrangement.gain, 1, 99, 1) };
  add_bar (self, bar);
  add_panel (self, panel);

  g_signal_connect_swapped (self->show, "changed", G_CALLBACK (trial_changed), self);
  g_signal_connect_swapped (self->percent, "value-changed", G_CALLBACK (trial_changed), self);
  g_signal_connect_swapped (self->degrees, "value-changed", G_CALLBACK (trial_changed), self);
  g_signal_connect_swapped (self->region, "changed", G_CALLBACK (trial_changed), self);
  g_signal_connect_swapped (self->view, "changed", G_CALLBACK (view_changed), self);
  g_signal_connect_swapped (self->count, "value-changed", G_CALLBACK (view_changed), self);
  g_signal_connect_swapped (self->gain, "value-changed", G_CALLBACK (view_changed), self);
  g_signal_connect_swapped (self->pane, "changed", G_CALLBACK (pane_changed), self);
  g_signal_connect_swapped (self->resampler, "changed", G_CALLBACK (resampler_changed), self);
  rsp_listeners_add (&comparison->listeners, show, self);
}
