/* The user's presets. Each change reads the file afresh and replaces it atomically; a file that
 * cannot be read whole is reported and never written. */
#pragma once

#include "core/options/presets.h"

char *rsp_user_presets_path (void);

/* Ends with a NULL name. No file is an empty list. */
typedef RspPreset RspPresetList;
RspPresetList *rsp_user_presets_load (GError **error);
void rsp_preset_list_free (RspPresetList *presets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspPresetList, rsp_preset_list_free)

gboolean rsp_user_preset_save (const char *name, const RspOptions *options, GError **error);
gboolean rsp_user_preset_rename (const char *name, const char *new_name, GError **error);
gboolean rsp_user_preset_delete (const char *name, GError **error);
