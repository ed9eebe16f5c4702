/* The Compare Kernels dialog: puts its parts together, and remembers its settings. */
#include "ui/compare/comparison.h"
#include "ui/settings.h"

#define NAME "compare"
#define WIDTH 1240
#define HEIGHT 700

enum
{
  RESPONSE_CSV = RSP_RESPONSE_OWN,
  RESPONSE_SHEET,
  RESPONSE_LAYERS
};

void
rsp_comparison_report (RspComparison *self, const GError *error)
{
  gtk_label_set_text (GTK_LABEL (self->problem), error ? error->message : "");
  rsp_widget_reveal (self->problem, error != NULL);
}

char *
rsp_comparison_name (const RspComparison *self, const RspContender *contender)
{
  const char *preset = contender->sampler == RSP_OURS
                           ? rsp_tuner_preset_name (&self->tuner, &contender->options)
                           : NULL;
  const RspOption *method = rsp_option_find ("method", RSP_USE_SCALE);
  g_autofree char *label = preset ? g_strdup (preset) : rsp_contender_label (contender);

  if (preset || contender->sampler != RSP_OURS || contender->options.method == RSP_METHOD_STRETCH)
    return g_steal_pointer (&label);
  return g_strconcat (label, " ", method->choices[contender->options.method].name, NULL);
}

static void
recall (RspComparison *self)
{
  static const char *const usual[RSP_MAX_PANES] = { "omoms:3",   "gimp-nohalo", "keys",
                                                    "lanczos:3", "gimp-cubic",  "bspline:3",
                                                    "said",      "omoms:5",     "linear" };

  self->trial =
      (RspTrial){ &self->subject->picture,
                  (int) rsp_setting_get_number (
                      NAME, "show", 0, RSP_SHOW_EXPERIMENTS + RSP_TEST_ENLARGE, RSP_SHOW_SCALE),
                  rsp_setting_get_number (NAME, "percent", 1, 3200, 250),
                  rsp_setting_get_number (NAME, "angle", -180, 180, 7),
                  { 0.5, 0.5 },
                  512 };
  self->count = (int) rsp_setting_get_number (NAME, "panes", 2, RSP_MAX_PANES, 4);
  for (int i = 0; i < RSP_MAX_PANES; i++)
    {
      g_autofree char *by_key = g_strdup_printf ("pane-%d", i + 1);
      g_autofree char *options_key = g_strdup_printf ("options-%d", i + 1);
      g_autofree char *by = rsp_setting_get (NAME, by_key, usual[i]);
      RspContender *contender = &self->panes[i].contender;

      contender->options = rsp_setting_get_options (
          NAME, options_key, (i ? rsp_options_standard : rsp_first_options) (RSP_USE_SCALE));
      if (!rsp_contender_parse (by, contender, NULL))
        rsp_contender_parse (usual[i], contender, NULL);
    }
}

