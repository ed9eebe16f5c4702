/* The Align Layers dialog. */
#include "ui/align/list.h"
#include "ui/align/sample.h"
#include "ui/dialogs/window.h"
#include "ui/preview/preview.h"
#include "ui/preview/zoom-bar.h"
#include "ui/settings.h"
#include "ui/tuner/tuner.h"

#define NAME "align"
#define WIDTH 1100
#define HEIGHT 704

typedef struct
{
  RspWindow window;
  RspAligning aligning;
  RspBurstSample sample;
  RspTuning tuning;
  RspViewport viewport;
  RspPreview *preview;
  GtkWidget *reference, *model, *metric, *stiffness_row, *crops, *merge, *view, *zoom_row, *remark,
      *of_moving;
  GtkAdjustment *stiffness, *zoom;
  gboolean filling; /* the controls */
} Dialog;

static RspAlignChoice
first_choice (void)
{
  RspAlignChoice choice = { rsp_first_options (RSP_USE_WARP), RSP_ALIGN_STANDARD,
                            .zoom = RSP_STANDARD_ZOOM };

  choice.how.model = RSP_MODEL_AUTO;
  return choice;
}

RspAlignChoice
rsp_align_recall (void)
{
  const RspAlignChoices standard = first_choice ().how;

  return (RspAlignChoice){
    rsp_setting_get_options (NAME, "options", rsp_first_options (RSP_USE_WARP)),
    { (int) rsp_setting_get_number (NAME, "model", 0, RSP_MODEL_AUTO, standard.model),
      (int) rsp_setting_get_number (NAME, "metric", 0, RSP_METRIC_INFORMATION, standard.metric),
      rsp_setting_get_number (NAME, "stiffness", RSP_LEAST_STIFFNESS, RSP_MOST_STIFFNESS,
                              standard.stiffness) },
    "",
    (int) rsp_setting_get_number (NAME, "chained", 0, 1, 0),
    (int) rsp_setting_get_number (NAME, "crops", 0, 1, 0),
    (int) rsp_setting_get_number (NAME, "merge", 0, RSP_MERGE_DETAIL, RSP_MERGE_NONE),
    rsp_setting_get_number (NAME, "zoom", 1, RSP_MOST_ZOOM, RSP_STANDARD_ZOOM)
  };
}

static void
remember (const RspAlignChoice *choice)
{
  rsp_setting_set_options (NAME, "options", &choice->options);
  rsp_setting_set_number (NAME, "model", choice->how.model);
  rsp_setting_set_number (NAME, "metric", choice->how.metric);
  rsp_setting_set_number (NAME, "stiffness", choice->how.stiffness);
  rsp_setting_set_number (NAME, "chained", choice->chained);
  rsp_setting_set_number (NAME, "crops", choice->crops);
  rsp_setting_set_number (NAME, "merge", choice->merge);
  rsp_setting_set_number (NAME, "zoom", choice->zoom);
  rsp_settings_save ();
}

/* The list of references begins with the chain. */
static void
restart (Dialog *self)
{
  const RspAlignChoices how = { rsp_combo_get (self->model), rsp_combo_get (self->metric),
                                gtk_adjustment_get_value (self->stiffness) };

  rsp_widget_reveal (self->stiffness_row, how.model == RSP_MODEL_ELASTIC);
  if (!self->filling)
    rsp_aligning_start (&self->aligning, &how, rsp_combo_get (self->reference) - 1,
                        rsp_combo_get (self->reference) == 0);
}

static void
show_side (const Dialog *self, gboolean after, const RspPicture *picture, const char *caption)
{
  const RspScene scene = picture->image ? rsp_scene_still (picture) : (RspScene){ 0 };

  rsp_preview_show (self->preview, after ? RSP_SIDE_LEFT : RSP_SIDE_RIGHT,
                    picture->image ? &scene : NULL, caption, NULL);
}

/* A merged layer takes the place of what was before. */
static void
show_overlays (Dialog *self)
{
  const RspAligning *aligning = &self->aligning;
  const gboolean merged = self->sample.merged.image != NULL;
  g_auto (RspPicture) after = rsp_aligning_picture (aligning, rsp_combo_get (self->view), TRUE);
  g_auto (RspPicture) before =
      merged ? (RspPicture){ 0 }
             : rsp_aligning_picture (aligning, rsp_combo_get (self->view), FALSE);
  const char *caption = aligning->fits[aligning->shown].alignment
                            ? _ ("After")
                            : rsp_aligning_verdict (aligning, aligning->shown);

  show_side (self, TRUE, merged ? &self->sample.merged : &after,
             merged ? _ (rsp_merges[rsp_combo_get (self->merge)].label) : caption);
  show_side (self, FALSE, merged ? &after : &before, merged ? caption : _ ("Before"));
}

