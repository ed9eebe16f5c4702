/* The controls of a comparison: what is shown, how, and by whom. */
#include "ui/compare/comparison.h"

#define SMALLEST_REGION 256

typedef struct
{
  RspComparison *comparison;
  GtkAdjustment *percent, *degrees, *count, *gain;
  GtkWidget *percent_box, *degrees_box, *gain_box, *view, *region, *navigator;
  GtkWidget *pane, *resampler, *tuner_box;
} Controls;

static void
reveal_amounts (const Controls *self)
{
  rsp_widget_reveal (self->percent_box, self->comparison->trial.show == RSP_SHOW_SCALE);
  rsp_widget_reveal (self->degrees_box, self->comparison->trial.show == RSP_SHOW_ROTATION);
  rsp_widget_reveal (self->gain_box, self->comparison->view == RSP_VIEW_DIFFERENCE);
}

/* Halo control that was left at the default of one tool moves to that of the other. */
static void
follow_defaults (RspComparison *comparison, gboolean rotates)
{
  const double usual[2] = { rsp_options_standard (RSP_USE_SCALE).antiring,
                            rsp_options_standard (RSP_USE_WARP).antiring };

  for (RspPane *pane = comparison->panes; pane < comparison->panes + RSP_MAX_PANES; pane++)
    if (pane->contender.options.antiring == usual[!rotates])
      pane->contender.options.antiring = usual[rotates];
}

static void
trial_changed (const Controls *self)
{
  RspComparison *comparison = self->comparison;
  RspTrial *trial = &comparison->trial;
  const int show = rsp_combo_get (comparison->show);

  if ((show == RSP_SHOW_ROTATION) != (trial->show == RSP_SHOW_ROTATION))
    follow_defaults (comparison, show == RSP_SHOW_ROTATION);
  trial->show = show;
  trial->percent = gtk_adjustment_get_value (self->percent);
  trial->degrees = gtk_adjustment_get_value (self->degrees);
  trial->side = SMALLEST_REGION << rsp_combo_get (self->region);
  reveal_amounts (self);
  gtk_widget_queue_draw (self->navigator);
  rsp_panes_restart (comparison);
}

static void
view_changed (const Controls *self)
{
  RspComparison *comparison = self->comparison;

  comparison->view = rsp_combo_get (self->view);
  comparison->count = (int) gtk_adjustment_get_value (self->count);
  comparison->gain = gtk_adjustment_get_value (self->gain);
  reveal_amounts (self);
  rsp_panes_arrange (comparison);
}

static void
pane_changed (const Controls *self)
{
  if (!self->comparison->pane_listeners.telling)
    rsp_panes_choose (self->comparison, rsp_combo_get (self->pane));
}

/* The first entry of the list of resamplers is ours. */
static void
contender_changed (gpointer data)
{
  const Controls *self = data;
  RspComparison *comparison = self->comparison;

  if (!comparison->pane_listeners.telling)
    rsp_panes_enter (comparison, &(RspContender){ rsp_combo_get (self->resampler) - 1,
                                                  comparison->tuner.options });
}

