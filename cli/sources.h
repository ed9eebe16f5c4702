/* The batch that a command line asks for. */
#pragma once

#include "batch/batch.h"
#include "cli/command.h"

/* Lists these sources, and plans their results if any are asked for. */
void sources_plan (RspBatch *batch, const Arguments *arguments, char **paths);

/* Says why a file has failed, or what its result lacks. Skipping is asked for, and needs no word. */
void sources_report (const RspBatchFile *file);

/* The last line. Gives the exit status. */
int sources_sum_up (const RspBatch *batch);
