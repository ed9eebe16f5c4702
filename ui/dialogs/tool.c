/* The dialog that the tools share. */
#include "ui/dialogs/tool.h"

#include "ui/compare/compare.h"

#define WIDTH 1060
#define HEIGHT 704
#define PROXY_SIDE 1024

/* The entries of the list of rivals; GIMP's samplers come first. */
enum
{
  AGAINST_CUBIC,
  AGAINST_NOHALO,
  AGAINST_LOHALO,
  AGAINST_PINNED,
  AGAINST_NOTHING
};

static gboolean
same_geometry (const RspScene *a, const RspScene *b)
{
  gboolean same = rsp_rect_equal (a->result, b->result);

  for (int i = 0; i < 9; i++)
    same &= a->matrix.m[i] == b->matrix.m[i];
  return same;
}

static RspContender
rival_of (const RspTool *tool)
{
  const int against = rsp_combo_get (tool->against);

  return (RspContender){ against == AGAINST_PINNED ? RSP_OURS : against, tool->pinned };
}

/* GIMP's samplers are slow, so the rival is rendered anew only if it has to be. */
static void
show_rival (RspTool *tool, gboolean changed)
{
  const int against = rsp_combo_get (tool->against);
  RspScene rival = tool->scene;

  rival.contender = rival_of (tool);
  rival.contender.options.outside = tool->tuner.options.outside;
  if (!changed && same_geometry (&rival, &tool->rival)
      && rival.contender.options.outside == tool->rival.contender.options.outside)
    return;
  tool->rival = rival;

  g_autofree char *caption =
      against == AGAINST_NOTHING ? NULL : rsp_contender_label (&rival.contender);

  rsp_side_show (tool->preview->sides[1], caption && rival.picture.image ? &rival : NULL, caption);
}

void
rsp_tool_update (RspTool *tool)
{
  RspScene scene = { tool->subject->picture,
                     tool->proxy,
                     { RSP_OURS, tool->tuner.options },
                     .backdrop = tool->subject->backdrop };
  g_autofree char *kernel = rsp_contender_label (&scene.contender);
  g_autofree char *caption = g_strconcat ("Respline ", kernel, NULL);
  g_autoptr (GError) error = NULL;
  RspRect extent = { 0 };

  if (!tool->problem)
    return;

  const gboolean valid = tool->class->describe (tool, &scene, &extent, &error);

  gtk_dialog_set_response_sensitive (GTK_DIALOG (tool->window.dialog), GTK_RESPONSE_OK, valid);
  gtk_label_set_text (GTK_LABEL (tool->problem), valid ? "" : error->message);
  rsp_widget_reveal (tool->problem, !valid);
  if (!valid)
    return;

  tool->scene = scene;
  rsp_side_show (tool->preview->sides[0], &scene, caption);
  show_rival (tool, FALSE);
  rsp_viewport_set_extent (&tool->viewport, rsp_rect_is_empty (extent) ? scene.result : extent);
}

static void
against_changed (RspTool *tool)
{
  RspTuner *tuner = &tool->tuner;

  tool->pinned = tuner->options;

  const RspContender rival = rival_of (tool);

  rsp_tuner_set_rival (tuner, rsp_combo_get (tool->against) == AGAINST_NOTHING ? NULL : &rival);
  rsp_tuner_changed (tuner);
  show_rival (tool, TRUE);
}

static void
compare (RspTool *tool)
{
  RspOptions options = tool->tuner.options;

  if (!rsp_compare_from (tool->subject, tool->window.dialog, &tool->scene, &options))
    return;
  rsp_options_take_kernel (&tool->tuner.options, &options);
  rsp_tuner_changed (&tool->tuner);
}

