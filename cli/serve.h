/* Converts files for another program, as batch/protocol.h describes. */
#pragma once

#include "cli/command.h"
#include "files/steps/resampled.h"

G_NORETURN void serve (const Arguments *arguments, const Task *task);
