/* The list of presets, and saving, renaming and deleting the user's own. */
#include "ui/tuner/presets.h"

typedef struct
{
  RspTuning *tuning;
  GtkWidget *combo, *rename, *delete, *problem;
  guint edition; /* of the presets in the list */
} Presets;

static const RspPreset *
chosen (const Presets *self)
{
  return rsp_tuning_preset (self->tuning, self->tuning->preset);
}

static void
refill (Presets *self)
{
  int count = 0;

  self->edition = self->tuning->edition;
  rsp_combo_clear (self->combo);
  for (const RspPreset *preset; (preset = rsp_tuning_preset (self->tuning, count)); count++)
    rsp_combo_append (self->combo, rsp_preset_label (preset));
  rsp_combo_append (self->combo, _ ("Custom"));
  rsp_combo_allow (self->combo, count, FALSE);
  rsp_note_set (self->problem, self->tuning->problem);
}

static void
show (gpointer data)
{
  Presets *self = data;
  const gboolean own = chosen (self) && !chosen (self)->label;

  if (self->edition != self->tuning->edition)
    refill (self);
  rsp_combo_set (self->combo, self->tuning->preset);
  gtk_widget_set_sensitive (self->rename, own);
  gtk_widget_set_sensitive (self->delete, own);
}

static void
choice_changed (Presets *self)
{
  rsp_tuning_choose_preset (self->tuning, rsp_combo_get (self->combo));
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
rsp_presets_add (RspTuning *tuning, const RspForm *form)
{
  Presets *self = rsp_widget_state (form->box, sizeof (Presets));

  self->tuning = tuning;
  self->combo = rsp_combo_new (NULL);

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
  self->problem = rsp_pack (form->box, rsp_note_new ());
  g_signal_connect_swapped (self->combo, "changed", G_CALLBACK (choice_changed), self);
  rsp_listeners_add (&tuning->listeners, show, self);
}
