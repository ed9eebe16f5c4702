/* Runs a task over one file, or over many. */
#pragma once

#include "cli/command.h"
#include "files/steps/resampled.h"

gboolean convert_file (const Arguments *arguments, const Task *task, const char *path,
                       const Destination *destination, GError **error);

/* Gives the exit status. */
int run_batch (const Command *command, const Arguments *arguments, const Task *task);
