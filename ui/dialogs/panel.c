/* The scroll bar always has its room, and what has been scrolled to stays within reach. */
#include "ui/dialogs/panel.h"

static void
show_bar (GtkAdjustment *position, GtkWidget *bar)
{
  rsp_widget_blank (bar,
                    gtk_adjustment_get_upper (position) <= gtk_adjustment_get_page_size (position));
}

/* Without the strut, content that becomes shorter would scroll back. */
static void
extend_strut (GtkAdjustment *position, GtkWidget *strut)
{
  const double offset = gtk_adjustment_get_value (position);

  gtk_widget_set_size_request (
      strut, 0, offset > 0 ? (int) (offset + gtk_adjustment_get_page_size (position)) : 0);
}

GtkWidget *
rsp_panel_new (GtkWidget *content)
{
  GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW (rsp_scroller_new ());
  GtkAdjustment *position = gtk_scrolled_window_get_vadjustment (scroller);
  GtkWidget *row = rsp_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  rsp_pack_wide (row, content);
  rsp_scroller_add (GTK_WIDGET (scroller), row);
  gtk_scrolled_window_set_policy (scroller, GTK_POLICY_NEVER, GTK_POLICY_ALWAYS);
  gtk_viewport_set_shadow_type (GTK_VIEWPORT (gtk_bin_get_child (GTK_BIN (scroller))),
                                GTK_SHADOW_NONE);
  g_signal_connect_object (position, "changed", G_CALLBACK (show_bar),
                           gtk_scrolled_window_get_vscrollbar (scroller), 0);
  g_signal_connect_object (position, "value-changed", G_CALLBACK (extend_strut),
                           rsp_pack (row, rsp_vbox_new ()), 0);
  /* It follows the keyboard's focus. */
  gtk_container_set_focus_vadjustment (GTK_CONTAINER (content), position);
  return GTK_WIDGET (scroller);
}

/* An expander measures nothing of what it hides, so its content is measured apart. */
static void
measure_hidden (GtkWidget *widget, gpointer widest)
{
  const gboolean hidden = !gtk_widget_get_visible (widget);
  GtkWidget *parent = gtk_widget_get_parent (widget);

  if (hidden)
    rsp_widget_reveal (widget, TRUE);
  if (GTK_IS_BOX (widget) || GTK_IS_EXPANDER (widget))
    gtk_container_foreach (GTK_CONTAINER (widget), measure_hidden, widest);
  if (hidden || GTK_IS_EXPANDER (parent))
    *(int *) widest = MAX (*(int *) widest, rsp_widget_least_width (widget));
  if (hidden)
    rsp_widget_reveal (widget, FALSE);
}

void
rsp_panel_reserve_width (GtkWidget *content)
{
  int widest = 0;

  gtk_container_foreach (GTK_CONTAINER (content), measure_hidden, &widest);
  widest += 2 * (int) gtk_container_get_border_width (GTK_CONTAINER (content));
  gtk_widget_set_size_request (content, MAX (widest, rsp_widget_least_width (content)), -1);
}
