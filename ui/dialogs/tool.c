/* The dialog that the tools share. */
#include "ui/dialogs/tool.h"

#include "ui/compare/compare.h"
#include "ui/preview/zoom-bar.h"
#include "ui/tuner/tuner.h"

#define WIDTH 1120
#define HEIGHT 730
#define PROXY_SIDE 1024

/* The entries of the list of baselines; GIMP's samplers come first. */
enum
{
  AGAINST_CUBIC,
  AGAINST_NOHALO,
  AGAINST_LOHALO,
  AGAINST_PINNED,
  AGAINST_NOTHING
};

static RspResampler
baseline_of (const RspTool *tool)
{
  const int against = rsp_combo_get (tool->against);

  return (RspResampler){ against == AGAINST_PINNED ? RSP_OURS : against, tool->pinned };
}

/* GIMP's samplers are slow, so the baseline is rendered anew only if it has to be. */
static void
show_baseline (RspTool *tool, gboolean changed)
{
  const int against = rsp_combo_get (tool->against);
  RspScene baseline = tool->scene;

  baseline.resampler = baseline_of (tool);
  baseline.resampler.options.outside = tool->tuning.options.outside;
  baseline.resampler.options.outside_number = tool->tuning.options.outside_number;
  if (!changed && rsp_scene_has_geometry_of (&baseline, &tool->baseline)
      && baseline.resampler.options.outside == tool->baseline.resampler.options.outside)
    return;
  tool->baseline = baseline;

  g_autofree char *label = rsp_tuning_label (&tool->tuning, &baseline.resampler);
  g_autofree char *spelling = rsp_resampler_spelling (&baseline.resampler);

  rsp_preview_show (tool->preview, RSP_SIDE_RIGHT,
                    against != AGAINST_NOTHING && baseline.picture.image ? &baseline : NULL, label,
                    spelling);
}

void
rsp_tool_update (RspTool *tool)
{
  RspScene scene = { tool->picture,
                     tool->proxy,
                     { RSP_OURS, tool->tuning.options },
                     .backdrop = tool->subject->backdrop };
  g_autoptr (GError) error = NULL;
  RspRect extent = { 0 };

  if (!tool->is_open)
    return;

  const gboolean valid = tool->class->describe (tool, &scene, &extent, &error);

  gtk_dialog_set_response_sensitive (GTK_DIALOG (tool->window.dialog), GTK_RESPONSE_OK, valid);
  rsp_inspector_bar_say (tool->status, valid ? NULL : error->message);
  if (!valid)
    return;
  rsp_tuning_set_situation (&tool->tuning, tool->situation);

  g_autofree char *label = rsp_tuning_label (&tool->tuning, &scene.resampler);
  g_autofree char *caption = g_strconcat ("Respline: ", label, NULL);
  g_autofree char *spelling = rsp_resampler_spelling (&scene.resampler);

  tool->scene = scene;
  rsp_preview_show (tool->preview, RSP_SIDE_LEFT, &scene, caption, spelling);
  show_baseline (tool, FALSE);
  rsp_viewport_set_extent (&tool->viewport, rsp_rect_is_empty (extent) ? scene.result : extent);
}

static void
against_changed (RspTool *tool)
{
  tool->pinned = tool->tuning.options;

  const RspResampler baseline = baseline_of (tool);

  rsp_tuning_set_baseline (&tool->tuning,
                           rsp_combo_get (tool->against) == AGAINST_NOTHING ? NULL : &baseline);
  show_baseline (tool, TRUE);
}

static void
compare (RspTool *tool)
{
  RspOptions options = tool->tuning.options, chosen = options;

  if (!rsp_compare_from (tool->subject, tool->window.dialog, &tool->scene, &chosen))
    return;
  rsp_options_take_kernel (&options, &chosen);
  rsp_tuning_set (&tool->tuning, &options);

  g_autofree char *label = rsp_tuning_label (&tool->tuning, &(RspResampler){ RSP_OURS, options });
  g_autofree char *message =
      g_strdup_printf (_ ("The settings are now %s, as chosen in Compare Kernels."), label);

  rsp_inspector_bar_say (tool->status, message);
}

/* Where the whole is in view, it zooms in on the present place first. */
static void
next_place (RspTool *tool)
{
  RspViewport *viewport = &tool->viewport;
  const RspMatrix matrix = rsp_scene_matrix (&tool->scene);
  const RspRect extent = viewport->extent;
  RspPoint at;

  if (viewport->zoom < 1)
    rsp_viewport_zoom (viewport, 1, rsp_viewport_middle (viewport));
  else
    tool->place = (tool->place + 1) % tool->places.count;
  at = tool->places.at[tool->place];
  if (rsp_matrix_apply (&matrix, (RspPoint){ at.x * tool->frame.width, at.y * tool->frame.height },
                        &at))
    rsp_viewport_go_to (viewport, (RspPoint){ (at.x - extent.x) / extent.width,
                                              (at.y - extent.y) / extent.height });
}

