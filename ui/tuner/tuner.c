/* Lays the tuner out, and makes a control for any option in the core's table. */
#include "ui/tuner/tuner.h"

enum
{
  OUTSIDE_TRANSPARENT,
  OUTSIDE_EXTEND,
  OUTSIDE_COLOUR
};

typedef struct
{
  RspTuner *tuner;
  const RspOption *option;
  GtkWidget *combo, *colour;
  GtkAdjustment *number;
} Control;

static int
outside_of (const Control *self)
{
  const RspColour colour = rsp_colour_button_get (self->colour);

  if (rsp_combo_get (self->combo) != OUTSIDE_COLOUR)
    return rsp_combo_get (self->combo) == OUTSIDE_EXTEND ? RSP_OUTSIDE_EXTEND
                                                         : RSP_OUTSIDE_TRANSPARENT;
  return (int) round (colour.red * 255) << 16 | (int) round (colour.green * 255) << 8
         | (int) round (colour.blue * 255);
}

static void
control_changed (const Control *self)
{
  RspOptions *options = &self->tuner->options;

  if (self->tuner->listeners.telling)
    return;
  if (self->number)
    RSP_OPTION_DOUBLE (self->option, options) =
        round (gtk_adjustment_get_value (self->number) * 100) / 100;
  else
    RSP_OPTION_INT (self->option, options) =
        self->colour ? outside_of (self) : rsp_combo_get (self->combo);
  rsp_tuner_changed (self->tuner);
}

static void
show_outside (const Control *self, int outside)
{
  rsp_combo_set (self->combo, outside >= 0                    ? OUTSIDE_COLOUR
                              : outside == RSP_OUTSIDE_EXTEND ? OUTSIDE_EXTEND
                                                              : OUTSIDE_TRANSPARENT);
  rsp_widget_reveal (self->colour, outside >= 0);
  if (outside >= 0)
    rsp_colour_button_set (self->colour,
                           (RspColour){ (outside >> 16) / 255.0, (outside >> 8 & 255) / 255.0,
                                        (outside & 255) / 255.0 });
}

static void
control_show (gpointer data)
{
  const Control *self = data;
  const RspOptions *options = &self->tuner->options;

  if (self->number)
    gtk_adjustment_set_value (self->number, RSP_OPTION_DOUBLE (self->option, options));
  else if (self->colour)
    show_outside (self, options->outside);
  else
    rsp_combo_set (self->combo, RSP_OPTION_INT (self->option, options));

  for (int i = 0; strcmp (self->option->name, "method") == 0 && self->option->choices[i].name; i++)
    rsp_combo_allow (self->combo, i, rsp_method_takes_kernel (i, &options->kernel, NULL));
}

void
rsp_tuner_add_option (RspTuner *tuner, const RspForm *form, const char *name)
{
  const RspOption *option = rsp_option_find (name, tuner->options.use);

  if (!option)
    return;

  Control *self = rsp_widget_state (form->box, sizeof (Control));
  GtkWidget *row;

  *self = (Control){ .tuner = tuner, .option = option };
  if (option->kind == RSP_OPTION_NUMBER)
    {
      self->number = rsp_adjustment_new (0, option->min, option->max, 0.05);
      row = rsp_form_add_slider (form, _ (option->label), _ (option->tooltip), self->number, 2);
      g_signal_connect_swapped (self->number, "value-changed", G_CALLBACK (control_changed), self);
    }
  else
    {
      self->combo = rsp_combo_new (option->choices);
      row = rsp_form_add (form, _ (option->label), _ (option->tooltip), self->combo);
      g_signal_connect_swapped (self->combo, "changed", G_CALLBACK (control_changed), self);
    }
  if (option->kind == RSP_OPTION_OUTSIDE)
    {
      rsp_combo_append (self->combo, tuner->opaque ? _ ("Background colour") : _ ("Transparent"));
      rsp_combo_append (self->combo, _ ("Continue the picture"));
      rsp_combo_append (self->combo, _ ("Colour"));
      self->colour = rsp_pack (row, gtk_color_button_new ());
      rsp_colour_button_set (self->colour, (RspColour){ 1, 1, 1 });
      g_signal_connect_swapped (self->colour, "color-set", G_CALLBACK (control_changed), self);
    }
  rsp_listeners_add (&tuner->listeners, control_show, self);
}

/* The advanced options are the last in a panel that may have to scroll to show them. */
static gboolean
scroll_to_end (gpointer widget)
{
  GtkWidget *scroller = gtk_widget_get_ancestor (widget, GTK_TYPE_SCROLLED_WINDOW);
  GtkAdjustment *position =
      scroller ? gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller)) : NULL;

  if (position)
    gtk_adjustment_set_value (position, gtk_adjustment_get_upper (position)
                                            - gtk_adjustment_get_page_size (position));
  return G_SOURCE_REMOVE;
}

static void
advanced_shown (GtkWidget *box)
{
  g_timeout_add_full (G_PRIORITY_LOW, 100, scroll_to_end, g_object_ref (box), g_object_unref);
}

void
rsp_tuner_add (RspTuner *tuner, const RspForm *form)
{
  static const char *const advanced_options[] = { "method", "light", "edge", "denoise" };
  const RspForm advanced = { rsp_vbox_new (), form->labels };
  GtkWidget *expander = gtk_expander_new_with_mnemonic (_ ("Ad_vanced"));

  if (tuner->options.use & RSP_USES_OF_PRESETS)
    rsp_tuner_add_presets (tuner, form);
  rsp_tuner_add_kernel (tuner, form);
  rsp_tuner_add_option (tuner, form, "antiring");
  rsp_pack (form->box, rsp_tuner_gauges_new (tuner));
  for (int i = 0; i < RSP_COUNT (advanced_options); i++)
    rsp_tuner_add_option (tuner, &advanced, advanced_options[i]);
  rsp_pack (form->box, rsp_tuner_plots_new (tuner, &advanced));
  gtk_container_add (GTK_CONTAINER (rsp_pack (form->box, expander)), advanced.box);
  g_signal_connect (advanced.box, "map", G_CALLBACK (advanced_shown), NULL);
  /* After the mnemonic, Tab then leads into what it has opened. */
  g_signal_connect (expander, "activate", G_CALLBACK (gtk_widget_grab_focus), NULL);
}
