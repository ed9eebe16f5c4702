/* What the dialogs remember, in a key file that GIMP 2.10 and 3 share. Each tool has a group. */
#pragma once

#include "batch/export.h"
#include "core/options/options.h"

/* Gives a copy of `otherwise` if nothing is stored. */
char *rsp_setting_get (const char *tool, const char *key, const char *otherwise);
/* Whether anything is, if only an empty value. */
gboolean rsp_setting_is_stored (const char *tool, const char *key);
double rsp_setting_get_number (const char *tool, const char *key, double min, double max,
                               double otherwise);
RspOptions rsp_setting_get_options (const char *tool, const char *key, RspOptions otherwise);

/* A whole group of them; NULL if there is none. */
RspExport *rsp_setting_get_export (const char *tool);
void rsp_setting_set_export (const char *tool, RspExport *export);

/* What a dialog shows on first use, and after Reset. */
RspOptions rsp_first_options (RspUse use);

void rsp_setting_set (const char *tool, const char *key, const char *value);
void rsp_setting_set_number (const char *tool, const char *key, double value);
void rsp_setting_set_options (const char *tool, const char *key, const RspOptions *options);

/* Writes what was set. A file that could not be read is left as it is. */
void rsp_settings_save (void);