void
rsp_tool_take_picture (RspTool *tool, const RspPicture *picture)
{
  /* The scenes borrow the old proxy. */
  tool->scene.picture = tool->scene.proxy = (RspPicture){ 0 };
  rsp_picture_clear (&tool->proxy);
  tool->picture = *picture;
  tool->frame = rsp_layout_rect (rsp_image_layout (picture->image));
  tool->proxy = rsp_thumbnail_new (picture, PROXY_SIDE, PROXY_SIDE);
  tool->places = rsp_find_places (picture->image);
  tool->place = 0;
  rsp_tuning_take_picture (&tool->tuning, picture->image);
  rsp_viewport_go_to (&tool->viewport, tool->places.at[0]);
}

static void
build_preview (RspTool *tool)
{
  tool->preview = rsp_preview_new (&tool->viewport, 380, 300);
  rsp_pack_wide (tool->window.main, rsp_preview_area (tool->preview));
  rsp_preview_watch_keys (tool->preview, tool->window.dialog);
  tool->status = rsp_inspector_bar_add (tool->preview, tool->window.main);
  tool->bar = rsp_pack (tool->window.main, rsp_hbox_new ());
  rsp_zoom_bar_add (&tool->viewport, tool->bar, G_CALLBACK (next_place), tool);

  tool->against = rsp_combo_new (rsp_gimp_samplers);
  rsp_combo_append (tool->against, _ ("These settings"));
  rsp_combo_append (tool->against, _ ("Nothing"));
  rsp_combo_set (tool->against, (int) rsp_setting_get_number (tool->class->name, "against", 0,
                                                              AGAINST_NOTHING, AGAINST_CUBIC));
  gtk_widget_set_tooltip_text (
      tool->against,
      _ ("What is shown to the right of the divider, or everywhere while you hold B. \"These settings\" keeps the present ones there while you try others"));
  g_signal_connect_swapped (tool->against, "changed", G_CALLBACK (against_changed), tool);
  if (tool->tuning.options.use & RSP_USES_OF_PRESETS)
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

  if (tool->subject->notice)
    rsp_note_set (rsp_pack (panel->box, rsp_note_new ()), tool->subject->notice);
  tool->is_open = TRUE;
  gtk_box_pack_start (GTK_BOX (panel->box), rsp_separator_new (), FALSE, FALSE, 2);
  rsp_tuner_add (&tool->tuning, panel,
                 tool->tuning.options.use & RSP_USES_OF_PRESETS ? RSP_FOLD_KERNEL
                                                                : RSP_FOLD_NOTHING);
  rsp_listeners_add (&tool->tuning.listeners, (RspChangedFunc) rsp_tool_update, tool);
  rsp_window_add_buttons (&tool->window, _ (tool->class->verb));
  against_changed (tool);
  rsp_window_show (&tool->window);
  gtk_widget_grab_focus (first);
}

/* Gives whether it was confirmed. */
static gboolean
converse (RspTool *tool)
{
  for (;;)
    {
      const int response = rsp_window_run (&tool->window);

      if (response == RSP_RESPONSE_RESET)
        {
          const RspOptions first = rsp_first_options (tool->tuning.options.use);

          tool->class->reset (tool);
          rsp_tuning_set (&tool->tuning, &first);
        }
      else if (response != GTK_RESPONSE_OK || tool->class->confirm (tool))
        return response == GTK_RESPONSE_OK;
    }
}

gboolean
rsp_tool_run (RspTool *tool, const RspToolClass *class, const RspSubject *subject,
              const RspOptions *options)
{
  *tool =
      (RspTool){ class, subject, .window = rsp_window_new (subject, subject->title, WIDTH, HEIGHT),
                 .viewport = rsp_viewport_new (options->use == RSP_USE_WARP, subject->screen) };
  rsp_tuning_init (&tool->tuning, options, subject->backdrop != NULL);
  rsp_tool_take_picture (tool, &subject->picture);
  build (tool);

  const gboolean confirmed = converse (tool);

  if (confirmed)
    {
      rsp_setting_set_options (class->name, "options", &tool->tuning.options);
      rsp_setting_set_number (class->name, "against", rsp_combo_get (tool->against));
      rsp_settings_save ();
    }
  tool->is_open = FALSE;
  rsp_listeners_dismiss (&tool->tuning.listeners);
  rsp_window_close (&tool->window);
  rsp_tuning_clear (&tool->tuning);
  rsp_picture_clear (&tool->proxy);
  return confirmed;
}

GtkAdjustment *
rsp_tool_adjustment_new (RspTool *tool, double value, double min, double max, double step)
{
  GtkAdjustment *adjustment = rsp_adjustment_new (value, min, max, step);

  g_signal_connect_swapped (adjustment, "value-changed", G_CALLBACK (rsp_tool_update), tool);
  return adjustment;
}
