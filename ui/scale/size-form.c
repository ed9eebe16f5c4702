/* The controls of a size. */
#include "ui/scale/size-form.h"

#include "ui/settings.h"

#define NAME "scale"
#define MOST_RECENT 6

struct RspSizeForm
{
  RspSizing *sizing;
  GimpSizeEntry *entries[2]; /* in pixels, and for print */
  double shown[2][2];        /* what they last held */
  GtkWidget *shape, *colour, *anchor_row, *resamples, *usual;
  GtkAdjustment *anchor[2], *resolution;
  gboolean types_percent; /* into a field for pixels */
  char **recent;
  gboolean choosing; /* one of the usual sizes */
};

static void
form_free (gpointer self)
{
  g_strfreev (((RspSizeForm *) self)->recent);
  g_free (self);
}

/* A field turns what was typed into its own unit, before it tells of the change. */
static gboolean
watch_typing (GtkEntry *field, GdkEvent *event G_GNUC_UNUSED, RspSizeForm *self)
{
  self->types_percent = strchr (gtk_entry_get_text (field), '%') != NULL;
  return FALSE;
}

/* A length that the command does not know counts as inches. */
static RspSizeUnit
unit_of (const RspSizeForm *self, GimpSizeEntry *entry)
{
  const RspUnit own = gimp_size_entry_get_unit (entry);

  if (own == RSP_UNIT_PERCENT || self->types_percent)
    return RSP_IN_PERCENT;
  if (own == RSP_UNIT_PIXEL)
    return RSP_IN_PIXELS;

  RspSizeUnit unit = RSP_IN_CENTIMETRES;

  while (unit < RSP_IN_INCHES
         && g_strcmp0 (gimp_unit_get_abbreviation (own), rsp_size_suffixes[unit]) != 0)
    unit++;
  return unit;
}

/* An entry does not say which of its fields has changed. */
static void
side_changed (RspSizeForm *self, GimpSizeEntry *entry)
{
  const gboolean for_print = entry == self->entries[1];

  for (int axis = 0; axis < 2; axis++)
    if (gimp_size_entry_get_refval (entry, axis) != self->shown[for_print][axis])
      {
        rsp_sizing_set_side (self->sizing, axis, gimp_size_entry_get_refval (entry, axis),
                             unit_of (self, entry));
        return;
      }
}

static void
shape_changed (const RspSizeForm *self)
{
  rsp_sizing_set_shape (self->sizing, rsp_combo_get (self->shape));
}

static void
resolution_changed (const RspSizeForm *self)
{
  rsp_sizing_set_resolution (self->sizing, gtk_adjustment_get_value (self->resolution),
                             self->sizing->resamples);
}

static void
resamples_toggled (const RspSizeForm *self)
{
  rsp_sizing_set_resolution (self->sizing, 0, rsp_is_checked (self->resamples));
}

static void
anchor_changed (const RspSizeForm *self)
{
  rsp_sizing_set_anchor (self->sizing,
                         (RspPoint){ gtk_adjustment_get_value (self->anchor[0]) / 100,
                                     gtk_adjustment_get_value (self->anchor[1]) / 100 });
}

static void
colour_changed (const RspSizeForm *self)
{
  rsp_sizing_set_colour (self->sizing, rsp_colour_button_get_code (self->colour));
}

/* The list begins with its title, and the recent sizes. */
static void
usual_changed (RspSizeForm *self)
{
  const int index = rsp_combo_get (self->usual) - 1, recent = (int) g_strv_length (self->recent);

  if (index < 0)
    return;
  self->choosing = TRUE;
  rsp_sizing_parse (self->sizing,
                    index < recent ? self->recent[index] : rsp_usual_sizes[index - recent].name);
  self->choosing = FALSE;
}

