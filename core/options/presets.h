/* Presets: named sets of options, built in or saved by the user. */
#pragma once

#include "core/options/options.h"

typedef struct
{
  const char *name;
  const char *label; /* before translation; NULL for a user's preset */
  const char *pairs; /* what differs from the defaults */
  gboolean yields;   /* to a user's preset of its name, which may be older than it is */
} RspPreset;

/* Ends with a NULL name. */
extern const RspPreset rsp_builtin_presets[];

/* Names match whatever their letter case, and a space matches a hyphen. */
gboolean rsp_preset_names_equal (const char *a, const char *b);
const RspPreset *rsp_preset_find (const RspPreset *presets, const char *name);

/* Replaces the options by those of a preset, for the same use. */
gboolean rsp_preset_apply (const RspPreset *preset, RspOptions *options, GError **error);

/* The same by name. The user's file is read only if no built-in preset insists on that name. */
gboolean rsp_preset_apply_named (const char *name, RspOptions *options, GError **error);

/* preset-file.c: the user's presets. Each change reads the file afresh and replaces it atomically;
 * a file that cannot be read whole is reported and never written. */

char *rsp_user_presets_path (void);

/* Ends with a NULL name. No file is an empty list. */
typedef RspPreset RspPresetList;
RspPresetList *rsp_user_presets_load (GError **error);
void rsp_preset_list_free (RspPresetList *presets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspPresetList, rsp_preset_list_free)

gboolean rsp_user_preset_save (const char *name, const RspOptions *options, GError **error);
gboolean rsp_user_preset_rename (const char *name, const char *new_name, GError **error);
gboolean rsp_user_preset_delete (const char *name, GError **error);