static void
build_preview (RspTool *tool)
{
  tool->preview = rsp_preview_new (&tool->viewport, 380, 300);
  rsp_pack_wide (tool->window.main, tool->preview->area);
  tool->bar = rsp_pack (tool->window.main, rsp_hbox_new ());
  rsp_viewport_add_controls (&tool->viewport, tool->bar);

  tool->against = rsp_combo_new (rsp_gimp_samplers);
  rsp_combo_append (tool->against, _ ("These settings"));
  rsp_combo_append (tool->against, _ ("Nothing"));
  rsp_combo_set (tool->against, (int) rsp_setting_get_number (tool->class->name, "against", 0,
                                                              AGAINST_NOTHING, AGAINST_CUBIC));
  gtk_widget_set_tooltip_text (
      tool->against,
      _ ("What is shown to the right of the divider. \"These settings\" keeps the present ones there while you try others"));
  g_signal_connect_swapped (tool->against, "changed", G_CALLBACK (against_changed), tool);
  if (tool->tuner.options.use & RSP_USES_OF_PRESETS)
    gtk_box_pack_end (GTK_BOX (tool->bar),
                      rsp_button_new (_ ("Compare…"), _ ("Compare several kernels side by side"),
                                      G_CALLBACK (compare), tool),
                      FALSE, FALSE, 0);
  gtk_box_pack_end (GTK_BOX (tool->bar), tool->against, FALSE, FALSE, 0);
  gtk_box_pack_end (GTK_BOX (tool->bar), rsp_label_new (_ ("_Against"), tool->against), FALSE,
                    FALSE, 0);
}

static void
build (RspTool *tool)
{
  const RspForm *panel = &tool->window.panel;

  build_preview (tool);

  GtkWidget *first = tool->class->build (tool);

  tool->problem = rsp_pack (panel->box, rsp_note_new ());
  gtk_box_pack_start (GTK_BOX (panel->box), rsp_separator_new (), FALSE, FALSE, 2);
  rsp_tuner_add (&tool->tuner, panel);
  rsp_listeners_add (&tool->tuner.listeners, (void (*) (gpointer)) rsp_tool_update, tool);
  rsp_window_add_buttons (&tool->window, _ (tool->class->verb));
  against_changed (tool);
  gtk_widget_show_all (tool->window.dialog);
  gtk_widget_grab_focus (first);
}

gboolean
rsp_tool_run (RspTool *tool, const RspToolClass *class, const RspSubject *subject,
              RspOptions *options)
{
  int response;

  *tool = (RspTool){
    class,
    subject,
    rsp_layout_rect (rsp_image_layout (subject->picture.image)),
    rsp_window_new (subject, subject->title, WIDTH, HEIGHT),
    .tuner = { .options = *options, .opaque = subject->backdrop != NULL },
    .viewport = { .zoom = 1, .fits = options->use == RSP_USE_WARP, .space = subject->screen },
    .proxy = rsp_thumbnail_new (&subject->picture, PROXY_SIDE, PROXY_SIDE)
  };
  build (tool);

  while ((response = rsp_window_run (&tool->window)) == RSP_RESPONSE_RESET)
    {
      tool->tuner.options = rsp_first_options (options->use);
      class->reset (tool);
      rsp_tuner_changed (&tool->tuner);
    }
  if (response == GTK_RESPONSE_OK)
    {
      *options = tool->tuner.options;
      class->confirm (tool);
      rsp_setting_set_options (class->name, "options", options);
      rsp_setting_set_number (class->name, "against", rsp_combo_get (tool->against));
      rsp_settings_save ();
    }
  /* Controls that are being destroyed may still report changes. */
  tool->problem = NULL;
  tool->tuner.listeners = (RspListeners){ .telling = TRUE };
  gtk_widget_destroy (tool->window.dialog);
  gdk_display_flush (gdk_display_get_default ());
  rsp_picture_clear (&tool->proxy);
  return response == GTK_RESPONSE_OK;
}

GtkAdjustment *
rsp_tool_adjustment_new (RspTool *tool, double value, double min, double max, double step)
{
  GtkAdjustment *adjustment = rsp_adjustment_new (value, min, max, step);

  g_signal_connect_swapped (adjustment, "value-changed", G_CALLBACK (rsp_tool_update), tool);
  return adjustment;
}

GtkWidget *
rsp_tool_add_pair (RspTool *tool, const char *label, const char *tooltip,
                   GtkAdjustment *const pair[2], int digits, const char *unit)
{
  GtkWidget *first = rsp_spin_new (pair[0], digits),
            *row = rsp_form_add (&tool->window.panel, label, tooltip, first);

  rsp_pack_wide (row, rsp_spin_new (pair[1], digits));
  gtk_label_set_width_chars (GTK_LABEL (rsp_pack (row, rsp_label_new (unit, NULL))), 3);
  return first;
}