static void
remember (const RspComparison *self)
{
  rsp_setting_set_number (NAME, "show", self->trial.show);
  rsp_setting_set_number (NAME, "percent", self->trial.percent);
  rsp_setting_set_number (NAME, "angle", self->trial.degrees);
  rsp_setting_set_number (NAME, "panes", self->count);
  for (int i = 0; i < RSP_MAX_PANES; i++)
    {
      g_autofree char *by_key = g_strdup_printf ("pane-%d", i + 1);
      g_autofree char *options_key = g_strdup_printf ("options-%d", i + 1);
      g_autofree char *by = rsp_contender_print (&self->panes[i].contender);

      rsp_setting_set (NAME, by_key, by);
      rsp_setting_set_options (NAME, options_key, &self->panes[i].contender.options);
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
enable_buttons (gpointer data)
{
  RspComparison *self = data;
  GtkDialog *dialog = GTK_DIALOG (self->window.dialog);

  gtk_dialog_set_response_sensitive (dialog, RESPONSE_SHEET, rsp_panes_are_fresh (self));
  gtk_dialog_set_response_sensitive (dialog, RESPONSE_LAYERS, rsp_panes_are_fresh (self));
  gtk_dialog_set_response_sensitive (dialog, GTK_RESPONSE_OK,
                                     rsp_comparison_chosen (self)->contender.sampler == RSP_OURS);
}

/* F flips wherever the focus is; a pane's number only where no control wants it. */
static gboolean
key_pressed (RspComparison *self, GdkEventKey *event)
{
  const gunichar key = g_unichar_tolower (gdk_keyval_to_unicode (event->keyval));

  if (event->state & (GDK_MOD1_MASK | GDK_CONTROL_MASK))
    return FALSE;
  if (key == 'f')
    rsp_panes_choose (self, self->previous);
  else if (key < '1' || key > '9')
    return FALSE;
  else if (!gtk_window_propagate_key_event (GTK_WINDOW (self->window.dialog), event))
    rsp_panes_choose (self, (int) key - '1');
  return TRUE;
}

static void
build (RspComparison *self)
{
  self->window = rsp_window_new (self->subject, _ ("Compare Kernels"), WIDTH, HEIGHT);
  self->tuner.options = self->panes[0].contender.options;
  rsp_comparison_add_controls (self);
  rsp_pack_wide (self->window.main, rsp_panes_new (self));
  self->problem = rsp_pack (self->window.main, rsp_note_new ());

  GtkWidget *bar = rsp_pack (self->window.main, rsp_hbox_new ());

  rsp_viewport_add_controls (&self->viewport, bar);
  rsp_ranking_add (self, bar);
  rsp_pack (self->window.main, rsp_table_new (self));
  gtk_dialog_add_buttons (GTK_DIALOG (self->window.dialog), _ ("E_xport CSV…"), RESPONSE_CSV,
                          _ ("Contact _sheet"), RESPONSE_SHEET, _ ("Open _as layers"),
                          RESPONSE_LAYERS, _ ("_Close"), GTK_RESPONSE_CLOSE, _ ("_Use this kernel"),
                          GTK_RESPONSE_OK, NULL);
  g_signal_connect_swapped (self->window.dialog, "key-press-event", G_CALLBACK (key_pressed), self);
  rsp_listeners_add (&self->pane_listeners, enable_buttons, self);
  rsp_panes_arrange (self);
}

static gboolean
run (RspComparison *self, GtkWidget *parent, RspOptions *chosen)
{
  int response;

  self->ranked = g_array_new (FALSE, FALSE, sizeof (RspEntry));
  self->entries = g_array_new (FALSE, FALSE, sizeof (RspEntry));
  self->names = g_ptr_array_new_with_free_func (g_free);
  build (self);
  g_object_set (self->window.dialog, "transient-for", parent, "modal", parent != NULL, NULL);

  while ((response = rsp_window_run (&self->window)) >= RSP_RESPONSE_OWN)
    (response == RESPONSE_CSV     ? rsp_export_csv
     : response == RESPONSE_SHEET ? rsp_export_sheet
                                  : rsp_export_layers) (self);

  *chosen = rsp_comparison_chosen (self)->contender.options;
  remember (self);
  if (response == GTK_RESPONSE_OK)
    {
      /* The tool whose work was shown gets all the options, and the other the kernel alone. */
      *chosen = rsp_options_for_use (chosen, self->trial.show == RSP_SHOW_ROTATION ? RSP_USE_WARP
                                                                                   : RSP_USE_SCALE);
      hand_to_tool ("scale", RSP_USE_SCALE, chosen);
      hand_to_tool ("rotate", RSP_USE_WARP, chosen);
    }
  rsp_settings_save ();

  /* Controls that are being destroyed may still report changes. */
  self->tuner.listeners = self->pane_listeners = (RspListeners){ .telling = TRUE };
  gtk_widget_hide (self->window.dialog);
  rsp_runner_free (self->search_runner);
  rsp_panes_clear (self);
  gtk_widget_destroy (self->window.dialog);
  g_array_unref (self->ranked);
  g_array_unref (self->entries);
  g_ptr_array_unref (self->names);
  return response == GTK_RESPONSE_OK;
}

static void
comparison_init (RspComparison *self, const RspSubject *subject)
{
  *self = (RspComparison){ .subject = subject,
                           .previous = 1,
                           .gain = 8,
                           .viewport = { .zoom = 1, .space = subject->screen } };
  recall (self);
}

void
rsp_compare_dialog_run (const RspSubject *subject)
{
  RspComparison self;
  RspOptions chosen;

  comparison_init (&self, subject);
  run (&self, NULL, &chosen);
}

gboolean
rsp_compare_from (const RspSubject *subject, GtkWidget *parent, const RspScene *scene,
                  RspOptions *options)
{
  const RspMatrix matrix = rsp_scene_matrix (scene);
  RspComparison self;

  comparison_init (&self, subject);
  self.trial.show = scene->scales ? RSP_SHOW_SCALE : RSP_SHOW_ROTATION;
  /* Where the tool does nothing yet, there would be nothing to compare. */
  if (scene->scales && matrix.m[0] != 1)
    self.trial.percent = CLAMP (100 * matrix.m[0], 1, 3200);
  if (!scene->scales && matrix.m[3] != 0)
    self.trial.degrees = atan2 (matrix.m[3], matrix.m[0]) * 180 / G_PI;
  self.panes[0].contender =
      (RspContender){ RSP_OURS, rsp_options_for_use (options, RSP_USE_SCALE) };
  for (int i = 1; i < RSP_MAX_PANES; i++)
    self.panes[i].contender.options.antiring = options->antiring;
  return run (&self, parent, options);
}
