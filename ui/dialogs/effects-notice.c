/* Says so if GIMP has not loaded our GEGL operations, or has those of another version. A package
 * carries a spare of them in the plug-in's folder, which one click puts in place. */
#include "ui/dialogs/effects-notice.h"

#include "core/system.h"
#include "ui/widgets.h"

static char *
spare_path (void)
{
  return g_build_filename (rsp_system_own_folder (), "operations", rsp_system_module_name, NULL);
}

/* Takes over both paths. The old file may be in use, so it is replaced and not written over. */
static gboolean
copy_file (char *taken_from, char *taken_to, GError **error)
{
  g_autofree char *from = taken_from;
  g_autofree char *to = taken_to;
  g_autofree char *folder = g_path_get_dirname (to);
  g_autofree char *bytes = NULL;
  gsize size;

  g_mkdir_with_parents (folder, 0755);
  return g_file_get_contents (from, &bytes, &size, error)
         && g_file_set_contents (to, bytes, (gssize) size, error);
}

static void
install (GtkWidget *button, GtkLabel *label)
{
  g_autofree char *locale = g_build_filename (rsp_system_own_folder (), "locale", NULL);
  g_autoptr (GDir) languages = g_dir_open (locale, 0, NULL);
  g_autoptr (GError) error = NULL;

  copy_file (spare_path (),
             g_build_filename (g_get_user_data_dir (), "gegl-0.4", "plug-ins",
                               rsp_system_module_name, NULL),
             &error);
  for (const char *name; !error && languages && (name = g_dir_read_name (languages));)
    copy_file (g_build_filename (locale, name, "LC_MESSAGES", GETTEXT_PACKAGE ".mo", NULL),
               g_build_filename (g_get_user_data_dir (), "respline", "locale", name, "LC_MESSAGES",
                                 GETTEXT_PACKAGE ".mo", NULL),
               &error);
  gtk_label_set_text (label,
                      error ? error->message : _ ("Restart GIMP to use Respline's layer effects."));
  gtk_widget_set_sensitive (button, error != NULL);
}

GtkWidget *
rsp_effects_notice_new (void)
{
  /* The AppImage has GEGL look only inside itself, which nothing can mend. */
  if (g_strcmp0 (g_getenv (RSP_OPERATIONS_VARIABLE), PACKAGE_VERSION) == 0 || g_getenv ("APPIMAGE"))
    return NULL;

  g_autofree char *spare = spare_path ();
  const gboolean mendable = g_file_test (spare, G_FILE_TEST_EXISTS);
  g_autofree char *text =
      g_strjoin (" ", _ ("Respline's layer effects are missing, or of another version."),
                 mendable ? NULL : _ ("Install Respline again, and restart GIMP."), NULL);
  GtkWidget *box = rsp_hbox_new (), *label = rsp_pack (box, gtk_label_new (text));

  gtk_container_set_border_width (GTK_CONTAINER (box), 6);
  if (mendable)
    g_signal_connect (rsp_pack (box, gtk_button_new_with_label (_ ("Install Them"))), "clicked",
                      G_CALLBACK (install), label);
  return box;
}
