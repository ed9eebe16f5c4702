/* The choice of a family, and the controls for its parameters. */
#include "ui/tuner/kernel.h"

#include "core/kernel/said.h"

typedef struct
{
  RspTuning *tuning;
  GtkWidget *families, *fit, *pad;
  RspForm place, parameters; /* the second is rebuilt within the first for each family */
  const RspFamily *family;
  GtkAdjustment *numbers[RSP_MAX_PARAMETERS];
  GtkWidget *choices[RSP_MAX_PARAMETERS];
} Chooser;

static gboolean
suits_method (const Chooser *self, const RspKernelSpec *spec)
{
  return rsp_method_takes_kernel (self->tuning->options.method, spec, NULL);
}

static void
family_changed (Chooser *self)
{
  rsp_tuning_set_kernel (self->tuning,
                         rsp_kernel_spec_standard (&rsp_families[rsp_combo_get (self->families)]));
}

static void
parameter_changed (Chooser *self, gpointer control)
{
  RspKernelSpec kernel = self->tuning->options.kernel;

  for (int i = 0; i < RSP_MAX_PARAMETERS; i++)
    {
      const RspParameter *parameter = &self->family->parameters[i];
      double *value = &kernel.values[i];

      if (control == self->choices[i])
        *value = rsp_combo_get (control);
      else if (control == self->numbers[i] && parameter->step)
        *value =
            parameter->min
            + parameter->step
                  * round ((gtk_adjustment_get_value (control) - parameter->min) / parameter->step);
      else if (control == self->numbers[i])
        *value = round (gtk_adjustment_get_value (control) * 1000) / 1000;
    }
  rsp_tuning_set_kernel (self->tuning, kernel);
}

static void
tune_from_here (Chooser *self)
{
  rsp_tuning_set_kernel (self->tuning, rsp_said_fit (&self->tuning->options.kernel));
  gtk_widget_grab_focus (self->pad);
}

static void
rebuild (Chooser *self, const RspFamily *family)
{
  if (self->parameters.box)
    gtk_widget_destroy (self->parameters.box);
  self->parameters = rsp_form_part (&self->place);
  self->family = family;
  for (int i = 0; i < RSP_MAX_PARAMETERS; i++)
    {
      const RspParameter *p = &family->parameters[i];

      self->choices[i] = p->choices ? rsp_combo_new (p->choices) : NULL;
      self->numbers[i] =
          p->name && !p->choices ? rsp_adjustment_new (
              p->standard, p->min, p->max, p->step ? p->step : (p->max - p->min > 2 ? 0.1 : 0.01))
                                 : NULL;
      if (self->choices[i])
        {
          rsp_form_add (&self->parameters, _ (p->label), _ (p->tooltip), self->choices[i]);
          g_signal_connect_swapped (self->choices[i], "changed", G_CALLBACK (parameter_changed),
                                    self);
        }
      else if (self->numbers[i])
        {
          rsp_form_add_slider (&self->parameters, _ (p->label), _ (p->tooltip), self->numbers[i],
                               p->step ? 0 : 3);
          g_signal_connect_swapped (self->numbers[i], "value-changed",
                                    G_CALLBACK (parameter_changed), self);
        }
    }
  gtk_widget_show_all (self->parameters.box);
  gtk_widget_set_tooltip_text (self->families, _ (family->tooltip));
  gtk_widget_set_sensitive (self->fit, family != rsp_family_find ("said"));
}

/* A slider ends where the method stops taking the kernel. */
static double
highest_value (const Chooser *self, RspKernelSpec spec, int index)
{
  const RspParameter *parameter = &spec.family->parameters[index];

  spec.values[index] = parameter->max;
  while (parameter->step && spec.values[index] > parameter->min && !suits_method (self, &spec))
    spec.values[index] -= parameter->step;
  return spec.values[index];
}

static void
show (gpointer data)
{
  Chooser *self = data;
  const RspKernelSpec *spec = &self->tuning->options.kernel;

  if (spec->family != self->family)
    rebuild (self, spec->family);
  rsp_combo_set (self->families, (int) (spec->family - rsp_families));
  for (int i = 0; rsp_families[i].name; i++)
    {
      const RspKernelSpec standard = rsp_kernel_spec_standard (&rsp_families[i]);

      rsp_combo_allow (self->families, i, suits_method (self, &standard));
    }
  for (int i = 0; i < RSP_MAX_PARAMETERS; i++)
    if (self->choices[i])
      rsp_combo_set (self->choices[i], (int) spec->values[i]);
    else if (self->numbers[i])
      {
        gtk_adjustment_set_upper (self->numbers[i], highest_value (self, *spec, i));
        gtk_adjustment_set_value (self->numbers[i], spec->values[i]);
      }
}

void
rsp_kernel_chooser_add (RspTuning *tuning, const RspForm *form, GtkWidget *pad)
{
  const RspOption *option = rsp_option_find ("kernel", tuning->options.use);
  Chooser *self = rsp_widget_state (form->box, sizeof (Chooser));

  self->tuning = tuning;
  self->families = rsp_combo_new (NULL);
  for (const RspFamily *family = rsp_families; family->name; family++)
    rsp_combo_append (self->families, _ (family->label));
  gtk_combo_box_set_wrap_width (GTK_COMBO_BOX (self->families), 2);
  g_signal_connect_swapped (self->families, "changed", G_CALLBACK (family_changed), self);

  GtkWidget *row = rsp_form_add (
      form, _ (option->label),
      _ ("The curve that is drawn through the pixels. Kernels that do not suit the method are greyed out"),
      self->families);

  self->fit = rsp_pack (
      row,
      rsp_button_new (_ ("_Tune from here"),
                      _ ("Switch to the closest of Said's kernels, which can be varied smoothly"),
                      G_CALLBACK (tune_from_here), self));
  rsp_widget_reveal (self->fit, tuning->options.use != RSP_USE_PYRAMID);
  self->place = rsp_form_part (form);
  self->pad = pad;
  rsp_listeners_add (&tuning->listeners, show, self);
}
