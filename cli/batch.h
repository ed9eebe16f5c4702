/* Runs a plan over one file, or over many. */
#pragma once

#include "cli/files.h"

typedef RspPlan *(*PlanFunc) (const RspLayout *source, const Output *output,
                              const RspOptions *options, gconstpointer data, GError **error);

/* Gives the exit status. */
int run_batch (const Command *command, const Arguments *arguments, PlanFunc make_plan,
               gconstpointer data);

void warn_of_non_finite (const RspJob *job, const char *path);
