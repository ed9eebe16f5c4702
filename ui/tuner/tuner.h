/* The tuner: the controls for a kernel and its options, with plots and gauges. Every control writes
 * to one set of options, and then all of them show it anew. */
#pragma once

#include "bridge/contender.h"
#include "core/options/presets.h"
#include "ui/listeners.h"
#include "ui/widgets.h"

typedef struct
{
  RspOptions options;
  RspKernelSpec rival;    /* overlaid in the plots, unless it has no family */
  char rival_name[64];    /* for the legend */
  gboolean opaque;        /* the result cannot be transparent */
  RspPresetList *presets; /* the user's */
  RspListeners listeners;
} RspTuner;

/* Adds all the controls. The tuner must outlive them. */
void rsp_tuner_add (RspTuner *tuner, const RspForm *form);

static inline void
rsp_tuner_changed (RspTuner *tuner)
{
  rsp_listeners_tell (&tuner->listeners);
}

/* NULL for none. Call rsp_tuner_changed() afterwards. */
void rsp_tuner_set_rival (RspTuner *tuner, const RspContender *rival);

/* The name of the user's preset that these options are, or NULL. */
const char *rsp_tuner_preset_name (const RspTuner *tuner, const RspOptions *options);

/* Its parts. */
void rsp_tuner_add_presets (RspTuner *tuner, const RspForm *form);
void rsp_tuner_add_kernel (RspTuner *tuner, const RspForm *form);
void rsp_tuner_add_option (RspTuner *tuner, const RspForm *form, const char *name);
GtkWidget *rsp_tuner_pad_new (RspTuner *tuner);
GtkWidget *rsp_tuner_plots_new (RspTuner *tuner, const RspForm *advanced);
GtkWidget *rsp_tuner_gauges_new (RspTuner *tuner);
