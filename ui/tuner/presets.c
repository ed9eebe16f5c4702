/* The list of presets, and saving, renaming and deleting the user's own. */
#include "ui/tuner/tuner.h"

typedef struct
{
  RspTuner *tuner;
  GtkWidget *combo, *rename, *delete, *problem;
  int count; /* of presets; "Custom" follows them */
} Presets;

static int
count_of (const RspPreset *presets)
{
  int count = 0;

  while (presets && presets[count].name)
    count++;
  return count;
}

static const RspPreset *
preset_at (const RspTuner *tuner, int index)
{
  const int builtin = count_of (rsp_builtin_presets);

  return index < 0                                     ? NULL
         : index < builtin                             ? &rsp_builtin_presets[index]
         : index - builtin < count_of (tuner->presets) ? &tuner->presets[index - builtin]
                                                       : NULL;
}

static const char *
label_of (const RspPreset *preset)
{
  return preset->label ? _ (preset->label) : preset->name;
}

/* A preset that says nothing of the frame leaves it as it is. */
static RspOptions
applied (const RspPreset *preset, const RspOptions *current)
{
  RspOptions options = rsp_options_standard (current->use);

  options.bounds = current->bounds;
  options.outside = current->outside;
  rsp_options_apply (&options, preset->pairs, NULL);
  if (!rsp_method_takes_kernel (options.method, &options.kernel, NULL))
    options.method = RSP_METHOD_STRETCH;
  return options;
}

static gboolean
matches (const RspPreset *preset, const RspOptions *options)
{
  if (!preset)
    return FALSE;

  const RspOptions its = applied (preset, options);
  g_autofree char *a = rsp_options_print (&its);
  g_autofree char *b = rsp_options_print (options);

  return strcmp (a, b) == 0;
}

/* The user's own come first, as they were named for a purpose. */
static int
find_match (const RspTuner *tuner, const RspOptions *options)
{
  const int builtin = count_of (rsp_builtin_presets), count = builtin + count_of (tuner->presets);

  for (int i = 0; i < count; i++)
    if (matches (preset_at (tuner, (i + builtin) % count), options))
      return (i + builtin) % count;
  return count;
}

const char *
rsp_tuner_preset_name (const RspTuner *tuner, const RspOptions *options)
{
  const RspPreset *preset = preset_at (tuner, find_match (tuner, options));

  return preset && (!preset->label || options->method == RSP_METHOD_ADAPTIVE) ? label_of (preset)
                                                                              : NULL;
}

static const RspPreset *
chosen (const Presets *self)
{
  return preset_at (self->tuner, rsp_combo_get (self->combo));
}

static void
show (gpointer data)
{
  const Presets *self = data;

  if (!matches (chosen (self), &self->tuner->options))
    rsp_combo_set (self->combo, find_match (self->tuner, &self->tuner->options));

  const gboolean own = chosen (self) && !chosen (self)->label;

  gtk_widget_set_sensitive (self->rename, own);
  gtk_widget_set_sensitive (self->delete, own);
}

static void
choice_changed (Presets *self)
{
  if (self->tuner->listeners.telling || !chosen (self))
    return;
  self->tuner->options = applied (chosen (self), &self->tuner->options);
  rsp_tuner_changed (self->tuner);
}

/* Reads the file, and selects the preset of this name if there is one. */
static void
reload (Presets *self, const char *name)
{
  RspTuner *tuner = self->tuner;
  g_autoptr (GError) error = NULL;

  g_signal_handlers_block_by_func (self->combo, choice_changed, self);
  rsp_preset_list_free (tuner->presets);
  tuner->presets = rsp_user_presets_load (&error);
  rsp_combo_clear (self->combo);
  for (self->count = 0; preset_at (tuner, self->count); self->count++)
    {
      rsp_combo_append (self->combo, label_of (preset_at (tuner, self->count)));
      if (name && rsp_preset_names_equal (name, preset_at (tuner, self->count)->name))
        rsp_combo_set (self->combo, self->count);
    }
  rsp_combo_append (self->combo, _ ("Custom"));
  rsp_combo_allow (self->combo, self->count, FALSE);
  g_signal_handlers_unblock_by_func (self->combo, choice_changed, self);
  gtk_label_set_text (GTK_LABEL (self->problem), error ? error->message : "");
  rsp_widget_reveal (self->problem, error != NULL);
}

