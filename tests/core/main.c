/* Runs the tests of the core. Random cases are seeded; --seed gives other ones. */
#include "tests/core/support.h"

int
main (int argc, char **argv)
{
  /* Of two seeds, GLib takes the later. */
  g_autofree char **arguments = g_new0 (char *, argc + 2);
  char **rest = arguments;

  arguments[0] = argv[0];
  arguments[1] = "--seed=R02S5265737020696e652074657374732e31";
  memcpy (arguments + 2, argv + 1, (argc - 1) * sizeof *argv);
  argc++;
  g_test_init (&argc, &rest, G_TEST_OPTION_ISOLATE_DIRS, NULL);

  add_kernel_tests ();
  add_analysis_tests ();
  add_option_tests ();
  add_preset_tests ();
  add_loop_tests ();
  add_plan_tests ();
  add_resize_tests ();
  add_fault_tests ();
  add_warp_tests ();
  add_filter_tests ();
  add_experiment_tests ();
  return g_test_run ();
}
