/* A GTK module that works every control of our dialog, and reports each that has moved for it.
 *
 * It starts when the file RESPLINE_PROBE appears, and replaces that with its report. */
#include <gtk/gtk.h>
#include <stdio.h>
#include <string.h>

typedef struct
{
  GtkWidget *dialog;
  GString *report;
  int count;
} Probe;

static void
settle (const Probe *self)
{
  for (int i = 0; i < 2; i++)
    {
      gtk_container_check_resize (GTK_CONTAINER (self->dialog));
      for (int event = 0; event < 20 && gtk_events_pending (); event++)
        gtk_main_iteration ();
    }
}

static GdkRectangle
place_of (const Probe *self, GtkWidget *widget)
{
  GdkRectangle place;

  gtk_widget_get_allocation (widget, &place);
  gtk_widget_translate_coordinates (widget, self->dialog, 0, 0, &place.x, &place.y);
  return place;
}

static void
scroll_to (const Probe *self, GtkWidget *widget)
{
  GtkWidget *scroller = gtk_widget_get_ancestor (widget, GTK_TYPE_SCROLLED_WINDOW);

  if (!scroller)
    return;

  GtkAdjustment *position = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller));
  const GdkRectangle place = place_of (self, widget);
  const double top = gtk_adjustment_get_value (position) + place.y - place_of (self, scroller).y;

  gtk_adjustment_clamp_page (position, top, top + place.height);
  settle (self);
}

static int
count_steps (GtkWidget *control)
{
  return GTK_IS_COMBO_BOX (control) ? gtk_tree_model_iter_n_children (
             gtk_combo_box_get_model (GTK_COMBO_BOX (control)), NULL)
         : GTK_IS_EXPANDER (control)                                      ? 3
         : GTK_IS_SPIN_BUTTON (control) || GTK_IS_TOGGLE_BUTTON (control) ? 2
                                                                          : 1;
}

static gboolean
opens_window (GtkTreeModel *model, int index)
{
  g_autofree char *text = NULL;
  GtkTreeIter row;

  if (gtk_tree_model_get_column_type (model, 0) == G_TYPE_STRING
      && gtk_tree_model_iter_nth_child (model, &row, NULL, index))
    gtk_tree_model_get (model, &row, 0, &text, -1);
  return text && strstr (text, "…");
}

/* After all its steps, a control is as it was; but an expander is open. */
static void
take_step (GtkWidget *control, int step, int first)
{
  if (GTK_IS_COMBO_BOX (control))
    {
      GtkTreeModel *model = gtk_combo_box_get_model (GTK_COMBO_BOX (control));
      const int index = (first + step + 1) % count_steps (control);
      gboolean allowed = TRUE;
      GtkTreeIter row;

      if (gtk_tree_model_get_n_columns (model) == 2
          && gtk_tree_model_get_column_type (model, 1) == G_TYPE_BOOLEAN
          && gtk_tree_model_iter_nth_child (model, &row, NULL, index))
        gtk_tree_model_get (model, &row, 1, &allowed, -1);
      if (allowed && !opens_window (model, index))
        gtk_combo_box_set_active (GTK_COMBO_BOX (control), index);
    }
  else if (GTK_IS_SPIN_BUTTON (control))
    gtk_spin_button_spin (GTK_SPIN_BUTTON (control),
                          step ? GTK_SPIN_STEP_BACKWARD : GTK_SPIN_STEP_FORWARD, 0);
  else if (GTK_IS_EXPANDER (control))
    gtk_expander_set_expanded (GTK_EXPANDER (control), step != 1);
  else
    gtk_button_clicked (GTK_BUTTON (control));
}

static void
find_label (GtkWidget *widget, gpointer text)
{
  if (!*(const char **) text && GTK_IS_LABEL (widget))
    *(const char **) text = gtk_label_get_text (GTK_LABEL (widget));
  else if (GTK_IS_CONTAINER (widget))
    gtk_container_forall (GTK_CONTAINER (widget), find_label, text);
}

static const char *
name_of (GtkWidget *control)
{
  const char *text = NULL;

  for (; control && !text; control = gtk_widget_get_parent (control))
    find_label (control, (gpointer) &text);
  return text ? text : "?";
}

/* A toggle's label may turn bold, and an expander grows downwards. */
static void
work (Probe *self, GtkWidget *control)
{
  const int first =
      GTK_IS_COMBO_BOX (control) ? gtk_combo_box_get_active (GTK_COMBO_BOX (control)) : 0;

  self->count++;
  for (int step = 0; step < count_steps (control) && gtk_widget_is_drawable (control); step++)
    {
      scroll_to (self, control);

      const GdkRectangle before = place_of (self, control);

      take_step (control, step, first);
      settle (self);

      const GdkRectangle after = place_of (self, control);

      if (gtk_widget_is_drawable (control)
          && (after.x != before.x || after.y != before.y
              || (after.width != before.width && !GTK_IS_TOGGLE_BUTTON (control))))
        g_string_append_printf (self->report, "%s '%s', step %d: by %d, %d, and %d wider\n",
                                G_OBJECT_TYPE_NAME (control), name_of (control), step,
                                after.x - before.x, after.y - before.y, after.width - before.width);
    }
}

/* Buttons that open another window are left out, as are those that end the dialog. */
static gboolean
is_control (GtkWidget *widget)
{
  const char *label = GTK_IS_BUTTON (widget) ? gtk_button_get_label (GTK_BUTTON (widget)) : NULL;

  return GTK_IS_COMBO_BOX (widget) || GTK_IS_SPIN_BUTTON (widget) || GTK_IS_EXPANDER (widget)
         || GTK_IS_TOGGLE_BUTTON (widget)
         || (label && !strstr (label, "…") && !GTK_IS_BUTTON_BOX (gtk_widget_get_parent (widget)));
}

static void
find_next (GtkWidget *widget, gpointer next)
{
  if (*(GtkWidget **) next || !gtk_widget_is_drawable (widget) || !gtk_widget_is_sensitive (widget)
      || GTK_IS_FILE_CHOOSER (widget))
    return;
  if (is_control (widget) && !g_object_get_data (G_OBJECT (widget), "probed"))
    *(GtkWidget **) next = widget;
  else if (GTK_IS_CONTAINER (widget) && !GTK_IS_COMBO_BOX (widget))
    gtk_container_foreach (GTK_CONTAINER (widget), find_next, next);
}

static gboolean
watch (gpointer path)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  Probe self = { 0 };

  for (const GList *window = windows; window; window = window->next)
    if (GTK_IS_DIALOG (window->data) && gtk_widget_get_visible (window->data))
      self.dialog = window->data;
  if (!self.dialog || !g_file_test (path, G_FILE_TEST_EXISTS))
    return G_SOURCE_CONTINUE;
  /* An expander would show its content only some steps later. */
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  self.report = g_string_new (NULL);
  for (;;)
    {
      GtkWidget *next = NULL;

      find_next (self.dialog, (gpointer) &next);
      if (!next)
        break;
      g_object_set_data (g_object_ref (G_OBJECT (next)), "probed", next);
      work (&self, next);
      g_object_unref (next);
    }
  g_string_append_printf (self.report, "%d controls\n", self.count);
  g_file_set_contents (path, self.report->str, -1, NULL);
  g_string_free (self.report, TRUE);
  return G_SOURCE_REMOVE;
}

void gtk_module_init (void);

void
gtk_module_init (void)
{
  if (g_strcmp0 (g_get_prgname (), "respline") == 0)
    g_timeout_add (100, watch, (gpointer) g_getenv ("RESPLINE_PROBE"));
}
