/* Small building blocks of the dialogs. */
#include "ui/widgets.h"

enum
{
  COLUMN_TEXT,
  COLUMN_ALLOWED
};

GtkWidget *
rsp_pack (GtkWidget *box, GtkWidget *child)
{
  gtk_box_pack_start (GTK_BOX (box), child, FALSE, FALSE, 0);
  return child;
}

GtkWidget *
rsp_pack_wide (GtkWidget *box, GtkWidget *child)
{
  gtk_box_pack_start (GTK_BOX (box), child, TRUE, TRUE, 0);
  return child;
}

static void
free_state (gpointer state, GObject *gone G_GNUC_UNUSED)
{
  g_free (state);
}

gpointer
rsp_widget_state (GtkWidget *widget, gsize size)
{
  gpointer state = g_malloc0 (size);

  g_object_weak_ref (G_OBJECT (widget), free_state, state);
  return state;
}

void
rsp_widget_reveal (GtkWidget *widget, gboolean shown)
{
  gtk_widget_set_no_show_all (widget, !shown);
  if (shown)
    gtk_widget_show_all (widget);
  else
    gtk_widget_hide (widget);
}

RspForm
rsp_form_new (void)
{
  const RspForm form = { rsp_vbox_new (), gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL) };

  g_object_set_data_full (G_OBJECT (form.box), "labels", form.labels, g_object_unref);
  return form;
}

RspForm
rsp_form_part (const RspForm *form)
{
  return (RspForm){ rsp_pack (form->box, rsp_vbox_new ()), form->labels };
}

GtkWidget *
rsp_label_new (const char *text, GtkWidget *target)
{
  GtkWidget *label = gtk_label_new_with_mnemonic (text);

  rsp_label_align_left (label);
  gtk_label_set_mnemonic_widget (GTK_LABEL (label), target);
  return label;
}

GtkWidget *
rsp_note_new (void)
{
  GtkWidget *note = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                  "max-width-chars", 40, "width-request", 300, NULL);

  rsp_label_align_left (note);
  gimp_label_set_attributes (GTK_LABEL (note), PANGO_ATTR_STYLE, PANGO_STYLE_ITALIC, -1);
  rsp_widget_reveal (note, FALSE);
  return note;
}

GtkWidget *
rsp_form_row (const RspForm *form, const char *label, const char *tooltip, GtkWidget *control)
{
  GtkWidget *row = rsp_pack (form->box, rsp_hbox_new ()),
            *name = rsp_pack (row, rsp_label_new (label, control));

  if (form->labels)
    gtk_size_group_add_widget (form->labels, name);
  gtk_widget_set_tooltip_text (row, tooltip);
  return row;
}

GtkWidget *
rsp_form_add (const RspForm *form, const char *label, const char *tooltip, GtkWidget *control)
{
  GtkWidget *row = rsp_form_row (form, label, tooltip, control);

  rsp_pack_wide (row, control);
  return row;
}

GtkWidget *
rsp_form_add_slider (const RspForm *form, const char *label, const char *tooltip,
                     GtkAdjustment *adjustment, int digits)
{
  GtkWidget *spin = rsp_spin_new (adjustment, digits),
            *row = rsp_form_row (form, label, tooltip, spin);
  GtkWidget *slider = rsp_pack_wide (row, rsp_slider_new (adjustment));

  gtk_scale_set_draw_value (GTK_SCALE (slider), FALSE);
  gtk_range_set_round_digits (GTK_RANGE (slider), digits);
  gtk_widget_set_size_request (slider, 50, -1);
  rsp_pack (row, spin);
  return row;
}

GtkAdjustment *
rsp_adjustment_new (double value, double min, double max, double step)
{
  return GTK_ADJUSTMENT (
      gtk_adjustment_new (value, min, max, step, MIN (10 * step, MAX (step, (max - min) / 10)), 0));
}

GtkWidget *
rsp_spin_new (GtkAdjustment *adjustment, int digits)
{
  GtkWidget *spin = gimp_spin_button_new (adjustment, 0, digits);

  gtk_spin_button_set_numeric (GTK_SPIN_BUTTON (spin), TRUE);
  gtk_entry_set_width_chars (GTK_ENTRY (spin), 6);
  gtk_entry_set_activates_default (GTK_ENTRY (spin), TRUE);
  return spin;
}

GtkWidget *
rsp_button_new (const char *label, const char *tooltip, GCallback clicked, gpointer data)
{
  GtkWidget *button = label ? gtk_button_new_with_mnemonic (label) : gtk_button_new ();

  gtk_widget_set_tooltip_text (button, tooltip);
  g_signal_connect_swapped (button, "clicked", clicked, data);
  return button;
}

GtkWidget *
rsp_icon_button_new (const char *icon, const char *tooltip, GCallback clicked, gpointer data)
{
  GtkWidget *button = rsp_button_new (NULL, tooltip, clicked, data);

  gtk_button_set_relief (GTK_BUTTON (button), GTK_RELIEF_NONE);
  gtk_container_add (GTK_CONTAINER (button),
                     gtk_image_new_from_icon_name (icon, GTK_ICON_SIZE_MENU));
  atk_object_set_name (gtk_widget_get_accessible (button), tooltip);
  return button;
}

static GtkListStore *
store_of (GtkWidget *combo)
{
  return GTK_LIST_STORE (gtk_combo_box_get_model (GTK_COMBO_BOX (combo)));
}

