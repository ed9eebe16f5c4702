/* The program behind `respline compare` and `respline kernels`. */
#include "bridge/start.h"
#include "cli/figures/figures.h"
#include "cli/program.h"

int
main (int argc G_GNUC_UNUSED, char **argv)
{
  static const Command commands[] = { FIGURE_COMMANDS (run_compare, run_kernels),
                                      { .name = NULL } };

  rsp_start_lean ();
  return run_program (commands, argv);
}
