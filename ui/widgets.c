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

GtkWidget *
rsp_centred (GtkWidget *child)
{
  GtkWidget *box = rsp_vbox_new ();

  gtk_box_pack_start (GTK_BOX (box), child, TRUE, FALSE, 0);
  return box;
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

/* GTK 3 would let what is folded away keep its mnemonics. */
static void
follow_fold (GtkExpander *expander, GParamSpec *property G_GNUC_UNUSED, GtkWidget *content)
{
  rsp_widget_reveal (content, gtk_expander_get_expanded (expander));
}

/* After its mnemonic, Tab leads into what an expander has opened. */
GtkWidget *
rsp_form_fold (const RspForm *form, const char *label, const RspForm *content)
{
  GtkWidget *expander = rsp_pack (form->box, gtk_expander_new_with_mnemonic (label));

  gtk_container_add (GTK_CONTAINER (expander), content->box);
  g_signal_connect (expander, "activate", G_CALLBACK (gtk_widget_grab_focus), NULL);
  g_signal_connect (expander, "notify::expanded", G_CALLBACK (follow_fold), content->box);
  rsp_widget_reveal (content->box, FALSE);
  return expander;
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
  gtk_entry_set_width_chars (GTK_ENTRY (spin), 5);
  rsp_pack (row, rsp_centred (spin));
  g_object_set_data (G_OBJECT (row), "number", spin);
  return row;
}

GtkWidget *
rsp_slider_number (GtkWidget *row)
{
  return g_object_get_data (G_OBJECT (row), "number");
}

GtkWidget *
rsp_form_add_pair (const RspForm *form, const char *label, const char *tooltip,
                   GtkAdjustment *const pair[2], int digits, const char *unit)
{
  GtkWidget *first = rsp_spin_new (pair[0], digits),
            *row = rsp_form_add (form, label, tooltip, first);

  rsp_pack_wide (row, rsp_spin_new (pair[1], digits));
  gtk_label_set_width_chars (GTK_LABEL (rsp_pack (row, rsp_label_new (unit, NULL))), 2);
  return first;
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

void
rsp_button_relabel (GtkWidget *button, const char *label)
{
  if (g_strcmp0 (gtk_button_get_label (GTK_BUTTON (button)), label) != 0)
    gtk_button_set_label (GTK_BUTTON (button), label);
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
rsp_combo_shorten (GtkWidget *combo)
{
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (combo));

  g_object_set (cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
}

void
rsp_combo_rename (GtkWidget *combo, int index, const char *text)
{
  GtkTreeIter row;

  if (gtk_tree_model_iter_nth_child (GTK_TREE_MODEL (store_of (combo)), &row, NULL, index))
    gtk_list_store_set (store_of (combo), &row, COLUMN_TEXT, text, -1);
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

int
rsp_colour_button_get_code (GtkWidget *button)
{
  const RspColour colour = rsp_colour_button_get (button);

  return (int) round (colour.red * 255) << 16 | (int) round (colour.green * 255) << 8
         | (int) round (colour.blue * 255);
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

gboolean
rsp_ask (GtkWidget *widget, const char *title, const char *verb, GtkWidget *content)
{
  GtkWidget *dialog = gtk_dialog_new_with_buttons (
      title, GTK_WINDOW (gtk_widget_get_toplevel (widget)), GTK_DIALOG_MODAL, _ ("_Cancel"),
      GTK_RESPONSE_CANCEL, verb, GTK_RESPONSE_OK, NULL);
  GtkWidget *box = rsp_pack (gtk_dialog_get_content_area (GTK_DIALOG (dialog)), rsp_hbox_new ());

  gtk_container_set_border_width (GTK_CONTAINER (box), 2 * RSP_SPACING);
  rsp_pack_wide (box, content);
  gtk_dialog_set_default_response (GTK_DIALOG (dialog), GTK_RESPONSE_OK);
  gtk_widget_show_all (dialog);

  const gboolean agreed = gtk_dialog_run (GTK_DIALOG (dialog)) == GTK_RESPONSE_OK;

  gtk_widget_destroy (dialog);
  return agreed;
}

char *
rsp_ask_name (GtkWidget *widget, const char *title, const char *verb, const char *name)
{
  const RspForm form = rsp_form_new ();
  g_autoptr (GObject) text = G_OBJECT (gtk_entry_buffer_new (name, -1));

  rsp_form_add (&form, _ ("_Name"), NULL,
                g_object_new (GTK_TYPE_ENTRY, "buffer", text, "width-chars", 26,
                              "activates-default", TRUE, NULL));
  return rsp_ask (widget, title, verb, form.box)
             ? g_strstrip (g_strdup (gtk_entry_buffer_get_text (GTK_ENTRY_BUFFER (text))))
             : NULL;
}

void
rsp_note_set (GtkWidget *note, const char *text)
{
  gtk_label_set_text (GTK_LABEL (note), text ? text : "");
  rsp_widget_reveal (note, text != NULL);
}

GtkWidget *
rsp_check_new (const char *label, const char *tooltip, gboolean active, GCallback toggled,
               gpointer data)
{
  GtkWidget *check = gtk_check_button_new_with_mnemonic (label);

  gtk_widget_set_tooltip_text (check, tooltip);
  rsp_check_keep_weight (check);
  rsp_set_checked (check, active);
  if (toggled)
    g_signal_connect_swapped (check, "toggled", toggled, data);
  return check;
}

void
rsp_control_watch (gpointer control, GCallback changed, gpointer data)
{
  g_signal_connect_swapped (control,
                            GTK_IS_ADJUSTMENT (control)      ? "value-changed"
                            : GTK_IS_COLOR_BUTTON (control)  ? "color-set"
                            : GTK_IS_TOGGLE_BUTTON (control) ? "toggled"
                                                             : "changed",
                            changed, data);
}

GtkWidget *
rsp_list_frame_new (GtkWidget *list)
{
  GtkWidget *frame = rsp_scroller_new ();

  gtk_tree_view_set_enable_search (GTK_TREE_VIEW (list), FALSE);
  gtk_scrolled_window_set_shadow_type (GTK_SCROLLED_WINDOW (frame), GTK_SHADOW_IN);
  gtk_container_add (GTK_CONTAINER (frame), list);
  return frame;
}

GtkTreeViewColumn *
rsp_list_add_text (GtkWidget *list, const char *title, int index, gboolean widest)
{
  GtkCellRenderer *cell = gtk_cell_renderer_text_new ();
  GtkTreeViewColumn *column =
      gtk_tree_view_column_new_with_attributes (title, cell, "text", index, NULL);

  g_object_set (cell, "ypad", 1, NULL);
  if (widest)
    g_object_set (cell, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", 10, NULL);
  gtk_tree_view_column_set_expand (column, widest);
  gtk_tree_view_append_column (GTK_TREE_VIEW (list), column);
  return column;
}

static void
redraw_child (GtkWidget *child, gpointer unused G_GNUC_UNUSED)
{
  rsp_widget_redraw (child);
}

void
rsp_widget_redraw (GtkWidget *widget)
{
  if (GTK_IS_CONTAINER (widget))
    gtk_container_foreach (GTK_CONTAINER (widget), redraw_child, NULL);
  else
    gtk_widget_queue_draw (widget);
}

GSList *
rsp_choose_files (GtkWidget *widget, const char *title, GtkFileChooserAction action,
                  gboolean several)
{
  static char *folder; /* of the last choice */
  GtkWidget *chooser = gtk_file_chooser_dialog_new (
      title, GTK_WINDOW (gtk_widget_get_toplevel (widget)), action, _ ("_Cancel"),
      GTK_RESPONSE_CANCEL, _ ("_Open"), GTK_RESPONSE_OK, NULL);

  gtk_dialog_set_default_response (GTK_DIALOG (chooser), GTK_RESPONSE_OK);
  gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (chooser),
                                       folder ? folder : g_get_home_dir ());
  gtk_file_chooser_set_select_multiple (GTK_FILE_CHOOSER (chooser), several);

  GSList *paths = gtk_dialog_run (GTK_DIALOG (chooser)) == GTK_RESPONSE_OK
                      ? gtk_file_chooser_get_filenames (GTK_FILE_CHOOSER (chooser))
                      : NULL;

  gtk_widget_destroy (chooser);
  if (paths)
    {
      g_free (folder);
      folder = g_path_get_dirname (paths->data);
    }
  return paths;
}