GtkWidget *
rsp_combo_new (const RspChoice *choices)
{
  GtkListStore *store = gtk_list_store_new (2, G_TYPE_STRING, G_TYPE_BOOLEAN);
  GtkWidget *combo = gtk_combo_box_new_with_model (GTK_TREE_MODEL (store));
  GtkCellRenderer *cell = gtk_cell_renderer_text_new ();

  g_object_unref (store);
  gtk_cell_layout_pack_start (GTK_CELL_LAYOUT (combo), cell, TRUE);
  gtk_cell_layout_set_attributes (GTK_CELL_LAYOUT (combo), cell, "text", COLUMN_TEXT, "sensitive",
                                  COLUMN_ALLOWED, NULL);
  for (; choices && choices->name; choices++)
    rsp_combo_append (combo, _ (choices->label));
  rsp_combo_set (combo, 0);
  return combo;
}

void
rsp_combo_append (GtkWidget *combo, const char *text)
{
  gtk_list_store_insert_with_values (store_of (combo), NULL, G_MAXINT, COLUMN_TEXT, text,
                                     COLUMN_ALLOWED, TRUE, -1);
}

void
rsp_combo_clear (GtkWidget *combo)
{
  gtk_list_store_clear (store_of (combo));
}

void
rsp_combo_allow (GtkWidget *combo, int index, gboolean allowed)
{
  GtkTreeModel *model = GTK_TREE_MODEL (store_of (combo));
  gboolean before = allowed;
  GtkTreeIter row;

  if (gtk_tree_model_iter_nth_child (model, &row, NULL, index))
    gtk_tree_model_get (model, &row, COLUMN_ALLOWED, &before, -1);
  if (before != allowed)
    gtk_list_store_set (store_of (combo), &row, COLUMN_ALLOWED, allowed, -1);
}

typedef struct
{
  RspDrawFunc draw;
  gpointer data;
} Area;

RspCanvas
rsp_area_canvas (GtkWidget *area)
{
  GtkAllocation size;

  gtk_widget_get_allocation (area, &size);
  return (RspCanvas){ NULL, size.width, size.height, rsp_widget_ink (area) };
}

static gboolean
draw_area (GtkWidget *widget, RspDrawEvent *event, const Area *area)
{
  RspCanvas canvas = rsp_area_canvas (widget);

  canvas.cr = rsp_draw_begin (widget, event);
  cairo_save (canvas.cr);
  area->draw (&canvas, area->data);
  cairo_restore (canvas.cr);
  if (gtk_widget_has_focus (widget))
    {
      rsp_draw_set_colour (canvas.cr, canvas.ink, 0.8);
      cairo_set_line_width (canvas.cr, 1);
      cairo_set_dash (canvas.cr, (double[]){ 1 }, 1, 0.5);
      cairo_rectangle (canvas.cr, 0.5, 0.5, canvas.width - 1, canvas.height - 1);
      cairo_stroke (canvas.cr);
    }
  cairo_destroy (canvas.cr);
  return TRUE;
}

GtkWidget *
rsp_area_new (int width, int height, RspDrawFunc draw, gpointer data)
{
  GtkWidget *widget = gtk_drawing_area_new ();
  Area *area = rsp_widget_state (widget, sizeof (Area));

  *area = (Area){ draw, data };
  gtk_widget_set_size_request (widget, width, height);
  g_signal_connect (widget, RSP_DRAW_SIGNAL, G_CALLBACK (draw_area), area);
  return widget;
}

void
rsp_area_take_input (GtkWidget *area)
{
  gtk_widget_set_can_focus (area, TRUE);
  gtk_widget_add_events (area, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK
                                   | GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK | GDK_KEY_PRESS_MASK
                                   | GDK_LEAVE_NOTIFY_MASK);
  g_signal_connect (area, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);
}

RspPoint
rsp_arrow_of (guint key)
{
  return (RspPoint){ (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                     (key == GDK_KEY_Down) - (key == GDK_KEY_Up) };
}

void
rsp_stroke_outlined (cairo_t *cr, double opacity)
{
  cairo_set_source_rgba (cr, 0, 0, 0, 0.45 * opacity);
  cairo_set_line_width (cr, 3);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgba (cr, 1, 1, 1, opacity);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

/* The plate is drawn second and underneath, because only the text knows its width. */
void
rsp_draw_plate (cairo_t *cr, const char *text, RspPoint at, double align)
{
  cairo_push_group (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);

  const double width = rsp_draw_text (cr, text, 11, at, (RspPoint){ align, 0.5 });

  cairo_set_operator (cr, CAIRO_OPERATOR_DEST_OVER);
  cairo_set_source_rgba (cr, 0, 0, 0, 0.62);
  cairo_rectangle (cr, round (at.x - align * width) - 6, at.y - 10, width + 12, 20);
  cairo_fill (cr);
  cairo_pop_group_to_source (cr);
  cairo_paint (cr);
}

void
rsp_show_error (GtkWidget *widget, const GError *error)
{
  GtkWidget *box =
      gtk_message_dialog_new (GTK_WINDOW (gtk_widget_get_toplevel (widget)), GTK_DIALOG_MODAL,
                              GTK_MESSAGE_ERROR, GTK_BUTTONS_CLOSE, "%s", error->message);

  gtk_window_set_title (GTK_WINDOW (box), "Respline");
  gtk_dialog_run (GTK_DIALOG (box));
  gtk_widget_destroy (box);
}