static void
draw_crop (const RspCanvas *canvas, gpointer data)
{
  const Dialog *self = data;

  if (rsp_is_checked (self->crops) && rsp_combo_get (self->merge) != RSP_MERGE_DETAIL)
    rsp_draw_crop (
        canvas->cr, rsp_viewport_rect_to_screen (&self->viewport, self->aligning.stack->canvas),
        rsp_viewport_rect_to_screen (&self->viewport, rsp_aligning_common_area (&self->aligning)));
}

/* The overlays are shown whole, and the sample of detail at 1:1. */
static void
show (gpointer data)
{
  Dialog *self = data;
  const RspBurstSample *sample = &self->sample;
  const gboolean detail = sample->single.image != NULL;
  const RspRect extent = detail ? rsp_layout_rect (rsp_image_layout (sample->merged.image))
                                : self->aligning.stack->canvas;

  rsp_note_set (self->remark,
                rsp_runner_is_busy (sample->runner) ? _ ("Computing…") : sample->remark);
  gtk_widget_set_sensitive (self->view, !detail);
  if (detail)
    {
      show_side (self, TRUE, &sample->merged, _ (rsp_merges[RSP_MERGE_DETAIL].label));
      show_side (self, FALSE, &sample->single, _ ("The reference, enlarged"));
    }
  else
    show_overlays (self);
  if (rsp_rect_equal (extent, self->viewport.extent))
    return;
  rsp_viewport_set_extent (&self->viewport, extent);
  rsp_viewport_fit (&self->viewport);
  if (detail)
    rsp_viewport_zoom (&self->viewport, 1, rsp_viewport_middle (&self->viewport));
}

/* Detail makes a new image, so no layer is resampled or cropped. */
static void
update (gpointer data)
{
  Dialog *self = data;
  const gboolean detail = rsp_combo_get (self->merge) == RSP_MERGE_DETAIL;

  rsp_widget_reveal (self->zoom_row, detail);
  gtk_widget_set_sensitive (self->of_moving, !detail);
  if (self->filling)
    return;
  rsp_burst_sample_update (&self->sample, &self->aligning, rsp_combo_get (self->merge),
                           gtk_adjustment_get_value (self->zoom));
  show (self);
}

static void
fill (Dialog *self, const RspAlignChoice *choice)
{
  self->filling = TRUE;
  rsp_combo_set (self->reference, !choice->chained);
  rsp_combo_set (self->model, choice->how.model);
  rsp_combo_set (self->metric, choice->how.metric);
  gtk_adjustment_set_value (self->stiffness, choice->how.stiffness);
  rsp_set_checked (self->crops, choice->crops);
  rsp_combo_set (self->merge, choice->merge);
  gtk_adjustment_set_value (self->zoom, choice->zoom);
  rsp_tuning_set (&self->tuning, &choice->options);
  self->filling = FALSE;
  restart (self);
}

static GtkWidget *
add_choice (Dialog *self, const char *label, const char *tooltip, GtkWidget *combo)
{
  rsp_form_add (&self->window.panel, label, tooltip, combo);
  g_signal_connect_swapped (combo, "changed", G_CALLBACK (restart), self);
  return combo;
}

static void
build_panel (Dialog *self, const RspStack *stack)
{
  const RspForm *panel = &self->window.panel;
  GtkWidget *layers = rsp_combo_new (NULL);

  rsp_combo_shorten (layers);
  rsp_combo_append (layers, _ ("Each to the one before"));
  for (guint i = 0; i < stack->layers->len; i++)
    rsp_combo_append (layers, rsp_aligning_layer (&self->aligning, (int) i)->name);
  self->reference = add_choice (
      self, _ ("Refere_nce"),
      _ ("The layer that stays. A series that drifts is better aligned step by step, from the bottom up"),
      layers);
  self->model = add_choice (
      self, _ ("M_otion"),
      _ ("Automatic takes the simplest that the layers support; Elastic also follows what bends"),
      rsp_combo_new (rsp_motions));
  self->stiffness = rsp_adjustment_new (1, RSP_LEAST_STIFFNESS, RSP_MOST_STIFFNESS, 0.1);
  self->stiffness_row =
      rsp_form_add (panel, _ ("St_iffness"), _ ("More keeps the bending smoother"),
                    rsp_spin_new (self->stiffness, 2));
  g_signal_connect_swapped (self->stiffness, "value-changed", G_CALLBACK (restart), self);
  self->metric = add_choice (
      self, _ ("_Suited to"),
      _ ("The first allows for exposure and for what has moved. The second, mutual information, is for channels, stains and modalities"),
      rsp_combo_new (rsp_metrics));
  if (stack->region)
    rsp_note_set (rsp_pack (panel->box, rsp_note_new ()), _ ("Only the selection is looked at."));
}

