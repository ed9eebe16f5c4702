/* A slider for one option, with marks for the values that are worth knowing. */
#include "ui/tuner/number.h"

/* Sharpening that suits a screen, and ink on paper. */
#define FOR_SCREEN 0.45
#define FOR_PRINT 0.7

/* In place of a value that was found. */
#define REDUCES (-1)
#define ENLARGES (-2)

/* Noise is shown in levels of 255. Its slider ends where a photograph's does. */
#define NOISE_UNIT 255.0
#define USUAL_NOISE 20

typedef struct
{
  RspTuning *tuning;
  const RspOption *option;
  GtkAdjustment *number;
  GtkWidget *slider, *automatic;
  double unit;
  double marked; /* what was found when the marks were set */
} Control;

static void
number_changed (const Control *self)
{
  rsp_tuning_set_option (self->tuning, self->option,
                         round (gtk_adjustment_get_value (self->number) * 100) / 100 / self->unit);
}

static void
automatic_toggled (const Control *self)
{
  if (rsp_is_checked (self->automatic))
    rsp_tuning_set_option (self->tuning, self->option, RSP_AUTOMATIC);
  else
    number_changed (self);
}

static void
add_mark (const Control *self, double value, GtkPositionType side, const char *text)
{
  g_autofree char *markup = text ? g_markup_printf_escaped ("<small>%s</small>", text) : NULL;

  gtk_scale_add_mark (GTK_SCALE (self->slider), value, side, markup);
}

/* Sharpen has a label on either side in every situation, so that no row below it moves. */
static void
show_marks (Control *self, double found)
{
  const gboolean sharpens = strcmp (self->option->name, "sharpen") == 0;

  if (found == self->marked || !(sharpens || self->automatic))
    return;
  self->marked = found;
  gtk_scale_clear_marks (GTK_SCALE (self->slider));
  if (!sharpens)
    {
      add_mark (self, MAX (found, 0) * self->unit, GTK_POS_BOTTOM, NULL);
      return;
    }
  add_mark (self, 0, GTK_POS_TOP, " ");
  add_mark (self, found == REDUCES ? FOR_SCREEN : MAX (found, 0), GTK_POS_BOTTOM,
            found == REDUCES ? _ ("Screen")
            : found >= 0     ? _ ("Auto")
                             : " ");
  if (found == REDUCES)
    add_mark (self, FOR_PRINT, GTK_POS_TOP, _ ("Print"));
}

/* While it is automatic, the slider shows what was found. */
static void
show (gpointer data)
{
  Control *self = data;
  const RspTuning *tuning = self->tuning;
  const double value = RSP_OPTION_DOUBLE (self->option, &tuning->options),
               found = rsp_tuning_found (tuning, self->option),
               shown = self->unit * (value == RSP_AUTOMATIC ? found : value);
  const gboolean finds = self->automatic && rsp_tuning_finds (tuning);

  if (self->automatic)
    {
      rsp_set_checked (self->automatic, value == RSP_AUTOMATIC && finds);
      gtk_widget_set_sensitive (self->automatic, finds);
    }
  show_marks (self, finds && tuning->has_picture ? found
                    : tuning->situation.enlarges ? ENLARGES
                                                 : REDUCES);
  if (shown > gtk_adjustment_get_upper (self->number))
    gtk_adjustment_set_upper (self->number, shown);
  gtk_adjustment_set_value (self->number, shown);
}

GtkWidget *
rsp_number_add (RspTuning *tuning, const RspForm *form, const RspOption *option)
{
  const gboolean noise = strcmp (option->name, "noise") == 0;
  Control *self = rsp_widget_state (form->box, sizeof (Control));

  *self = (Control){ tuning, option,
                     noise ? rsp_adjustment_new (0, 0, USUAL_NOISE, 0.5)
                           : rsp_adjustment_new (0, option->min, option->max, 0.05),
                     .unit = noise ? NOISE_UNIT : 1, .marked = NAN };

  GtkWidget *row = rsp_form_add_slider (
      form, _ (option->label),
      noise ? _ ("The noise that an adaptive enlargement removes, in levels of 255")
            : _ (option->tooltip),
      self->number, noise ? 1 : 2);
  g_autoptr (GList) parts = gtk_container_get_children (GTK_CONTAINER (row));

  self->slider = parts->next->data;
  if (option->may_be_automatic)
    self->automatic =
        rsp_pack (row, rsp_check_new (_ ("Auto"), _ ("Find the strength from the picture"), FALSE,
                                      G_CALLBACK (automatic_toggled), self));
  /* GIMP 3 makes the label bold while it is checked, which would move the slider. */
  if (self->automatic)
    gtk_label_set_width_chars (GTK_LABEL (gtk_bin_get_child (GTK_BIN (self->automatic))),
                               (int) g_utf8_strlen (_ ("Auto"), -1) + 1);
  g_signal_connect_swapped (self->number, "value-changed", G_CALLBACK (number_changed), self);
  rsp_listeners_add (&tuning->listeners, show, self);
  return row;
}
