/* An export: the flags of `respline scale`, by name. Scale Files edits one and hands it to the command, so
 * both do the same. Users keep theirs in a key file, each under its name. */
#pragma once

#include "core/base.h"

/* From flags to their values. A switch that is on has the value "yes". */
typedef GHashTable RspExport;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspExport, g_hash_table_unref)

RspExport *rsp_export_new (void);

/* NULL if it is not set. An empty value, or NULL, unsets it. */
const char *rsp_export_get (RspExport *self, const char *flag);
void rsp_export_set (RspExport *self, const char *flag, const char *value);
gboolean rsp_export_is_on (RspExport *self, const char *flag);
gboolean rsp_export_equal (RspExport *self, RspExport *other);

/* Whether a flag only chooses a batch's sources, or names its results. */
gboolean rsp_flag_is_of_batch (const char *flag);
/* The command line that converts single files so: all but those flags. */
char **rsp_export_words (RspExport *self);

/* As a group of a key file. Reading gives NULL if there is none. */
RspExport *rsp_export_read (GKeyFile *file, const char *group);
void rsp_export_write (RspExport *self, GKeyFile *file, const char *group);

/* The user's own. Names match as those of presets do. Saving NULL deletes one. */
char **rsp_exports_list (GError **error);
RspExport *rsp_export_load (const char *name, GError **error);
gboolean rsp_export_save (const char *name, RspExport *self, GError **error);

/* Such as 500k or 1.5M, where k is 1024. */
gboolean rsp_parse_bytes (const char *text, gint64 *bytes, GError **error);