/* The plots overlay the pane that was chosen before. */
static void
show_chosen (gpointer data)
{
  const Controls *self = data;
  RspComparison *comparison = self->comparison;
  const RspContender *chosen = &rsp_comparison_chosen (comparison)->contender,
                     *previous = &comparison->panes[comparison->previous].contender;
  RspTuner *tuner = &comparison->tuner;

  for (int i = 0; i < RSP_MAX_PANES; i++)
    rsp_combo_allow (self->pane, i, i < comparison->count);
  rsp_combo_set (self->pane, comparison->chosen);
  rsp_combo_set (self->resampler, chosen->sampler + 1);
  gtk_widget_set_sensitive (self->tuner_box, chosen->sampler == RSP_OURS);
  tuner->options = chosen->options;
  rsp_tuner_set_rival (tuner, previous);
  if (!tuner->listeners.telling)
    rsp_tuner_changed (tuner);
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
add_bar (Controls *self)
{
  static const RspChoice shows[] = { { "", N_ ("Scale") },
                                     { "", N_ ("Rotation") },
                                     { NULL, NULL } };
  static const RspChoice views[] = {
    { "", N_ ("Results") }, { "", N_ ("Differences") }, { "", N_ ("Flip") }, { NULL, NULL }
  };
  RspComparison *comparison = self->comparison;
  const RspForm bar = { rsp_pack (comparison->window.main, rsp_hbox_new ()), NULL };

  comparison->show = rsp_combo_new (shows);
  for (const RspChoice *test = rsp_tests; test->name; test++)
    rsp_combo_append (comparison->show, _ (test->label));
  rsp_combo_set (comparison->show, comparison->trial.show);
  rsp_form_add (
      &bar, _ ("Sho_w"),
      _ ("The experiments should bring the picture back to itself, so they magnify every fault and can be scored"),
      comparison->show);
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
add_panel (Controls *self)
{
  static const RspChoice sides[] = {
    { "", "256 × 256" }, { "", "512 × 512" }, { "", "1024 × 1024" }, { NULL, NULL }
  };
  RspComparison *comparison = self->comparison;
  const RspForm *panel = &comparison->window.panel;
  GtkWidget *top = rsp_pack (panel->box, rsp_hbox_new ());

  self->navigator = rsp_pack (top, rsp_navigator_new (comparison));

  const RspForm beside = rsp_form_new ();

  rsp_pack_wide (top, beside.box);
  self->region = rsp_combo_new (sides);
  rsp_combo_set (self->region, (int) log2 ((double) comparison->trial.side / SMALLEST_REGION));
  rsp_form_add (&beside, _ ("Region"), _ ("How much of the picture is compared"), self->region);

  self->pane = rsp_combo_new (NULL);
  for (int i = 1; i <= RSP_MAX_PANES; i++)
    rsp_combo_append (self->pane, rsp_number_text (i).text);
  rsp_form_add (&beside, _ ("Pane"),
                _ ("The pane that the controls below belong to; a click on a pane chooses it too"),
                self->pane);

  self->resampler = rsp_combo_new (NULL);
  rsp_combo_append (self->resampler, "Respline");
  for (const RspChoice *sampler = rsp_gimp_samplers; sampler->name; sampler++)
    rsp_combo_append (self->resampler, _ (sampler->label));
  rsp_form_add (&beside, _ ("_By"), _ ("One of Respline's kernels, or one of GIMP's own samplers"),
                self->resampler);

  rsp_pack (panel->box, rsp_separator_new ());

  const RspForm tuner = rsp_form_part (panel);

  self->tuner_box = tuner.box;
  rsp_tuner_add (&comparison->tuner, &tuner);
}

void
rsp_comparison_add_controls (RspComparison *comparison)
{
  Controls *self = rsp_widget_state (comparison->window.dialog, sizeof (Controls));

  *self = (Controls){ comparison, rsp_adjustment_new (comparison->trial.percent, 1, 3200, 1),
                      rsp_adjustment_new (comparison->trial.degrees, -180, 180, 1),
                      rsp_adjustment_new (comparison->count, 2, RSP_MAX_PANES, 1),
                      .gain = rsp_adjustment_new (comparison->gain, 1, 99, 1) };
  add_bar (self);
  add_panel (self);
  reveal_amounts (self);

  g_signal_connect_swapped (comparison->show, "changed", G_CALLBACK (trial_changed), self);
  g_signal_connect_swapped (self->percent, "value-changed", G_CALLBACK (trial_changed), self);
  g_signal_connect_swapped (self->degrees, "value-changed", G_CALLBACK (trial_changed), self);
  g_signal_connect_swapped (self->region, "changed", G_CALLBACK (trial_changed), self);
  g_signal_connect_swapped (self->view, "changed", G_CALLBACK (view_changed), self);
  g_signal_connect_swapped (self->count, "value-changed", G_CALLBACK (view_changed), self);
  g_signal_connect_swapped (self->gain, "value-changed", G_CALLBACK (view_changed), self);
  g_signal_connect_swapped (self->pane, "changed", G_CALLBACK (pane_changed), self);
  g_signal_connect_swapped (self->resampler, "changed", G_CALLBACK (contender_changed), self);
  rsp_listeners_add (&comparison->tuner.listeners, contender_changed, self);
  rsp_listeners_add (&comparison->pane_listeners, show_chosen, self);
}
