/* The Reslice Stack dialog. */
#include "core/volume/words.h"
#include "ui/dialogs/window.h"
#include "ui/reslice/panes.h"
#include "ui/settings.h"
#include "ui/tuner/option.h"
#include "ui/tuner/tuner.h"

#define NAME "reslice"
#define WIDTH 1100
#define HEIGHT 704
#define LEAST_SPACING 0.01
#define MOST_SPACING 1000
#define MOST_LAYERS 10000

static const char *const angle_keys[] = { "angle-x", "angle-y", "angle-z" };
static const char *const size_keys[] = { "width", "height", "depth" };

typedef struct
{
  RspWindow window;
  RspSlicing slicing;
  RspTuning tuning;
  GtkAdjustment *spacing, *angles[3], *layers;
  GtkWidget *view, *projection, *outcome;
} Dialog;

static RspResliceChoice
first_choice (void)
{
  return (RspResliceChoice){ rsp_options_standard (RSP_USE_VOLUME), { .spacing = { 1, 1, 1 } } };
}

RspResliceChoice
rsp_reslice_recall (void)
{
  RspResliceChoice choice = first_choice ();
  RspReslice *reslice = &choice.reslice;

  choice.options = rsp_setting_get_options (NAME, "options", choice.options);
  reslice->spacing[2] = rsp_setting_get_number (NAME, "spacing", LEAST_SPACING, MOST_SPACING, 1);
  reslice->view = (int) rsp_setting_get_number (NAME, "view", 0, RSP_VIEW_YZ, 0);
  reslice->projection = (int) rsp_setting_get_number (NAME, "projection", 0, RSP_PROJECT_MEAN, 0);
  for (int axis = 0; axis < 3; axis++)
    {
      reslice->angles[axis] = rsp_setting_get_number (NAME, angle_keys[axis], -180, 180, 0);
      reslice->size[axis] =
          (int) rsp_setting_get_number (NAME, size_keys[axis], 0, RSP_MAX_SIDE, 0);
    }
  return choice;
}

static void
remember (const RspResliceChoice *choice)
{
  const RspReslice *reslice = &choice->reslice;

  rsp_setting_set_options (NAME, "options", &choice->options);
  rsp_setting_set_number (NAME, "spacing", reslice->spacing[2]);
  rsp_setting_set_number (NAME, "view", reslice->view);
  rsp_setting_set_number (NAME, "projection", reslice->projection);
  for (int axis = 0; axis < 3; axis++)
    {
      rsp_setting_set_number (NAME, angle_keys[axis], reslice->angles[axis]);
      rsp_setting_set_number (NAME, size_keys[axis], reslice->size[axis]);
    }
  rsp_settings_save ();
}

static void
read_controls (gpointer data)
{
  Dialog *self = data;
  RspResliceChoice choice = { self->tuning.options, self->slicing.choice.reslice };

  choice.reslice.spacing[2] = gtk_adjustment_get_value (self->spacing);
  choice.reslice.view = rsp_combo_get (self->view);
  choice.reslice.projection = rsp_combo_get (self->projection);
  for (int axis = 0; axis < 3; axis++)
    choice.reslice.angles[axis] = gtk_adjustment_get_value (self->angles[axis]);
  rsp_slicing_set (&self->slicing, &choice);
}

static void
read_layers (Dialog *self)
{
  rsp_slicing_set_layers (&self->slicing, (int) gtk_adjustment_get_value (self->layers));
}

/* A number that is being typed is left alone. */
static void
show_number (GtkAdjustment *adjustment, double value)
{
  if (gtk_adjustment_get_value (adjustment) != value)
    gtk_adjustment_set_value (adjustment, value);
}

static void
show (gpointer data)
{
  Dialog *self = data;
  const RspSlicing *slicing = &self->slicing;
  const RspReslice *reslice = &slicing->choice.reslice;
  g_autofree char *outcome =
      g_strdup_printf (_ ("The result: %d × %d × %d"), slicing->geometry.width,
                       slicing->geometry.height, slicing->geometry.pages);

  show_number (self->spacing, reslice->spacing[2]);
  show_number (self->layers, rsp_slicing_count_layers (slicing));
  for (int axis = 0; axis < 3; axis++)
    show_number (self->angles[axis], reslice->angles[axis]);
  rsp_combo_set (self->view, reslice->view);
  rsp_combo_set (self->projection, reslice->projection);
  rsp_tuning_set_situation (&self->tuning, rsp_slicing_situation (slicing));
  rsp_note_set (self->outcome, slicing->problem ? slicing->problem : outcome);
  gtk_dialog_set_response_sensitive (GTK_DIALOG (self->window.dialog), GTK_RESPONSE_OK,
                                     !slicing->problem);
}

