/* The Compare Kernels dialog: puts the views together, and remembers the settings. */
#include "ui/compare/compare.h"

#include "ui/compare/controls.h"
#include "ui/compare/export.h"
#include "ui/compare/navigator.h"
#include "ui/compare/panes.h"
#include "ui/compare/ranking.h"
#include "ui/compare/scores.h"
#include "ui/compare/table.h"
#include "ui/preview/zoom-bar.h"
#include "ui/settings.h"
#include "ui/tuner/tuner.h"

#define NAME "compare"
#define WIDTH 1350
#define HEIGHT 730
#define USUAL_SHOW (RSP_SHOW_EXPERIMENTS + RSP_TEST_ENLARGE)

enum
{
  RESPONSE_CSV = RSP_RESPONSE_OWN,
  RESPONSE_SHEET,
  RESPONSE_LAYERS
};

/* What a comparison starts with. */
typedef struct
{
  RspTrial trial;
  int count;
  RspResampler resamplers[RSP_MAX_PANES];
} Start;

typedef struct
{
  RspComparison comparison;
  RspWindow window;
  RspViewport viewport;
  GtkWidget *tuner, *verdict;
} Dialog;

static Start
recall (const RspSubject *subject)
{
  static const char *const usual[RSP_MAX_PANES] = { "omoms:3",   "gimp-nohalo", "keys",
                                                    "lanczos:3", "gimp-cubic",  "bspline:3",
                                                    "said",      "omoms:5",     "linear" };
  Start start = { { &subject->picture,
                    (int) rsp_setting_get_number (NAME, "show", 0, USUAL_SHOW, USUAL_SHOW),
                    rsp_setting_get_number (NAME, "percent", 1, 3200, 250),
                    rsp_setting_get_number (NAME, "angle", -180, 180, 7), .side = 512 },
                  .count = (int) rsp_setting_get_number (NAME, "panes", 2, RSP_MAX_PANES, 4) };

  for (int i = 0; i < RSP_MAX_PANES; i++)
    {
      g_autofree char *by_key = g_strdup_printf ("pane-%d", i + 1);
      g_autofree char *options_key = g_strdup_printf ("options-%d", i + 1);
      g_autofree char *by = rsp_setting_get (NAME, by_key, usual[i]);
      RspResampler *resampler = &start.resamplers[i];

      resampler->options = rsp_setting_get_options (
          NAME, options_key, (i ? rsp_options_standard : rsp_first_options) (RSP_USE_SCALE));
      if (!rsp_resampler_parse (by, resampler, NULL))
        rsp_resampler_parse (usual[i], resampler, NULL);
    }
  return start;
}

static void
remember (const RspComparison *self)
{
  rsp_setting_set_number (NAME, "show", self->trial.show);
  rsp_setting_set_number (NAME, "percent", self->trial.percent);
  rsp_setting_set_number (NAME, "angle", self->trial.degrees);
  rsp_setting_set_number (NAME, "panes", self->arrangement.count);
  for (int i = 0; i < RSP_MAX_PANES; i++)
    {
      g_autofree char *by_key = g_strdup_printf ("pane-%d", i + 1);
      g_autofree char *options_key = g_strdup_printf ("options-%d", i + 1);
      g_autofree char *by = rsp_resampler_print (&self->panes[i].entry.resampler);

      rsp_setting_set (NAME, by_key, by);
      rsp_setting_set_options (NAME, options_key, &self->panes[i].entry.resampler.options);
    }
}

static void
hand_to_tool (const char *tool, RspUse use, const RspOptions *chosen)
{
  RspOptions options = rsp_setting_get_options (tool, "options", rsp_first_options (use));

  rsp_options_take_kernel (&options, chosen);
  rsp_setting_set_options (tool, "options", &options);
}