static void
build_results (Dialog *self)
{
  const RspForm *panel = &self->window.panel;

  self->merge = rsp_combo_new (rsp_merges);
  rsp_form_add (
      panel, _ ("Merg_ed layer"),
      _ ("The mean removes noise; the median also removes what passes by. More detail makes a new, larger image of a hand-held burst"),
      self->merge);
  self->zoom = rsp_adjustment_new (RSP_STANDARD_ZOOM, 1, RSP_MOST_ZOOM, 0.5);
  self->zoom_row =
      rsp_form_add (panel, _ ("Zoom"), _ ("How many times as wide and as high the new image is"),
                    rsp_spin_new (self->zoom, 1));
  g_signal_connect_swapped (self->merge, "changed", G_CALLBACK (update), self);
  g_signal_connect_swapped (self->zoom, "value-changed", G_CALLBACK (update), self);

  const RspForm moving = rsp_form_part (panel);

  self->of_moving = moving.box;
  self->crops = rsp_check_new (_ ("Crop to the common are_a"), NULL, FALSE, NULL, NULL);
  rsp_form_add (&moving, "", _ ("Shrinks the canvas to what all aligned layers cover"),
                self->crops);
  g_signal_connect_swapped (self->crops, "toggled", G_CALLBACK (gtk_widget_queue_draw),
                            rsp_preview_area (self->preview));
  rsp_pack (moving.box, rsp_separator_new ());
  /* The reference is not resampled, and would be left unsharpened. */
  static const char *const idle[] = { "sharpen", NULL };

  self->tuning.idle = idle;
  rsp_tuner_add (&self->tuning, &moving, RSP_FOLD_KERNEL);
  self->remark = rsp_pack (panel->box, rsp_note_new ());
}

static void
build (Dialog *self, const RspStack *stack)
{
  self->preview = rsp_preview_new (&self->viewport, 380, 240);
  rsp_pack_wide (self->window.main, rsp_preview_area (self->preview));
  rsp_preview_watch_keys (self->preview, self->window.dialog);
  rsp_preview_set_overlay (self->preview, (RspOverlay){ draw_crop, .data = self, .yields = TRUE });
  rsp_viewport_set_extent (&self->viewport, stack->canvas);

  GtkWidget *bar = rsp_pack (self->window.main, rsp_hbox_new ());

  rsp_zoom_bar_add (&self->viewport, bar, NULL, NULL);
  self->view = rsp_combo_new (rsp_overlays);
  gtk_widget_set_tooltip_text (
      self->view,
      _ ("The selected layer on its reference. Where they match, two colours add up to grey"));
  gtk_box_pack_end (GTK_BOX (bar), self->view, FALSE, FALSE, 0);
  gtk_box_pack_end (GTK_BOX (bar), rsp_label_new (_ ("Vie_w"), self->view), FALSE, FALSE, 0);
  g_signal_connect_swapped (self->view, "changed", G_CALLBACK (show), self);
  rsp_pack (self->window.main, rsp_align_list_new (&self->aligning));
  build_panel (self, stack);
  build_results (self);
  rsp_window_add_buttons (&self->window, _ ("Ali_gn"));
  self->filling = TRUE;
  rsp_listeners_add (&self->aligning.listeners, update, self);
  gtk_widget_grab_focus (
      gtk_dialog_get_widget_for_response (GTK_DIALOG (self->window.dialog), GTK_RESPONSE_OK));
}

gboolean
rsp_align_dialog_run (const RspSubject *subject, RspAlignChoice *choice)
{
  Dialog self = { rsp_window_new (subject, subject->title, WIDTH, HEIGHT),
                  .viewport = rsp_viewport_new (TRUE, NULL) };
  const RspAligning *aligning = &self.aligning;
  int response;

  rsp_aligning_init (&self.aligning, &subject->stack);
  rsp_tuning_init (&self.tuning, &choice->options, FALSE);
  rsp_burst_sample_init (&self.sample, subject);
  build (&self, &subject->stack);
  fill (&self, choice);
  rsp_listeners_add (&self.sample.listeners, show, &self);
  while ((response = rsp_window_run (&self.window)) == RSP_RESPONSE_RESET)
    fill (&self, (RspAlignChoice[]){ first_choice () });
  if (response == GTK_RESPONSE_OK)
    {
      *choice = (RspAlignChoice){ self.tuning.options,
                                  aligning->how,
                                  "",
                                  aligning->chained,
                                  rsp_is_checked (self.crops),
                                  rsp_combo_get (self.merge),
                                  gtk_adjustment_get_value (self.zoom) };
      g_strlcpy (choice->reference, rsp_aligning_layer (aligning, aligning->reference)->name,
                 sizeof choice->reference);
      remember (choice);
    }
  rsp_listeners_dismiss (&self.tuning.listeners);
  rsp_listeners_dismiss (&self.aligning.listeners);
  rsp_listeners_dismiss (&self.sample.listeners);
  rsp_window_close (&self.window);
  rsp_burst_sample_clear (&self.sample);
  rsp_aligning_clear (&self.aligning);
  rsp_tuning_clear (&self.tuning);
  return response == GTK_RESPONSE_OK;
}
