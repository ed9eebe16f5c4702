/* Says so if GIMP has not loaded our GEGL operations, or has those of another version. A package
 * carries a spare of them in the plug-in's folder, which one click puts in place. */
#include "ui/dialogs/effects-notice.h"

#include "bridge/start.h"
#include "core/system.h"
#include "ui/dialogs/effects.h"
#include "ui/widgets.h"

static void
install (GtkWidget *button, GtkLabel *label)
{
  g_autoptr (GError) error = NULL;
  const gboolean done =
      rsp_effects_install (rsp_system_own_folder (), g_get_user_data_dir (), &error);

  gtk_label_set_text (label,
                      done ? _ ("Restart GIMP to use Respline's layer effects.") : error->message);
  gtk_widget_set_sensitive (button, !done);
}

GtkWidget *
rsp_effects_notice_new (void)
{
  /* With GEGL_PATH, as in the AppImage of GIMP 3.0, GEGL does not look where we would put them. */
  if (g_strcmp0 (g_getenv (RSP_OPERATIONS_VARIABLE), PACKAGE_VERSION) == 0
      || g_getenv (RSP_HAD_GEGL_PATH))
    return NULL;

  const gboolean mendable = rsp_effects_have_spare (rsp_system_own_folder ());
  g_autofree char *text =
      g_strjoin (" ", _ ("Respline's layer effects are missing, or of another version."),
                 mendable ? NULL : _ ("Install Respline again, and restart GIMP."), NULL);
  GtkWidget *box = rsp_hbox_new (), *label = rsp_pack (box, gtk_label_new (text));

  gtk_container_set_border_width (GTK_CONTAINER (box), 6);
  if (mendable)
    {
      GtkWidget *button = gtk_button_new_with_label (_ ("Install Them"));

      gtk_box_pack_end (GTK_BOX (box), button, FALSE, FALSE, 0);
      g_signal_connect (button, "clicked", G_CALLBACK (install), label);
    }
  return box;
}
