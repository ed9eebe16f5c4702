/* The controls of a viewport. */
#include "ui/preview/zoom-bar.h"

typedef struct
{
  RspViewport *viewport;
  GtkWidget *label;
} Controls;

static void
show_zoom (gpointer data)
{
  const Controls *controls = data;
  g_autofree char *text = g_strdup_printf ("%.0f%%", 100 * controls->viewport->zoom);

  gtk_label_set_text (GTK_LABEL (controls->label), text);
}

static void
show_true_size (RspViewport *self)
{
  rsp_viewport_zoom (self, 1, rsp_viewport_middle (self));
}

void
rsp_zoom_bar_add (RspViewport *self, GtkWidget *box, GCallback next, gpointer data)
{
  Controls *controls = rsp_widget_state (box, sizeof (Controls));

  rsp_pack (box, rsp_button_new (_ ("_Fit"), _ ("Show the whole result"),
                                 G_CALLBACK (rsp_viewport_fit), self));
  rsp_pack (box, rsp_button_new (_ ("_1:1"), _ ("Show the result pixel for pixel"),
                                 G_CALLBACK (show_true_size), self));
  *controls = (Controls){ self, rsp_pack (box, rsp_label_new ("", NULL)) };
  gtk_label_set_width_chars (GTK_LABEL (controls->label), 5);
  gtk_widget_set_tooltip_text (
      controls->label,
      _ ("In the preview, drag or press the arrow keys to pan; turn the wheel or press + and - to zoom"));
  if (next)
    rsp_pack (box,
              rsp_button_new (_ ("Next detail"),
                              _ ("Go to the next place where kernels differ most"), next, data));
  rsp_listeners_add (&self->listeners, show_zoom, controls);
}