static void
conclude (Presets *self, const char *name, const GError *error)
{
  if (error)
    rsp_show_error (self->combo, error);
  reload (self, name);
  rsp_tuner_changed (self->tuner);
}

static GtkWidget *
question_new (const Presets *self, const char *title, const char *verb, GtkWidget *content)
{
  GtkWidget *dialog = gtk_dialog_new_with_buttons (
      title, GTK_WINDOW (gtk_widget_get_toplevel (self->combo)), GTK_DIALOG_MODAL, _ ("_Cancel"),
      GTK_RESPONSE_CANCEL, verb, GTK_RESPONSE_OK, NULL);
  GtkWidget *box = rsp_pack (gtk_dialog_get_content_area (GTK_DIALOG (dialog)), rsp_hbox_new ());

  gtk_container_set_border_width (GTK_CONTAINER (box), 2 * RSP_SPACING);
  rsp_pack_wide (box, content);
  gtk_dialog_set_default_response (GTK_DIALOG (dialog), GTK_RESPONSE_OK);
  gtk_widget_show_all (dialog);
  return dialog;
}

static char *
ask_name (const Presets *self, const char *title, const char *verb, const char *name)
{
  const RspForm form = rsp_form_new ();
  GtkWidget *entry = gtk_entry_new ();

  gtk_entry_set_text (GTK_ENTRY (entry), name);
  gtk_entry_set_width_chars (GTK_ENTRY (entry), 26);
  gtk_entry_set_activates_default (GTK_ENTRY (entry), TRUE);
  rsp_form_add (&form, _ ("_Name"), NULL, entry);

  GtkWidget *dialog = question_new (self, title, verb, form.box);
  char *answer = gtk_dialog_run (GTK_DIALOG (dialog)) == GTK_RESPONSE_OK
                     ? g_strstrip (g_strdup (gtk_entry_get_text (GTK_ENTRY (entry))))
                     : NULL;

  gtk_widget_destroy (dialog);
  return answer;
}

static gboolean
confirm (const Presets *self, const char *title, const char *verb, const char *name)
{
  GtkWidget *dialog = question_new (self, title, verb, gtk_label_new (name));
  const gboolean agreed = gtk_dialog_run (GTK_DIALOG (dialog)) == GTK_RESPONSE_OK;

  gtk_widget_destroy (dialog);
  return agreed;
}

static void
save (Presets *self)
{
  g_autofree char *name = ask_name (self, _ ("Save Preset"), _ ("_Save"), "");
  const RspPreset *existing =
      name && self->tuner->presets ? rsp_preset_find (self->tuner->presets, name) : NULL;
  g_autoptr (GError) error = NULL;

  if (!name || (existing && !confirm (self, _ ("Replace Preset"), _ ("_Replace"), existing->name)))
    return;
  rsp_user_preset_save (name, &self->tuner->options, &error);
  conclude (self, name, error);
}

static void
rename_chosen (Presets *self)
{
  g_autofree char *name = ask_name (self, _ ("Rename Preset"), _ ("_Rename"), chosen (self)->name);
  g_autoptr (GError) error = NULL;

  if (!name)
    return;
  rsp_user_preset_rename (chosen (self)->name, name, &error);
  conclude (self, name, error);
}

static void
delete_chosen (Presets *self)
{
  g_autoptr (GError) error = NULL;

  if (!confirm (self, _ ("Delete Preset"), _ ("_Delete"), chosen (self)->name))
    return;
  rsp_user_preset_delete (chosen (self)->name, &error);
  conclude (self, NULL, error);
}

static void
destroyed (RspTuner *tuner)
{
  g_clear_pointer (&tuner->presets, rsp_preset_list_free);
}

void
rsp_tuner_add_presets (RspTuner *tuner, const RspForm *form)
{
  Presets *self = rsp_widget_state (form->box, sizeof (Presets));

  self->tuner = tuner;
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
  g_signal_connect_swapped (self->combo, "destroy", G_CALLBACK (destroyed), tuner);
  reload (self, NULL);
  rsp_listeners_add (&tuner->listeners, show, self);
}
