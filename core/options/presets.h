/* Presets: named sets of options, and those that are built in. */
#pragma once

#include "core/options/options.h"

typedef struct
{
  const char *name;
  const char *label;   /* before translation; NULL for a user's preset */
  const char *pairs;   /* what differs from the defaults */
  const char *purpose; /* a line on what it is for, before translation */
  gboolean superseded; /* another suits its purpose better; these come last */
  gboolean yields;     /* to a user's preset of its name, which may be older than it is */
} RspPreset;

/* Ends with a NULL name. */
extern const RspPreset rsp_builtin_presets[];

/* Names match whatever their letter case, and a space matches a hyphen. */
gboolean rsp_preset_names_equal (const char *a, const char *b);
const RspPreset *rsp_preset_find (const RspPreset *presets, const char *name);

/* Replaces the options by those of a preset, for the same use. */
gboolean rsp_preset_apply (const RspPreset *preset, RspOptions *options, GError **error);