static void
show (gpointer data)
{
  RspSizeForm *self = data;
  const RspSizing *sizing = self->sizing;

  for (int i = 0; i < 2; i++)
    for (int axis = 0; axis < 2; axis++)
      {
        gimp_size_entry_set_resolution (self->entries[i], axis, sizing->resolution[axis], FALSE);
        gimp_size_entry_set_refval (self->entries[i], axis, sizing->sides[axis]);
        self->shown[i][axis] = gimp_size_entry_get_refval (self->entries[i], axis);
      }
  /* A third digit would only show that pixels are whole. */
  for (int axis = 0; axis < 2; axis++)
    gtk_spin_button_set_digits (
        GTK_SPIN_BUTTON (gimp_size_entry_get_help_widget (self->entries[1], axis)), 2);
  rsp_combo_set (self->shape, (int) sizing->shape);
  gtk_widget_set_sensitive (self->colour, sizing->shape == RSP_SHAPE_PAD);
  rsp_colour_button_set (self->colour, rsp_colour_of_code (sizing->colour));
  rsp_widget_reveal (self->anchor_row, rsp_shape_has_anchor (sizing->shape));
  gtk_adjustment_set_value (self->anchor[0], 100 * sizing->anchor.x);
  gtk_adjustment_set_value (self->anchor[1], 100 * sizing->anchor.y);
  rsp_set_checked (self->resamples, sizing->resamples);
  gtk_adjustment_set_value (self->resolution, sizing->resolution[0]);
  if (!self->choosing)
    rsp_combo_set (self->usual, 0);
}

static RspUnit
print_unit (void)
{
  g_autofree char *wanted = rsp_setting_get (NAME, "print-unit", "cm");
  RspUnit unit;

  for (int number = 1; rsp_unit_of_number (number, &unit); number++)
    if (g_strcmp0 (gimp_unit_get_abbreviation (unit), wanted) == 0)
      return unit;
  rsp_unit_of_number (1, &unit);
  return unit;
}

static void
add_entry (RspSizeForm *self, const RspForm *form, gboolean for_print, const char *label,
           const char *tooltip)
{
  GtkWidget *widget =
      gimp_size_entry_new (2, for_print ? print_unit () : RSP_UNIT_PIXEL, "%a", !for_print,
                           !for_print, FALSE, 7, GIMP_SIZE_ENTRY_UPDATE_SIZE);
  GimpSizeEntry *entry = self->entries[for_print] = GIMP_SIZE_ENTRY (widget);

  for (int axis = 0; axis < 2; axis++)
    {
      GtkWidget *field = gimp_size_entry_get_help_widget (entry, axis);

      gimp_size_entry_set_resolution (entry, axis, self->sizing->resolution[axis], FALSE);
      gimp_size_entry_set_size (entry, axis, 0, self->sizing->from[axis]);
      gimp_size_entry_set_refval_boundaries (entry, axis, 1, GIMP_MAX_IMAGE_SIZE);
      gtk_entry_set_activates_default (GTK_ENTRY (field), TRUE);
      g_signal_connect (field, "key-press-event", G_CALLBACK (watch_typing), self);
      g_signal_connect (field, "key-release-event", G_CALLBACK (watch_typing), self);
      atk_object_set_name (gtk_widget_get_accessible (field), axis ? _ ("Height") : _ ("Width"));
    }
  rsp_pack (rsp_form_row (form, label, tooltip, gimp_size_entry_get_help_widget (entry, 0)),
            widget);
  g_signal_connect_swapped (entry, "value-changed", G_CALLBACK (side_changed), self);
}

static void
add_usual_sizes (RspSizeForm *self, const RspForm *form, gboolean is_image)
{
  g_autofree char *recent = rsp_setting_get (NAME, "recent", "");

  self->recent = g_strsplit (recent, ";", MOST_RECENT + 1);
  self->usual = rsp_combo_new (NULL);
  rsp_combo_shorten (self->usual);
  rsp_combo_append (self->usual, _ ("Recent and common sizes…"));
  for (char **text = self->recent; *text; text++)
    {
      g_autofree char *label = rsp_stated_size_label (*text);

      rsp_combo_append (self->usual, label ? label : *text);
    }
  for (const RspChoice *size = rsp_usual_sizes;
       size->name && (is_image || !g_str_has_suffix (size->name, " 300")); size++)
    rsp_combo_append (self->usual, _ (size->label));
  rsp_form_add (form, _ ("_Usual"), _ ("Sizes that you have used, and common ones"), self->usual);
  g_signal_connect_swapped (self->usual, "changed", G_CALLBACK (usual_changed), self);
}

