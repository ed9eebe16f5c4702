/* The list of presets, and saving, renaming and deleting the user's own. */
#include "ui/tuner/presets.h"

/* Room for a button, whether it is shown or not. */
#define PURPOSE_HEIGHT (GTK_MAJOR_VERSION == 2 ? 28 : 34)

typedef struct
{
  RspTuning *tuning;
  GtkWidget *combo, *rename, *delete, *problem;
  GtkWidget *purpose, *take, *seamless; /* or NULL */
  GArray *rows;                         /* the preset of each row of the list, or -1 */
  guint edition;                        /* of the presets in the list */
} Presets;

static const RspPreset *
chosen (const Presets *self)
{
  return rsp_tuning_preset (self->tuning, self->tuning->preset);
}

static void
add_row (Presets *self, const char *label, int index)
{
  rsp_combo_append (self->combo, label);
  rsp_combo_allow (self->combo, (int) self->rows->len, index >= 0);
  g_array_append_val (self->rows, index);
}

static void
add_presets (Presets *self, gboolean superseded)
{
  const RspPreset *preset;

  for (int i = 0; (preset = rsp_tuning_preset (self->tuning, i)); i++)
    if (preset->superseded == superseded)
      add_row (self, rsp_preset_label (preset), i);
}

static void
refill (Presets *self)
{
  self->edition = self->tuning->edition;
  g_array_set_size (self->rows, 0);
  rsp_combo_clear (self->combo);
  add_presets (self, FALSE);
  add_row (self, _ ("More:"), -1);
  add_presets (self, TRUE);
  add_row (self, _ ("Custom"), -1);
  rsp_note_set (self->problem, self->tuning->problem);
}

/* Settings that are no preset have the last row. */
static int
chosen_row (const Presets *self)
{
  guint row = 0;

  while (row + 1 < self->rows->len && g_array_index (self->rows, int, row) != self->tuning->preset)
    row++;
  return (int) row;
}

/* A suggestion takes the place of the preset's purpose, so that nothing moves. */
static void
show_purpose (const Presets *self)
{
  const RspPictureKind *kind = rsp_tuning_suggestion (self->tuning);
  const RspPreset *preset = chosen (self);
  g_autofree char *hint = kind ? g_strdup_printf (_ ("This looks like %s."), _ (kind->name)) : NULL;
  g_autofree char *markup = g_markup_printf_escaped (
      kind ? "<b>%s</b>" : "<small>%s</small>", kind                        ? hint
                                                : preset && preset->purpose ? _ (preset->purpose)
                                                                            : "");

  gtk_label_set_markup (GTK_LABEL (self->purpose), markup);
  rsp_widget_reveal (self->take, kind != NULL);
  rsp_set_checked (self->seamless, rsp_tuning_is_seamless (self->tuning));
  rsp_widget_reveal (self->seamless, !rsp_tuning_is_idle (self->tuning, "edge"));
}

static void
show (gpointer data)
{
  Presets *self = data;
  const gboolean own = chosen (self) && !chosen (self)->label;

  if (self->edition != self->tuning->edition)
    refill (self);
  rsp_combo_set (self->combo, chosen_row (self));
  if (self->purpose)
    show_purpose (self);
  gtk_widget_set_sensitive (self->rename, own);
  gtk_widget_set_sensitive (self->delete, own);
}

static void
choice_changed (Presets *self)
{
  const int row = rsp_combo_get (self->combo);

  if (row >= 0 && (guint) row < self->rows->len)
    rsp_tuning_choose_preset (self->tuning, g_array_index (self->rows, int, row));
}

static void
seamless_toggled (Presets *self)
{
  rsp_tuning_set_seamless (self->tuning, rsp_is_checked (self->seamless));
}

static void
add_purpose (Presets *self, const RspForm *form)
{
  GtkWidget *row = rsp_pack (form->box, rsp_hbox_new ());

  self->purpose = rsp_pack_wide (row, rsp_label_new ("", NULL));
  gtk_label_set_ellipsize (GTK_LABEL (self->purpose), PANGO_ELLIPSIZE_END);
  self->take = rsp_pack (
      row, rsp_button_new (_ ("Treat it so"), _ ("Take the settings for this kind of picture"),
                           G_CALLBACK (rsp_tuning_take_suggestion), self->tuning));
  self->seamless = rsp_pack (
      row, rsp_check_new (_ ("Seamless"),
                          _ ("The picture is a tile: each border continues at the opposite one"),
                          FALSE, G_CALLBACK (seamless_toggled), self));
  gtk_widget_set_size_request (row, -1, PURPOSE_HEIGHT);
}

static void
save (Presets *self)
{
  g_autofree char *name = rsp_ask_name (self->combo, _ ("Save Preset"), _ ("_Save"), "");
  const RspPreset *existing =
      name && self->tuning->own ? rsp_preset_find (self->tuning->own, name) : NULL;
  g_autoptr (GError) error = NULL;

  if (existing
      && !rsp_ask (self->combo, _ ("Replace Preset"), _ ("_Replace"),
                   gtk_label_new (existing->name)))
    return;
  if (name && !rsp_tuning_save_preset (self->tuning, name, &error))
    rsp_show_error (self->combo, error);
}

static void
rename_chosen (Presets *self)
{
  g_autofree char *name =
      rsp_ask_name (self->combo, _ ("Rename Preset"), _ ("_Rename"), chosen (self)->name);
  g_autoptr (GError) error = NULL;

  if (name && !rsp_tuning_rename_preset (self->tuning, name, &error))
    rsp_show_error (self->combo, error);
}

static void
delete_chosen (Presets *self)
{
  g_autoptr (GError) error = NULL;

  if (rsp_ask (self->combo, _ ("Delete Preset"), _ ("_Delete"), gtk_label_new (chosen (self)->name))
      && !rsp_tuning_delete_preset (self->tuning, &error))
    rsp_show_error (self->combo, error);
}

void
rsp_presets_add (RspTuning *tuning, const RspForm *form, gboolean explains)
{
  Presets *self = rsp_widget_state (form->box, sizeof (Presets));

  self->tuning = tuning;
  self->combo = rsp_combo_new (NULL);
  self->rows = g_array_new (FALSE, FALSE, sizeof (int));
  g_object_set_data_full (G_OBJECT (form->box), "preset-rows", self->rows,
                          (GDestroyNotify) g_array_unref);

  GtkWidget *row =
      rsp_form_add (form, _ ("_Preset"), _ ("Settings for a kind of picture"), self->combo);
  GtkWidget *buttons = rsp_pack (row, rsp_box_new (GTK_ORIENTATION_HORIZONTAL, 0));

  rsp_pack (buttons,
            rsp_icon_button_new (GIMP_ICON_DOCUMENT_SAVE, _ ("Save these settings as a preset"),
                                 G_CALLBACK (save), self));
  self->rename = rsp_pack (buttons, rsp_icon_button_new (GIMP_ICON_EDIT, _ ("Rename this preset"),
                                                         G_CALLBACK (rename_chosen), self));
  self->delete =
      rsp_pack (buttons, rsp_icon_button_new (GIMP_ICON_EDIT_DELETE, _ ("Delete this preset"),
                                              G_CALLBACK (delete_chosen), self));
  if (explains)
    add_purpose (self, form);
  self->problem = rsp_pack (form->box, rsp_note_new ());
  g_signal_connect_swapped (self->combo, "changed", G_CALLBACK (choice_changed), self);
  rsp_listeners_add (&tuning->listeners, show, self);
}