/* Another stack has no use for the last one's number of layers. */
static void
fill (Dialog *self, RspResliceChoice choice)
{
  memset (choice.reslice.size, 0, sizeof choice.reslice.size);
  rsp_slicing_set (&self->slicing, &choice);
  rsp_tuning_set (&self->tuning, &choice.options);
}

static GtkWidget *
add_choice (Dialog *self, const char *label, const char *tooltip, const RspChoice *choices)
{
  GtkWidget *combo = rsp_combo_new (choices);

  rsp_form_add (&self->window.panel, label, tooltip, combo);
  g_signal_connect_swapped (combo, "changed", G_CALLBACK (read_controls), self);
  return combo;
}

static void
build_panel (Dialog *self)
{
  static const char *const labels[] = { N_ ("Tilt about _x"), N_ ("Tilt about _y"),
                                        N_ ("Turn about _z") };
  const RspForm *panel = &self->window.panel;

  self->spacing = rsp_adjustment_new (1, LEAST_SPACING, MOST_SPACING, 0.1);
  rsp_form_add (panel, _ ("Slice s_pacing"), _ ("The distance between two layers, in pixels"),
                rsp_spin_new (self->spacing, 3));
  self->view = add_choice (self, _ ("Vie_w"),
                           _ ("The plane of the new layers, before it is tilted"), rsp_views);
  for (int axis = 0; axis < 3; axis++)
    {
      self->angles[axis] = rsp_adjustment_new (0, -180, 180, 1);
      rsp_form_add (panel, _ (labels[axis]), _ ("In degrees"),
                    rsp_spin_new (self->angles[axis], 2));
    }
  self->layers = rsp_adjustment_new (1, 1, MOST_LAYERS, 1);
  rsp_form_add (panel, _ ("_Number of layers"), _ ("Ask for more to get slices in between"),
                rsp_spin_new (self->layers, 0));
  self->projection = add_choice (self, _ ("Project_ion"), _ ("Collapses the new layers into one"),
                                 rsp_projections);
  rsp_option_add (&self->tuning, panel, "bounds");
  rsp_option_add (&self->tuning, panel, "outside");
  self->outcome = rsp_pack (panel->box, rsp_note_new ());
  rsp_pack (panel->box, rsp_separator_new ());
  rsp_tuner_add (&self->tuning, panel, RSP_FOLD_KERNEL);

  g_signal_connect_swapped (self->layers, "value-changed", G_CALLBACK (read_layers), self);
  g_signal_connect_swapped (self->spacing, "value-changed", G_CALLBACK (read_controls), self);
  for (int axis = 0; axis < 3; axis++)
    g_signal_connect_swapped (self->angles[axis], "value-changed", G_CALLBACK (read_controls),
                              self);
}

gboolean
rsp_reslice_dialog_run (const RspSubject *subject, RspResliceChoice *choice)
{
  Dialog self = { .window = rsp_window_new (subject, subject->title, WIDTH, HEIGHT) };
  int response;

  rsp_slicing_init (&self.slicing, &subject->slices);
  rsp_tuning_init (&self.tuning, &choice->options, FALSE);
  rsp_pack_wide (self.window.main, rsp_slicing_panes_new (&self.slicing, subject->screen));
  build_panel (&self);
  rsp_window_add_buttons (&self.window, _ ("Re_slice"));
  rsp_listeners_add (&self.slicing.listeners, show, &self);
  rsp_listeners_add (&self.tuning.listeners, read_controls, &self);
  fill (&self, *choice);
  while ((response = rsp_window_run (&self.window)) == RSP_RESPONSE_RESET)
    fill (&self, first_choice ());
  if (response == GTK_RESPONSE_OK)
    {
      *choice = self.slicing.choice;
      remember (choice);
    }
  rsp_listeners_dismiss (&self.tuning.listeners);
  rsp_listeners_dismiss (&self.slicing.listeners);
  rsp_window_close (&self.window);
  rsp_slicing_clear (&self.slicing);
  rsp_tuning_clear (&self.tuning);
  return response == GTK_RESPONSE_OK;
}
