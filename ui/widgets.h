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

/* A box in which the child keeps its own height. */
GtkWidget *rsp_centred (GtkWidget *child);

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

/* Adds an expander that holds `content`, and gives it. */
GtkWidget *rsp_form_fold (const RspForm *form, const char *label, const RspForm *content);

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
GtkWidget *rsp_slider_number (GtkWidget *row);

/* A row of two numbers. Gives the first's control. */
GtkWidget *rsp_form_add_pair (const RspForm *form, const char *label, const char *tooltip,
                              GtkAdjustment *const pair[2], int digits, const char *unit);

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

/* Only a new text is set, since that would undo a press of the button. */
void rsp_button_relabel (GtkWidget *button, const char *label);

/* A drop-down list of texts, of which some may be greyed out. `choices` may be NULL. */
GtkWidget *rsp_combo_new (const RspChoice *choices);
void rsp_combo_append (GtkWidget *combo, const char *text);
/* Cuts long texts short, so that they do not widen the dialog. */
void rsp_combo_shorten (GtkWidget *combo);
void rsp_combo_rename (GtkWidget *combo, int index, const char *text);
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

/* A colour button's colour as 0xrrggbb. */
int rsp_colour_button_get_code (GtkWidget *button);

static inline RspColour
rsp_colour_of_code (int code)
{
  return (RspColour){ (code >> 16) / 255.0, (code >> 8 & 255) / 255.0, (code & 255) / 255.0 };
}

/* Shows an error in a message box over the widget's window. */
void rsp_show_error (GtkWidget *widget, const GError *error);

/* Asks a question with one way to say yes. */
gboolean rsp_ask (GtkWidget *widget, const char *title, const char *verb, GtkWidget *content);

/* Asks for a name. NULL after a cancel. */
char *rsp_ask_name (GtkWidget *widget, const char *title, const char *verb, const char *name);

/* Shows a note with this text, or hides it for NULL. */
void rsp_note_set (GtkWidget *note, const char *text);

/* Calls `toggled` with the data alone. */
GtkWidget *rsp_check_new (const char *label, const char *tooltip, gboolean active,
                          GCallback toggled, gpointer data);

static inline gboolean
rsp_is_checked (GtkWidget *toggle)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (toggle));
}

static inline void
rsp_set_checked (GtkWidget *toggle, gboolean active)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (toggle), active);
}

/* Calls `changed` with the data alone when an entry, a list, a check, a colour or an adjustment has. */
void rsp_control_watch (gpointer control, GCallback changed, gpointer data);

/* Puts a list into a frame that scrolls, and gives the frame. */
GtkWidget *rsp_list_frame_new (GtkWidget *list);

/* Appends a column that shows a text of the model. The widest one gives way where room is short. */
GtkTreeViewColumn *rsp_list_add_text (GtkWidget *list, const char *title, int index,
                                      gboolean widest);

/* The widget and all that it holds. */
void rsp_widget_redraw (GtkWidget *widget);

/* The paths that the user chooses; none after a cancel. */
GSList *rsp_choose_files (GtkWidget *widget, const char *title, GtkFileChooserAction action,
                          gboolean several);
