/* Small building blocks of the dialogs. */
#pragma once

#include "ui/compat.h"

#define RSP_SPACING 6

static inline GtkWidget *
rsp_hbox_new (void)
{
  return rsp_box_new (GTK_ORIENTATION_HORIZONTAL, RSP_SPACING);
}

static inline GtkWidget *
rsp_vbox_new (void)
{
  return rsp_box_new (GTK_ORIENTATION_VERTICAL, 4);
}

/* Both give the child back. */
GtkWidget *rsp_pack (GtkWidget *box, GtkWidget *child);
GtkWidget *rsp_pack_wide (GtkWidget *box, GtkWidget *child);

/* Zeroed memory that lives as long as the widget. */
gpointer rsp_widget_state (GtkWidget *widget, gsize size);

/* Shows or hides a widget, whatever its dialog does. */
void rsp_widget_reveal (GtkWidget *widget, gboolean shown);

/* A column of rows whose labels line up. */
typedef struct
{
  GtkWidget *box;
  GtkSizeGroup *labels;
} RspForm;

RspForm rsp_form_new (void);
/* A part of a form, packed into it. */
RspForm rsp_form_part (const RspForm *form);

/* Adds a row and gives its box. `control` gets the label's mnemonic, but is left for the caller to
 * pack. */
GtkWidget *rsp_form_row (const RspForm *form, const char *label, const char *tooltip,
                         GtkWidget *control);

/* A row that holds just this control. */
GtkWidget *rsp_form_add (const RspForm *form, const char *label, const char *tooltip,
                         GtkWidget *control);

/* A row with a slider and a number. */
GtkWidget *rsp_form_add_slider (const RspForm *form, const char *label, const char *tooltip,
                                GtkAdjustment *adjustment, int digits);

GtkAdjustment *rsp_adjustment_new (double value, double min, double max, double step);
GtkWidget *rsp_spin_new (GtkAdjustment *adjustment, int digits);
GtkWidget *rsp_label_new (const char *text, GtkWidget *target);

/* A wrapping label for a problem, hidden until it is revealed. */
GtkWidget *rsp_note_new (void);

/* Calls `clicked` with the data alone. */
GtkWidget *rsp_button_new (const char *label, const char *tooltip, GCallback clicked,
                           gpointer data);
GtkWidget *rsp_icon_button_new (const char *icon, const char *tooltip, GCallback clicked,
                                gpointer data);

/* A drop-down list of texts, of which some may be greyed out. `choices` may be NULL. */
GtkWidget *rsp_combo_new (const RspChoice *choices);
void rsp_combo_append (GtkWidget *combo, const char *text);
void rsp_combo_clear (GtkWidget *combo);
void rsp_combo_allow (GtkWidget *combo, int index, gboolean allowed);

static inline int
rsp_combo_get (GtkWidget *combo)
{
  return gtk_combo_box_get_active (GTK_COMBO_BOX (combo));
}

static inline void
rsp_combo_set (GtkWidget *combo, int index)
{
  gtk_combo_box_set_active (GTK_COMBO_BOX (combo), index);
}

/* An area that is drawn with Cairo. */
typedef void (*RspDrawFunc) (const RspCanvas *canvas, gpointer data);

GtkWidget *rsp_area_new (int width, int height, RspDrawFunc draw, gpointer data);

/* Lets an area take the pointer and the keyboard. */
void rsp_area_take_input (GtkWidget *area);

/* The area's size and ink, without a context to draw on. */
RspCanvas rsp_area_canvas (GtkWidget *area);

/* The direction of an arrow key; (0, 0) for any other key. */
RspPoint rsp_arrow_of (guint key);

/* Strokes the path in white on a dark edge, which shows on any picture. */
void rsp_stroke_outlined (cairo_t *cr, double opacity);

/* White text on a dark plate. `align` is where the point lies across it, from 0 to 1. */
void rsp_draw_plate (cairo_t *cr, const char *text, RspPoint at, double align);

/* Shows an error in a message box over the widget's window. */
void rsp_show_error (GtkWidget *widget, const GError *error);
