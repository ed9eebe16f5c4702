/* The frame of every dialog. */
#include "ui/dialogs/window.h"

#include "ui/dialogs/effects-notice.h"
#include "ui/dialogs/help.h"
#include "ui/dialogs/panel.h"

#define BORDER 10

static void
show_help (const gchar *manual, gpointer data G_GNUC_UNUSED)
{
  rsp_show_manual (manual);
}

/* GIMP 3.2 does not pass F1 on to the function above. */
static gboolean
key_pressed (const char *manual, const GdkEventKey *event)
{
  if (event->keyval == GDK_KEY_F1)
    rsp_show_manual (manual);
  return event->keyval == GDK_KEY_F1;
}

RspWindow
rsp_window_new (const RspSubject *subject, const char *title, int width, int height)
{
  /* GIMP hands the help identifier back, so that can be the manual's path. */
  GtkWidget *dialog =
      gimp_dialog_new (title, "respline", NULL, 0, show_help, subject->manual, NULL);
  GtkWidget *content = gtk_dialog_get_content_area (GTK_DIALOG (dialog));
  GtkWidget *columns = rsp_pack_wide (content, rsp_hbox_new ());
  GtkWidget *notice = rsp_effects_notice_new ();
  const RspWindow window = { dialog, rsp_pack_wide (columns, rsp_vbox_new ()), rsp_form_new () };
  GtkWidget *help = gtk_dialog_get_widget_for_response (GTK_DIALOG (dialog), GTK_RESPONSE_HELP);

  if (notice)
    gtk_box_reorder_child (GTK_BOX (content), rsp_pack (content, notice), 0);
  /* GIMP 3.0 leaves its own button in English. */
  if (help)
    gtk_button_set_label (GTK_BUTTON (help), _ ("_Help"));
  g_signal_connect_swapped (dialog, "key-press-event", G_CALLBACK (key_pressed),
                            (gpointer) subject->manual);
  gtk_container_set_border_width (GTK_CONTAINER (columns), BORDER);
  gtk_container_set_border_width (GTK_CONTAINER (window.panel.box), 4);
  rsp_pack (columns, rsp_panel_new (window.panel.box));
  gtk_window_set_default_size (GTK_WINDOW (dialog), width, height);
  gtk_window_set_position (GTK_WINDOW (dialog), GTK_WIN_POS_CENTER);
  return window;
}

void
rsp_window_add_buttons (const RspWindow *window, const char *verb)
{
  gtk_dialog_add_buttons (GTK_DIALOG (window->dialog), _ ("_Reset"), RSP_RESPONSE_RESET,
                          _ ("_Cancel"), GTK_RESPONSE_CANCEL, verb, GTK_RESPONSE_OK, NULL);
  gtk_dialog_set_default_response (GTK_DIALOG (window->dialog), GTK_RESPONSE_OK);
}

void
rsp_window_show (const RspWindow *window)
{
  if (gtk_widget_get_visible (window->dialog))
    return;
  gtk_widget_show_all (gtk_bin_get_child (GTK_BIN (window->dialog)));
  rsp_panel_reserve_width (window->panel.box);
  rsp_window_fit_monitor (window->dialog);
  gtk_widget_show (window->dialog);
}

int
rsp_window_run (const RspWindow *window)
{
  int response;

  rsp_window_show (window);
  do
    response = gimp_dialog_run (GIMP_DIALOG (window->dialog));
  while (response == GTK_RESPONSE_HELP);

  /* A number that is still being typed counts. */
  GtkWidget *focus =
      response == GTK_RESPONSE_NONE ? NULL : gtk_window_get_focus (GTK_WINDOW (window->dialog));

  if (GTK_IS_SPIN_BUTTON (focus) && response != RSP_RESPONSE_RESET)
    gtk_spin_button_update (GTK_SPIN_BUTTON (focus));
  return response;
}

void
rsp_window_close (const RspWindow *window)
{
  /* A control that loses the focus may report a change, for which the others must still be there. */
  gtk_window_set_focus (GTK_WINDOW (window->dialog), NULL);
  gtk_widget_destroy (window->dialog);
  gdk_display_flush (gdk_display_get_default ());
}