static void
show (gpointer data)
{
  const Dialog *self = data;
  GtkDialog *dialog = GTK_DIALOG (self->window.dialog);
  const gboolean fresh = rsp_comparison_is_fresh (&self->comparison),
                 ours =
                     rsp_comparison_chosen (&self->comparison)->sampler == RSP_OURS
                     && !rsp_comparison_shows_original (&self->comparison, self->comparison.chosen);
  g_autofree char *verdict = rsp_comparison_verdict (&self->comparison);

  gtk_label_set_text (GTK_LABEL (self->verdict),
                      self->comparison.problem ? self->comparison.problem : verdict);
  gtk_dialog_set_response_sensitive (dialog, RESPONSE_SHEET, fresh);
  gtk_dialog_set_response_sensitive (dialog, RESPONSE_LAYERS, fresh);
  gtk_dialog_set_response_sensitive (dialog, GTK_RESPONSE_OK, ours);
  gtk_widget_set_sensitive (self->tuner, ours);
}

/* F flips wherever the focus is; a pane's number only where no control wants it. */
static gboolean
key_pressed (GtkWindow *window, GdkEventKey *event, RspComparison *comparison)
{
  const gunichar key = g_unichar_tolower (gdk_keyval_to_unicode (event->keyval));

  if (event->state & (GDK_MOD1_MASK | GDK_CONTROL_MASK))
    return FALSE;
  if (key == 'f')
    rsp_comparison_choose (comparison, comparison->previous);
  else if (key < '1' || key > '9')
    return FALSE;
  else if (!gtk_window_propagate_key_event (window, event))
    rsp_comparison_choose (comparison, (int) key - '1');
  return TRUE;
}

static void
show_table (GtkWidget *table, GtkWidget *toggle)
{
  rsp_widget_reveal (table, rsp_is_checked (toggle));
}

/* The table takes its room from the panes, so the controls below it stay in place. */
static void
add_scores (Dialog *self, const RspForm *panel)
{
  RspComparison *comparison = &self->comparison;
  GtkWidget *column = self->window.main, *table = rsp_pack (column, rsp_table_new (comparison)),
            *status = rsp_pack (column, rsp_hbox_new ());

  rsp_widget_reveal (table, FALSE);
  self->verdict = rsp_pack_wide (status, rsp_label_new ("", NULL));
  gtk_label_set_ellipsize (GTK_LABEL (self->verdict), PANGO_ELLIPSIZE_END);
  gimp_label_set_attributes (GTK_LABEL (self->verdict), PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD, -1);

  GtkWidget *bar = rsp_pack (column, rsp_hbox_new ());

  rsp_zoom_bar_add (&self->viewport, bar, G_CALLBACK (rsp_comparison_next_place), comparison);
  rsp_ranking_add (
      comparison, bar, status, panel,
      rsp_pack (bar, rsp_check_new (_ ("Table"), _ ("Show the scores, and error against time"),
                                    FALSE, G_CALLBACK (show_table), table)));
}

static void
build (Dialog *self, const RspSubject *subject)
{
  RspComparison *comparison = &self->comparison;
  const RspWindow *window = &self->window;
  GtkWidget *top = rsp_pack (window->panel.box, rsp_hbox_new ());
  const RspForm beside = rsp_form_new ();

  rsp_pack (top, rsp_navigator_new (comparison, subject->screen));
  rsp_pack_wide (top, beside.box);
  rsp_controls_add (comparison, rsp_pack (window->main, rsp_hbox_new ()), &beside);
  rsp_pack (window->panel.box, rsp_separator_new ());

  const RspForm tuner = rsp_form_part (&window->panel);

  self->tuner = tuner.box;
  rsp_tuner_add (&comparison->tuning, &tuner, RSP_FOLD_PLOTS);
  rsp_pack_wide (window->main, rsp_panes_new (comparison, &self->viewport));

  add_scores (self, &beside);
  gtk_dialog_add_buttons (GTK_DIALOG (window->dialog), _ ("E_xport CSV…"), RESPONSE_CSV,
                          _ ("Contact _sheet"), RESPONSE_SHEET, _ ("Open _as layers"),
                          RESPONSE_LAYERS, _ ("_Close"), GTK_RESPONSE_CLOSE, _ ("_Use this kernel"),
                          GTK_RESPONSE_OK, NULL);
  g_signal_connect (window->dialog, "key-press-event", G_CALLBACK (key_pressed), comparison);
  rsp_listeners_add (&comparison->listeners, show, self);
  rsp_comparison_arrange (comparison, comparison->arrangement);
}

