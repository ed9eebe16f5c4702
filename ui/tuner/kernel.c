/* The choice of a family, and the controls for its parameters. */
#include "ui/tuner/kernel.h"

#include "core/kernel/said.h"

typedef struct
{
  RspTuning *tuning;
  GtkWidget *families, *purpose, *fit, *pad;
  GPtrArray *rows;           /* the family in each row of the list; NULL for a heading */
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
  const int row = rsp_combo_get (self->families);

  if (row >= 0 && self->rows->pdata[row])
    rsp_tuning_set_kernel (self->tuning, rsp_kernel_spec_standard (self->rows->pdata[row]));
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

  g_autofree char *purpose = g_markup_printf_escaped ("<small>%s</small>", _ (family->tooltip));

  gtk_label_set_markup (GTK_LABEL (self->purpose), purpose);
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
  for (guint row = 0; row < self->rows->len; row++)
    {
      const RspFamily *family = self->rows->pdata[row];

      rsp_combo_allow (
          self->families, (int) row,
          family && suits_method (self, (RspKernelSpec[]){ rsp_kernel_spec_standard (family) }));
      if (family == spec->family)
        rsp_combo_set (self->families, (int) row);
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

static int
group_of (const RspFamily *family)
{
  return family->flags & RSP_FAMILY_FEATURED ? 0 : family->pieces ? 1 : 2;
}

static void
add_families (Chooser *self)
{
  static const char *const headings[] = { N_ ("From the papers"), N_ ("Other polynomials"),
                                          N_ ("Windowed sincs") };

  for (int group = 0; group < RSP_COUNT (headings); group++)
    {
      g_autofree char *heading = g_strdup_printf ("— %s", _ (headings[group]));

      rsp_combo_append (self->families, heading);
      g_ptr_array_add (self->rows, NULL);
      for (const RspFamily *family = rsp_families; family->name; family++)
        if (group_of (family) == group)
          {
            rsp_combo_append (self->families, _ (family->label));
            g_ptr_array_add (self->rows, (gpointer) family);
          }
    }
}

void
rsp_kernel_chooser_add (RspTuning *tuning, const RspForm *form, GtkWidget *pad)
{
  const RspOption *option = rsp_option_find ("kernel", tuning->options.use);
  Chooser *self = rsp_widget_state (form->box, sizeof (Chooser));

  self->tuning = tuning;
  self->families = rsp_combo_new (NULL);
  self->rows = g_ptr_array_new ();
  g_object_set_data_full (G_OBJECT (self->families), "rows", self->rows,
                          (GDestroyNotify) g_ptr_array_unref);
  add_families (self);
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
  self->purpose = rsp_pack (form->box, rsp_label_new ("", NULL));
  gtk_label_set_ellipsize (GTK_LABEL (self->purpose), PANGO_ELLIPSIZE_END);
  self->place = rsp_form_part (form);
  self->pad = pad;
  rsp_listeners_add (&tuning->listeners, show, self);
}
