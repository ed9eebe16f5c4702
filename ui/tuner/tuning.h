/* The model of the tuner: a kernel with its options, and the presets. Every control writes to it,
 * and then all of them show it anew. What is set while it tells of a change is an echo, and ignored. */
#pragma once

#include "bridge/contender.h"
#include "core/options/presets.h"
#include "ui/listeners.h"

typedef struct
{
  RspOptions options;
  RspContender rival; /* overlaid in the plots, */
  gboolean has_rival;
  gboolean opaque;         /* the result cannot be transparent */
  const char *const *idle; /* the names of options that have no effect now, or NULL */

  RspPresetList *own; /* the user's presets, which follow the built-in ones */
  char *problem;      /* why they could not be read */
  guint edition;      /* counts their changes */
  int preset;         /* the one that the options are, or the number of presets */
  RspListeners listeners;
} RspTuning;

void rsp_tuning_init (RspTuning *self, const RspOptions *options, gboolean opaque);
void rsp_tuning_clear (RspTuning *self);

void rsp_tuning_set (RspTuning *self, const RspOptions *options);
/* A method that does not take the kernel gives way to the usual one. */
void rsp_tuning_set_kernel (RspTuning *self, RspKernelSpec kernel);
/* NULL for none. */
void rsp_tuning_set_rival (RspTuning *self, const RspContender *rival);

gboolean rsp_tuning_is_idle (const RspTuning *self, const char *option);

/* NULL beyond the last. */
const RspPreset *rsp_tuning_preset (const RspTuning *self, int index);
const char *rsp_preset_label (const RspPreset *preset);
void rsp_tuning_choose_preset (RspTuning *self, int index);

/* The last two act on the present preset, which is the user's own. */
gboolean rsp_tuning_save_preset (RspTuning *self, const char *name, GError **error);
gboolean rsp_tuning_rename_preset (RspTuning *self, const char *name, GError **error);
gboolean rsp_tuning_delete_preset (RspTuning *self, GError **error);

/* A contender as the menus give it: by its preset, or else by its kernel. */
char *rsp_tuning_label (const RspTuning *self, const RspContender *contender);
/* In one word, as a script would: the kernel, unless only a preset can say it. */
char *rsp_tuning_word (const RspTuning *self, const RspContender *contender);
/* In full, as a script would. */
char *rsp_contender_spelling (const RspContender *contender);
