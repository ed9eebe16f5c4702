/* Converts one file of a batch in a process of its own. Some decoders of libvips abort on a damaged file,
 * which must not end the batch. */
#pragma once

#include "cli/command.h"

/* `said` gets the warnings of a success, as whole lines. */
gboolean convert_apart (const Arguments *arguments, const char *path, const char *target,
                        int threads, char **said, GError **error);