/* The tool whose work was shown gets all the options, and the other the kernel alone. */
static RspOptions
hand_over (const Dialog *self)
{
  const RspComparison *comparison = &self->comparison;
  const gboolean turns = rsp_trial_turns (&comparison->trial);
  RspOptions chosen = rsp_options_for_use (&rsp_comparison_chosen (comparison)->options,
                                           turns ? RSP_USE_WARP : RSP_USE_SCALE);
  g_autofree char *label =
      rsp_tuning_label (&comparison->tuning, rsp_comparison_chosen (comparison));
  g_autofree char *kernel = rsp_kernel_spec_label (&chosen.kernel);
  g_autofree char *report = g_strdup_printf (_ ("Scale now starts with %s, and Rotate with %s."),
                                             turns ? kernel : label, turns ? label : kernel);

  if (turns && rsp_tuning_is_idle (&comparison->tuning, "antiring"))
    chosen.antiring = rsp_options_standard (RSP_USE_WARP).antiring;
  hand_to_tool ("scale", RSP_USE_SCALE, &chosen);
  hand_to_tool ("rotate", RSP_USE_WARP, &chosen);
  rsp_settings_save ();
  gtk_label_set_text (GTK_LABEL (self->verdict), report);
  return chosen;
}

/* Over a tool, "Use this kernel" goes back to that. Otherwise the dialog stays, to say what it did. */
static gboolean
run (const RspSubject *subject, const Start *start, GtkWidget *parent, RspOptions *chosen)
{
  Dialog self = { .window = rsp_window_new (subject, _ ("Compare Kernels"), WIDTH, HEIGHT),
                  .viewport = rsp_viewport_new (FALSE, subject->screen) };
  RspComparison *comparison = &self.comparison;
  int response;

  rsp_comparison_init (comparison, &start->trial, start->count, start->resamplers);
  build (&self, subject);
  g_object_set (self.window.dialog, "transient-for", parent, "modal", parent != NULL, NULL);
  do
    {
      response = rsp_window_run (&self.window);
      if (response == GTK_RESPONSE_OK)
        *chosen = hand_over (&self);
      else if (response == RESPONSE_CSV)
        rsp_export_csv (comparison, self.window.dialog);
      else if (response >= RSP_RESPONSE_OWN)
        (response == RESPONSE_SHEET ? rsp_export_sheet : rsp_export_layers) (comparison, subject);
    }
  while (response >= RSP_RESPONSE_OWN || (response == GTK_RESPONSE_OK && !parent));
  remember (comparison);
  rsp_settings_save ();

  rsp_listeners_dismiss (&comparison->tuning.listeners);
  rsp_listeners_dismiss (&comparison->listeners);
  rsp_window_close (&self.window);
  rsp_comparison_clear (comparison);
  return response == GTK_RESPONSE_OK;
}

void
rsp_compare_dialog_run (const RspSubject *subject)
{
  const Start start = recall (subject);
  RspOptions chosen;

  run (subject, &start, NULL, &chosen);
}

gboolean
rsp_compare_from (const RspSubject *subject, GtkWidget *parent, const RspScene *scene,
                  RspOptions *options)
{
  const RspMatrix matrix = rsp_scene_matrix (scene);
  Start start = recall (subject);

  start.trial.show = rsp_experiment_for (!scene->scales, 100 * matrix.m[0]);
  /* Where the tool does nothing yet, there would be nothing to compare. */
  if (scene->scales && matrix.m[0] != 1)
    start.trial.percent = CLAMP (100 * matrix.m[0], 1, 3200);
  if (!scene->scales && matrix.m[3] != 0)
    start.trial.degrees = atan2 (matrix.m[3], matrix.m[0]) * 180 / G_PI;
  start.resamplers[0] = (RspResampler){ RSP_OURS, rsp_options_for_use (options, RSP_USE_SCALE) };
  return run (subject, &start, parent, options);
}
