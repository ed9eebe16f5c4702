/* Runs the tests of the core. Random cases are seeded; --seed gives other ones. */
#include "tests/core/support.h"

#include <glib/gstdio.h>

int
main (int argc, char **argv)
{
  /* Of two seeds, GLib takes the later. */
  g_autofree char **arguments = g_new0 (char *, argc + 2);
  char **rest = arguments;
  /* The user's own presets must be neither read nor touched. */
  g_autofree char *configuration = g_dir_make_tmp ("respline-XXXXXX", NULL);

  arguments[0] = argv[0];
  arguments[1] = "--seed=R02S5265737020696e652074657374732e31";
  memcpy (arguments + 2, argv + 1, (argc - 1) * sizeof *argv);
  argc++;
  g_setenv ("XDG_CONFIG_HOME", configuration, TRUE);
  g_test_init (&argc, &rest, NULL);

  add_kernel_tests ();
  add_analysis_tests ();
  add_option_tests ();
  add_preset_tests ();
  add_loop_tests ();
  add_shortcut_tests ();
  add_plan_tests ();
  add_interface_tests ();
  add_resize_tests ();
  add_adaptive_tests ();
  add_sharpening_tests ();
  add_fault_tests ();
  add_warp_tests ();
  add_filter_tests ();
  add_experiment_tests ();
  add_volume_tests ();
  add_alignment_tests ();

  const int status = g_test_run ();

  g_rmdir (configuration);
  return status;
}
