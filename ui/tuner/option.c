/* The control for one option. */
#include "ui/tuner/option.h"

#include "ui/tuner/number.h"

enum
{
  OUTSIDE_TRANSPARENT,
  OUTSIDE_EXTEND,
  OUTSIDE_COLOUR,
  OUTSIDE_NUMBER
};

typedef struct
{
  RspTuning *tuning;
  const RspOption *option;
  GtkWidget *row, *combo, *colour, *number_row;
  GtkAdjustment *number;
} Control;

static void
outside_changed (const Control *self)
{
  const int codes[] = { RSP_OUTSIDE_TRANSPARENT, RSP_OUTSIDE_EXTEND,
                        rsp_colour_button_get_code (self->colour), RSP_OUTSIDE_NUMBER };
  RspOptions options = self->tuning->options;

  options.outside = codes[MAX (rsp_combo_get (self->combo), 0)];
  options.outside_number = gtk_adjustment_get_value (self->number);
  rsp_tuning_set (self->tuning, &options);
}

static void
control_changed (const Control *self)
{
  if (self->colour)
    outside_changed (self);
  else
    rsp_tuning_set_option (self->tuning, self->option, rsp_combo_get (self->combo));
}

static void
show_outside (const Control *self, const RspOptions *options)
{
  const int outside = options->outside;

  rsp_combo_set (self->combo, outside >= 0                    ? OUTSIDE_COLOUR
                              : outside == RSP_OUTSIDE_NUMBER ? OUTSIDE_NUMBER
                              : outside == RSP_OUTSIDE_EXTEND ? OUTSIDE_EXTEND
                                                              : OUTSIDE_TRANSPARENT);
  gtk_widget_set_sensitive (self->colour, outside >= 0);
  rsp_widget_reveal (self->number_row, outside == RSP_OUTSIDE_NUMBER);
  gtk_adjustment_set_value (self->number, options->outside_number);
  if (outside >= 0)
    rsp_colour_button_set (self->colour, rsp_colour_of_code (outside));
}

static void
control_show (gpointer data)
{
  const Control *self = data;
  const RspOptions *options = &self->tuning->options;

  rsp_widget_reveal (self->row, !rsp_tuning_is_idle (self->tuning, self->option->name));
  gtk_widget_set_sensitive (self->row, rsp_tuning_offers (self->tuning, self->option->name));
  if (self->colour)
    show_outside (self, options);
  else if (self->combo)
    rsp_combo_set (self->combo, RSP_OPTION_INT (self->option, options));

  for (int i = 0; strcmp (self->option->name, "method") == 0 && self->option->choices[i].name; i++)
    rsp_combo_allow (self->combo, i, rsp_method_takes_kernel (i, &options->kernel, NULL));
}

void
rsp_option_add (RspTuning *tuning, const RspForm *form, const char *name)
{
  const RspOption *option = rsp_option_find (name, tuning->options.use);

  if (!option)
    return;

  Control *self = rsp_widget_state (form->box, sizeof (Control));

  *self = (Control){ .tuning = tuning, .option = option };
  if (option->kind == RSP_OPTION_NUMBER)
    self->row = rsp_number_add (tuning, form, option);
  else
    {
      self->combo = rsp_combo_new (option->choices);
      self->row = rsp_form_add (form, _ (option->label), _ (option->tooltip), self->combo);
      g_signal_connect_swapped (self->combo, "changed", G_CALLBACK (control_changed), self);
    }
  if (option->kind == RSP_OPTION_OUTSIDE)
    {
      rsp_combo_append (self->combo, tuning->opaque ? _ ("Background colour") : _ ("Transparent"));
      rsp_combo_append (self->combo, _ ("Continue the picture"));
      rsp_combo_append (self->combo, _ ("Colour"));
      rsp_combo_append (self->combo, _ ("Sample value"));
      self->number = rsp_adjustment_new (0, -1e9, 1e9, 1);
      self->number_row =
          rsp_form_add (form, "", _ ("Sample value"), rsp_spin_new (self->number, 2));
      rsp_control_watch (self->number, G_CALLBACK (control_changed), self);
      self->colour = rsp_pack (self->row, gtk_color_button_new ());
      rsp_colour_button_set (self->colour, (RspColour){ 1, 1, 1 });
      g_signal_connect_swapped (self->colour, "color-set", G_CALLBACK (control_changed), self);
    }
  rsp_listeners_add (&tuning->listeners, control_show, self);
}
