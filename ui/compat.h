/* All that differs between GTK 2 with libgimpwidgets 2.10, and GTK 3 with libgimpwidgets 3. */
#pragma once

#include "draw/plot.h"

#include <gdk/gdkkeysyms.h>
#include <gegl.h>
#include <gtk/gtk.h>
#include <libgimpbase/gimpbase.h>
#include <libgimpcolor/gimpcolor.h>
#include <libgimpconfig/gimpconfig.h>
#include <libgimpwidgets/gimpwidgets.h>

#if GTK_CHECK_VERSION(3, 0, 0)

#define RSP_UNIT_PIXEL gimp_unit_pixel ()
#define RSP_UNIT_PERCENT gimp_unit_percent ()
#define RSP_DRAW_SIGNAL "draw"
typedef cairo_t RspDrawEvent;
typedef GimpUnit *RspUnit;

/* Units of length are numbered from 1. FALSE beyond the last. */
static inline gboolean
rsp_unit_of_number (int number, RspUnit *unit)
{
  return (*unit = gimp_unit_get_by_id (number)) != NULL;
}

static inline cairo_t *
rsp_draw_begin (GtkWidget *widget G_GNUC_UNUSED, RspDrawEvent *event)
{
  return cairo_reference (event);
}

static inline GtkWidget *
rsp_box_new (GtkOrientation orientation, int spacing)
{
  return gtk_box_new (orientation, spacing);
}

static inline GtkWidget *
rsp_slider_new (GtkAdjustment *adjustment)
{
  return gtk_scale_new (GTK_ORIENTATION_HORIZONTAL, adjustment);
}

static inline GtkWidget *
rsp_separator_new (void)
{
  return gtk_separator_new (GTK_ORIENTATION_HORIZONTAL);
}

static inline void
rsp_cursor_unref (GdkCursor *cursor)
{
  g_object_unref (cursor);
}

static inline void
rsp_label_align_left (GtkWidget *label)
{
  gtk_label_set_xalign (GTK_LABEL (label), 0);
}

static inline int
rsp_widget_density (GtkWidget *widget)
{
  return gtk_widget_get_scale_factor (widget);
}

static inline int
rsp_widget_least_width (GtkWidget *widget)
{
  int width;

  gtk_widget_get_preferred_width (widget, &width, NULL);
  return width;
}

/* The widget keeps its room. */
static inline void
rsp_widget_blank (GtkWidget *widget, gboolean blank)
{
  gtk_widget_set_opacity (widget, !blank);
}

/* Makes a window that is about to be shown small enough for its monitor. Where GTK 3 draws the title
 * bar and the shadow, as on Windows, they add to the default size, and no window manager corrects that. */
static inline void
rsp_window_fit_monitor (GtkWidget *window)
{
  GdkRectangle room;
  int width, height;

  gtk_widget_realize (window);

  GdkMonitor *monitor = gdk_display_get_monitor_at_window (gtk_widget_get_display (window),
                                                           gtk_widget_get_window (window));

  if (!monitor)
    return;
  gdk_monitor_get_workarea (monitor, &room);
  gtk_window_get_size (GTK_WINDOW (window), &width, &height);

  const int too_wide = MAX (gtk_widget_get_allocated_width (window) - room.width, 0),
            too_high = MAX (gtk_widget_get_allocated_height (window) - room.height, 0);

  if (too_wide || too_high)
    gtk_window_resize (GTK_WINDOW (window), width - too_wide, height - too_high);
}

/* A scroll bar that hides itself would not tell that there is more, and would cover a column. */
static inline GtkWidget *
rsp_scroller_new (void)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "overlay-scrolling", FALSE, NULL);
}

static inline void
rsp_scroller_add (GtkWidget *scroller, GtkWidget *child)
{
  gtk_container_add (GTK_CONTAINER (scroller), child);
}

/* GIMP 3's theme makes a checked label bold, and so wider, which would move its row. */
static inline void
rsp_check_keep_weight (GtkWidget *check)
{
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  if (gtk_css_provider_load_from_data (style, "* { font-weight: normal; }", -1, NULL))
    gtk_style_context_add_provider (
        gtk_widget_get_style_context (gtk_bin_get_child (GTK_BIN (check))),
        GTK_STYLE_PROVIDER (style), GTK_STYLE_PROVIDER_PRIORITY_USER);
}