static void
add_anchor (RspSizeForm *self, const RspForm *form)
{
  for (int axis = 0; axis < 2; axis++)
    {
      self->anchor[axis] = rsp_adjustment_new (50, 0, 100, 5);
      rsp_control_watch (self->anchor[axis], G_CALLBACK (anchor_changed), self);
    }
  self->anchor_row = gtk_widget_get_parent (rsp_form_add_pair (
      form, _ ("Anchor"),
      _ ("Where the crop or the picture lies, from the left and from the top; or drag it in the preview"),
      self->anchor, 1, "%"));
}

RspSizeForm *
rsp_size_form_add (RspSizing *sizing, const RspForm *form, gboolean is_image)
{
  RspSizeForm *self = g_new (RspSizeForm, 1);

  *self = (RspSizeForm){ sizing, .shape = rsp_combo_new (rsp_shapes),
                         .resolution =
                             rsp_adjustment_new (1, RSP_MIN_RESOLUTION, RSP_MAX_RESOLUTION, 1) };
  g_object_set_data_full (G_OBJECT (form->box), "size", self, form_free);
  add_entry (self, form, FALSE, _ ("Si_ze"), _ ("Width and height"));
  self->colour = rsp_pack (
      rsp_form_add (form, _ ("Shape"),
                    _ ("What happens where the size has other proportions than the picture"),
                    self->shape),
      gtk_color_button_new ());
  rsp_control_watch (self->colour, G_CALLBACK (colour_changed), self);
  add_entry (self, form, TRUE, _ ("Pri_nt size"),
             _ ("Width and height on paper; the pixels follow"));

  GtkWidget *row = rsp_form_add (form, _ ("Resolution"), _ ("Pixels per inch on paper"),
                                 rsp_spin_new (self->resolution, 1));

  rsp_pack (row, gtk_label_new (_ ("ppi")));
  self->resamples = rsp_pack (
      row,
      rsp_check_new (
          _ ("Resample"),
          _ ("A new resolution keeps the print size, and changes the pixels. Otherwise it keeps the pixels"),
          FALSE, G_CALLBACK (resamples_toggled), self));
  gtk_widget_set_sensitive (row, is_image);
  add_usual_sizes (self, form, is_image);
  add_anchor (self, form);
  g_signal_connect_swapped (self->shape, "changed", G_CALLBACK (shape_changed), self);
  g_signal_connect_swapped (self->resolution, "value-changed", G_CALLBACK (resolution_changed),
                            self);
  rsp_listeners_add (&sizing->listeners, show, self);
  return self;
}

GtkWidget *
rsp_size_form_first (const RspSizeForm *self)
{
  return gimp_size_entry_get_help_widget (self->entries[0], 0);
}

void
rsp_size_form_remember (const RspSizeForm *self)
{
  g_autofree char *text = rsp_sizing_print (self->sizing);
  g_autoptr (GString) recent = g_string_new (text);

  for (int i = 0, count = 1; self->recent[i] && count < MOST_RECENT; i++)
    if (strcmp (self->recent[i], text) != 0 && count++)
      g_string_append_printf (recent, ";%s", self->recent[i]);
  rsp_setting_set (NAME, "size", text);
  rsp_setting_set (NAME, "recent", recent->str);
  rsp_setting_set (NAME, "print-unit",
                   gimp_unit_get_abbreviation (gimp_size_entry_get_unit (self->entries[1])));
}
