/* Versioned key files in the user's configuration folder, which people may also edit. */
#pragma once

#include "core/base.h"

/* The group that holds the format's version. */
#define RSP_KEY_FILE_HEADER "Respline"

char *rsp_key_file_path (const char *name);

/* A file that does not exist reads as an empty one. Errors name the file. */
GKeyFile *rsp_key_file_load (const char *path, GError **error);

/* A value as a person meant it: without its quotes, and without a comment after it. NULL if it is
 * missing or empty. */
char *rsp_key_file_get (GKeyFile *file, const char *group, const char *key);

/* Replaces the file atomically. */
gboolean rsp_key_file_save (GKeyFile *file, const char *path, GError **error);