static inline RspColour
rsp_widget_ink (GtkWidget *widget)
{
  GtkStyleContext *context = gtk_widget_get_style_context (widget);
  GdkRGBA ink;

  gtk_style_context_get_color (context, gtk_style_context_get_state (context), &ink);
  return (RspColour){ ink.red, ink.green, ink.blue };
}

static inline RspColour
rsp_colour_button_get (GtkWidget *button)
{
  GdkRGBA colour;

  gtk_color_chooser_get_rgba (GTK_COLOR_CHOOSER (button), &colour);
  return (RspColour){ colour.red, colour.green, colour.blue };
}

static inline void
rsp_colour_button_set (GtkWidget *button, RspColour colour)
{
  gtk_color_chooser_set_rgba (GTK_COLOR_CHOOSER (button),
                              &(GdkRGBA){ colour.red, colour.green, colour.blue, 1 });
}

#else

#define RSP_UNIT_PIXEL GIMP_UNIT_PIXEL
#define RSP_UNIT_PERCENT GIMP_UNIT_PERCENT

#define RSP_DRAW_SIGNAL "expose-event"
typedef GdkEventExpose RspDrawEvent;
typedef GimpUnit RspUnit;

static inline void
rsp_check_keep_weight (GtkWidget *check G_GNUC_UNUSED)
{
}

static inline gboolean
rsp_unit_of_number (int number, RspUnit *unit)
{
  *unit = number;
  return number < gimp_unit_get_number_of_units ();
}

static inline cairo_t *
rsp_draw_begin (GtkWidget *widget, RspDrawEvent *event G_GNUC_UNUSED)
{
  return gdk_cairo_create (gtk_widget_get_window (widget));
}

static inline GtkWidget *
rsp_box_new (GtkOrientation orientation, int spacing)
{
  return orientation == GTK_ORIENTATION_HORIZONTAL ? gtk_hbox_new (FALSE, spacing)
                                                   : gtk_vbox_new (FALSE, spacing);
}

static inline GtkWidget *
rsp_slider_new (GtkAdjustment *adjustment)
{
  return gtk_hscale_new (adjustment);
}

static inline GtkWidget *
rsp_separator_new (void)
{
  return gtk_hseparator_new ();
}

static inline void
rsp_cursor_unref (GdkCursor *cursor)
{
  gdk_cursor_unref (cursor);
}

static inline void
rsp_label_align_left (GtkWidget *label)
{
  gtk_misc_set_alignment (GTK_MISC (label), 0, 0.5F);
}

static inline int
rsp_widget_density (GtkWidget *widget G_GNUC_UNUSED)
{
  return 1;
}

static inline int
rsp_widget_least_width (GtkWidget *widget)
{
  GtkRequisition size;

  gtk_widget_size_request (widget, &size);
  return size.width;
}

static inline void
rsp_widget_blank (GtkWidget *widget, gboolean blank)
{
  gtk_widget_set_child_visible (widget, !blank);
}

static inline void
rsp_window_fit_monitor (GtkWidget *window G_GNUC_UNUSED)
{
}

static inline GtkWidget *
rsp_scroller_new (void)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "vscrollbar-policy", GTK_POLICY_AUTOMATIC, NULL);
}

static inline void
rsp_scroller_add (GtkWidget *scroller, GtkWidget *child)
{
  gtk_scrolled_window_add_with_viewport (GTK_SCROLLED_WINDOW (scroller), child);
  gtk_container_set_resize_mode (GTK_CONTAINER (gtk_widget_get_parent (child)), GTK_RESIZE_PARENT);
}

static inline RspColour
rsp_colour_of_gdk (GdkColor colour)
{
  return (RspColour){ colour.red / 65535.0, colour.green / 65535.0, colour.blue / 65535.0 };
}

static inline RspColour
rsp_widget_ink (GtkWidget *widget)
{
  return rsp_colour_of_gdk (gtk_widget_get_style (widget)->fg[GTK_STATE_NORMAL]);
}

static inline RspColour
rsp_colour_button_get (GtkWidget *button)
{
  GdkColor colour;

  gtk_color_button_get_color (GTK_COLOR_BUTTON (button), &colour);
  return rsp_colour_of_gdk (colour);
}

static inline void
rsp_colour_button_set (GtkWidget *button, RspColour colour)
{
  gtk_color_button_set_color (GTK_COLOR_BUTTON (button),
                              &(GdkColor){ 0, (guint16) (colour.red * 65535),
                                           (guint16) (colour.green * 65535),
                                           (guint16) (colour.blue * 65535) });
}

#endif
