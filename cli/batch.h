/* Runs a task over one file, or over many. */
#pragma once

#include "cli/sources.h"
#include "files/steps/resampled.h"

/* A file that has been planned. It reports its own outcome. */
void convert_file (const Arguments *arguments, const Task *task, RspBatchFile *file);

/* Gives the exit status. */
int run_batch (const Command *command, const Arguments *arguments, const Task *task);
