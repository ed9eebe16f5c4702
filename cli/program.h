/* The command is two programs. The subcommands that draw need GEGL, Pango and Cairo, which are slow to
 * load, so `respline` hands them over to `respline-figures`. */
#pragma once

#include "cli/command.h"

/* clang-format off */
#define FIGURE_COMMANDS(compare, kernels) \
  { "compare", "IN --test TEST", N_ ("Score kernels in one of the papers' experiments"), compare, 0 }, \
  { "kernels", "[KERNEL...]", N_ ("List the families of kernels, or analyse some"), kernels, 0 }
/* clang-format on */

/* All of main(). The commands end with a NULL name. */
int run_program (const Command *commands, char **argv);
