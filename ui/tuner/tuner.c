/* Lays the tuner out. */
#include "ui/tuner/tuner.h"

#include "ui/settings.h"
#include "ui/tuner/gauges.h"
#include "ui/tuner/kernel.h"
#include "ui/tuner/option.h"
#include "ui/tuner/pad.h"
#include "ui/tuner/plots.h"
#include "ui/tuner/presets.h"

#define NAME "tuner"

static void
remember_fold (GtkExpander *expander)
{
  rsp_setting_set_number (NAME, "unfolded", gtk_expander_get_expanded (expander));
  rsp_settings_save ();
}

/* What depends on whether the kernel is used. */
typedef struct
{
  const RspTuning *tuning;
  GtkWidget *remark, *chooser, *gauges, *plots, *more_plots;
} Parts;

static void
show (gpointer data)
{
  const Parts *self = data;
  const gboolean used = rsp_tuning_uses_kernel (self->tuning);
  g_autofree char *remark = rsp_tuning_remark (self->tuning);

  rsp_note_set (self->remark, remark);
  gtk_widget_set_sensitive (self->chooser, rsp_tuning_offers (self->tuning, "kernel"));
  gtk_widget_set_sensitive (self->more_plots, used);
  gtk_widget_set_sensitive (self->gauges, used);
  gtk_widget_set_sensitive (self->plots, used);
}

static void
add_finishing (RspTuning *tuning, const RspForm *form)
{
  rsp_option_add (tuning, form, "sharpen");
  rsp_option_add (tuning, form, "noise");
  rsp_option_add (tuning, form, "deblock");
}

static void
add_details (RspTuning *tuning, const RspForm *form, Parts *parts, RspFold fold)
{
  static const char *const advanced_options[] = { "method",    "light",      "edge",
                                                  "edge-down", "undershoot", "alpha",
                                                  "vectors",   "pixels",     "denoise" };
  const RspForm advanced = { rsp_vbox_new (), form->labels }, chooser = rsp_form_part (form);
  GtkWidget *pad = rsp_pad_new (tuning);

  parts->chooser = chooser.box;
  rsp_kernel_chooser_add (tuning, &chooser, pad);
  rsp_pack (chooser.box, pad);
  rsp_option_add (tuning, form, "antiring");
  parts->gauges = rsp_pack (form->box, rsp_gauges_new (tuning));
  for (int i = 0; i < RSP_COUNT (advanced_options); i++)
    rsp_option_add (tuning, &advanced, advanced_options[i]);
  if (fold != RSP_FOLD_KERNEL)
    add_finishing (tuning, &advanced);

  const RspForm more = rsp_form_part (&advanced);

  parts->more_plots = more.box;
  parts->plots = rsp_plots_new (tuning, &more);
  if (fold == RSP_FOLD_PLOTS)
    rsp_form_fold (form, _ ("Plots"), &(RspForm){ parts->plots, NULL });
  else
    rsp_pack (form->box, parts->plots);
  rsp_form_fold (form, _ ("Ad_vanced"), &advanced);
}

void
rsp_tuner_add (RspTuning *tuning, const RspForm *form, RspFold fold)
{
  const gboolean folds = fold == RSP_FOLD_KERNEL;
  const RspForm details = folds ? (RspForm){ rsp_vbox_new (), form->labels } : *form;
  Parts *parts = rsp_widget_state (form->box, sizeof (Parts));

  if (tuning->options.use & RSP_USES_OF_PRESETS)
    rsp_presets_add (tuning, form, folds);
  if (folds)
    add_finishing (tuning, form);
  parts->tuning = tuning;
  add_details (tuning, &details, parts, fold);
  if (folds)
    {
      GtkWidget *expander = rsp_form_fold (form, _ ("Kernel and fine ad_justments"), &details);

      gtk_expander_set_expanded (GTK_EXPANDER (expander),
                                 rsp_setting_get_number (NAME, "unfolded", 0, 1, 0) > 0);
      g_signal_connect (expander, "notify::expanded", G_CALLBACK (remember_fold), NULL);
    }
  /* It comes and goes, so it stands below all controls. */
  parts->remark = rsp_pack (form->box, rsp_note_new ());
  rsp_listeners_add (&tuning->listeners, show, parts);
}
