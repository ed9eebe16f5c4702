/* The list shows an export's name for as long as the controls say what it says. */
#include "ui/files/saved.h"

typedef struct
{
  RspExporting *exporting;
  void (*choose) (gpointer data, RspExport *export);
  gpointer data;
  GtkWidget *combo, *delete;
  char **names;
  GPtrArray *exports;
  gboolean showing;
} Saved;

static void
saved_free (gpointer data)
{
  Saved *self = data;

  g_strfreev (self->names);
  g_ptr_array_unref (self->exports);
  g_free (self);
}

/* The first entry stands for none. */
static void
show (gpointer data)
{
  Saved *self = data;
  int index = 0;

  for (guint i = 0; i < self->exports->len; i++)
    if (rsp_export_equal (self->exports->pdata[i], self->exporting->export)
        && (!index || rsp_combo_get (self->combo) == (int) i + 1))
      index = (int) i + 1;
  self->showing = TRUE;
  rsp_combo_set (self->combo, index);
  self->showing = FALSE;
  gtk_widget_set_sensitive (self->delete, index > 0);
}

static void
reload (Saved *self)
{
  g_autoptr (GError) error = NULL;

  g_strfreev (self->names);
  self->names = rsp_exports_list (&error);
  g_ptr_array_set_size (self->exports, 0);
  self->showing = TRUE;
  rsp_combo_clear (self->combo);
  rsp_combo_append (self->combo, error ? error->message : _ ("Not saved"));
  rsp_combo_allow (self->combo, 0, FALSE);
  for (char **name = self->names; name && *name; name++)
    {
      RspExport *export = rsp_export_load (*name, NULL);

      g_ptr_array_add (self->exports, export ? export : rsp_export_new ());
      rsp_combo_append (self->combo, *name);
    }
  show (self);
}

/* One that was written by hand may say the same in other words. */
static void
picked (Saved *self)
{
  const int index = rsp_combo_get (self->combo) - 1;

  if (self->showing || index < 0)
    return;
  self->choose (self->data, g_hash_table_ref (self->exports->pdata[index]));
  g_hash_table_unref (self->exports->pdata[index]);
  self->exports->pdata[index] = g_hash_table_ref (self->exporting->export);
  show (self);
}

static void
store (Saved *self, const char *name, RspExport *export)
{
  g_autoptr (GError) error = NULL;

  if (!rsp_export_save (name, export, &error))
    rsp_show_error (self->combo, error);
  reload (self);
}

static void
save (Saved *self)
{
  g_autofree char *name = rsp_ask_name (self->combo, _ ("Save Export"), _ ("_Save"), "");
  g_autoptr (RspExport) existing = name ? rsp_export_load (name, NULL) : NULL;

  if (name
      && (!existing
          || rsp_ask (self->combo, _ ("Replace Export"), _ ("_Replace"), gtk_label_new (name))))
    store (self, name, self->exporting->export);
}

static void
delete_chosen (Saved *self)
{
  const char *name = self->names[rsp_combo_get (self->combo) - 1];

  if (rsp_ask (self->combo, _ ("Delete Export"), _ ("_Delete"), gtk_label_new (name)))
    store (self, name, NULL);
}

void
rsp_saved_exports_add (RspExporting *exporting, const RspForm *form,
                       void (*choose) (gpointer data, RspExport *export), gpointer data)
{
  Saved *self = g_new (Saved, 1);

  *self =
      (Saved){ exporting, choose, data, rsp_combo_new (NULL),
               .exports = g_ptr_array_new_with_free_func ((GDestroyNotify) g_hash_table_unref) };
  g_object_set_data_full (G_OBJECT (form->box), "exports", self, saved_free);
  rsp_combo_shorten (self->combo);

  GtkWidget *row = rsp_form_add (
                form, _ ("_Export"),
                _ ("All these settings under a name, which the command takes as --export NAME"),
                self->combo),
            *buttons = rsp_pack (row, rsp_box_new (GTK_ORIENTATION_HORIZONTAL, 0));

  rsp_pack (buttons,
            rsp_icon_button_new (GIMP_ICON_DOCUMENT_SAVE, _ ("Save these settings as an export"),
                                 G_CALLBACK (save), self));
  self->delete =
      rsp_pack (buttons, rsp_icon_button_new (GIMP_ICON_EDIT_DELETE, _ ("Delete this export"),
                                              G_CALLBACK (delete_chosen), self));
  reload (self);
  g_signal_connect_swapped (self->combo, "changed", G_CALLBACK (picked), self);
  rsp_listeners_add (&exporting->listeners, show, self);
}
