/* The figures and switches of a preview's inspector. */
#include "ui/preview/inspector-bar.h"

/* Each view after the first amplifies so many times more. */
#define GAIN_STEP 4
#define VIEWS 4

struct RspInspectorBar
{
  RspInspector *inspector;
  GtkWidget *area, *lines, *view, *loupe;
  gboolean has_message;
};

static char *
line_on_sides (const RspInspector *inspector)
{
  const RspDeviation sides = inspector->of_sides;

  if (!inspector->has_sides)
    return g_strdup ("");
  if (sides.most == 0)
    return g_strdup (_ ("The two sides are the same here."));
  if (!rsp_deviation_is_visible (sides))
    return g_strdup (_ ("The sides differ by 3 levels or less: too little to see."));
  return g_strdup_printf (_ ("The sides differ by %.1f levels on average, %d at most."), sides.mean,
                          sides.most);
}

static char *
line_on_change (const RspInspector *inspector)
{
  const RspDeviation change = inspector->of_change;

  if (!inspector->has_change)
    return g_strdup ("");
  if (!rsp_deviation_is_visible (change))
    return g_strdup (_ ("Your last change cannot be seen on this part of the picture."));
  return g_strdup_printf (_ ("Your last change: %.1f levels on average, %d at most."), change.mean,
                          change.most);
}

static void
set_lines (const RspInspectorBar *self, const char *text, gboolean bold)
{
  g_autofree char *markup =
      g_markup_printf_escaped (bold ? "<small><b>%s</b></small>" : "<small>%s</small>", text);

  gtk_label_set_markup (GTK_LABEL (self->lines), markup);
  gtk_widget_set_tooltip_text (self->lines, text);
}

static void
show (gpointer data)
{
  const RspInspectorBar *self = data;
  g_autofree char *sides = line_on_sides (self->inspector);
  g_autofree char *change = line_on_change (self->inspector);
  g_autofree char *text = g_strconcat (sides, "\n", change, NULL);

  if (!self->has_message)
    set_lines (self, text, FALSE);
}

/* The label does not wrap, so that it never changes its height. A message is broken near its middle. */
void
rsp_inspector_bar_say (RspInspectorBar *self, const char *message)
{
  g_autofree char *text = g_strconcat (message ? message : "", " ", NULL);

  self->has_message = message != NULL;
  *strchr (text + strlen (text) / 2, ' ') = '\n';
  set_lines (self, text, TRUE);
  show (self);
}

static int
gain_of (int view)
{
  return view > 0 ? (int) pow (GAIN_STEP, view) : 0;
}

static void
switched (const RspInspectorBar *self)
{
  rsp_inspector_set_gain (self->inspector, gain_of (rsp_combo_get (self->view)));
  self->inspector->has_loupe = rsp_is_checked (self->loupe);
  gtk_widget_queue_draw (self->area);
}

RspInspectorBar *
rsp_inspector_bar_add (RspPreview *preview, GtkWidget *box)
{
  RspInspectorBar *self = rsp_widget_state (box, sizeof (RspInspectorBar));
  GtkWidget *row = rsp_pack (box, rsp_hbox_new ());

  *self = (RspInspectorBar){
    rsp_preview_inspect (preview), rsp_preview_area (preview),
    rsp_pack_wide (row, rsp_label_new ("", NULL)), rsp_combo_new (NULL),
    .loupe = rsp_check_new (
        _ ("Loupe"),
        _ ("Magnifies the edge under the pointer on both sides, and plots its values. Click, and it stays there while you tune"),
        FALSE, G_CALLBACK (switched), self)
  };
  gtk_label_set_ellipsize (GTK_LABEL (self->lines), PANGO_ELLIPSIZE_END);
  rsp_combo_append (self->view, _ ("Both sides"));
  for (int view = 1; view < VIEWS; view++)
    {
      g_autofree char *label = g_strdup_printf (_ ("Difference × %d"), gain_of (view));

      rsp_combo_append (self->view, label);
    }
  rsp_combo_set (self->view, 0);
  gtk_widget_set_tooltip_text (self->view,
                               _ ("The difference is grey where both sides are the same"));
  rsp_control_watch (self->view, G_CALLBACK (switched), self);
  rsp_pack (row, rsp_centred (self->loupe));
  rsp_pack (row, rsp_centred (self->view));
  rsp_listeners_add (&self->inspector->listeners, show, self);
  show (self);
  return self;
}
