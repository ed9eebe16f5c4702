/* The model of the tuner: a kernel with its options, and the presets. Every control writes to it,
 * and then all of them show it anew. What is set while it tells of a change is an echo, and ignored. */
#pragma once

#include "bridge/resampler.h"
#include "core/adaptive/findings.h"
#include "core/measure/kinds.h"
#include "core/options/preset-file.h"
#include "core/situation.h"
#include "ui/listeners.h"

typedef struct
{
  RspOptions options;
  RspResampler baseline; /* overlaid in the plots, */
  gboolean has_baseline;
  gboolean opaque;         /* the result cannot be transparent */
  const char *const *idle; /* the names of options that the job sets itself, or NULL */
  RspSituation situation;
  RspFindings findings; /* of the picture, */
  gboolean has_picture;
  const RspPictureKind *kind; /* of that picture, or NULL */

  RspPresetList *own; /* the user's presets, which follow the built-in ones */
  char *problem;      /* why they could not be read */
  guint edition;      /* counts their changes */
  int preset;         /* the one that the options are, or the number of presets */
  RspListeners listeners;
} RspTuning;

void rsp_tuning_init (RspTuning *self, const RspOptions *options, gboolean opaque);
void rsp_tuning_clear (RspTuning *self);

void rsp_tuning_set (RspTuning *self, const RspOptions *options);
/* What the controls do. One that belongs to the kernel leaves the adaptive method, so that it is seen
 * at once. A choice is given by its index. */
void rsp_tuning_set_kernel (RspTuning *self, RspKernelSpec kernel);
void rsp_tuning_set_option (RspTuning *self, const RspOption *option, double value);
/* This one is no echo, and is never ignored. */
void rsp_tuning_set_situation (RspTuning *self, RspSituation situation);
/* Examines the picture that is tuned on. It is told with the next change. */
void rsp_tuning_take_picture (RspTuning *self, RspImage *picture);
/* NULL for none. */
void rsp_tuning_set_baseline (RspTuning *self, const RspResampler *baseline);

/* The control of an idle option is hidden. One that is not offered is greyed out. */
gboolean rsp_tuning_is_idle (const RspTuning *self, const char *option);
gboolean rsp_tuning_offers (const RspTuning *self, const char *option);

/* Whether the options that may be automatic are found from the picture, and what was found for one. */
gboolean rsp_tuning_finds (const RspTuning *self);
double rsp_tuning_found (const RspTuning *self, const RspOption *option);

/* What the plots and gauges include. */
double rsp_tuning_sharpening (const RspTuning *self);
/* Whether plots and gauges of the kernel say anything about the result. */
gboolean rsp_tuning_uses_kernel (const RspTuning *self);
/* A line on what is done in place of that. NULL if there is nothing to say. */
char *rsp_tuning_remark (const RspTuning *self);

/* NULL beyond the last. */
const RspPreset *rsp_tuning_preset (const RspTuning *self, int index);
const char *rsp_preset_label (const RspPreset *preset);
/* A preset that says nothing of the frame and its edges leaves those of `current`. */
RspOptions rsp_preset_over (const RspPreset *preset, const RspOptions *current);
void rsp_tuning_choose_preset (RspTuning *self, int index);

/* The picture's kind, if the options plainly do not suit it; else NULL. */
const RspPictureKind *rsp_tuning_suggestion (const RspTuning *self);
void rsp_tuning_take_suggestion (RspTuning *self);
void rsp_tuning_set_seamless (RspTuning *self, gboolean seamless);
gboolean rsp_tuning_is_seamless (const RspTuning *self);

/* The last two act on the present preset, which is the user's own. */
gboolean rsp_tuning_save_preset (RspTuning *self, const char *name, GError **error);
gboolean rsp_tuning_rename_preset (RspTuning *self, const char *name, GError **error);
gboolean rsp_tuning_delete_preset (RspTuning *self, GError **error);

/* A resampler as the menus give it: by its preset, or else by its kernel. */
char *rsp_tuning_label (const RspTuning *self, const RspResampler *resampler);
/* In one word, as a script would: the kernel, unless only a preset can say it. */
char *rsp_tuning_word (const RspTuning *self, const RspResampler *resampler);
/* In full, as a script would. */
char *rsp_resampler_spelling (const RspResampler *resampler);
