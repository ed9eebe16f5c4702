/* Runs the tests of the dialogs' models. */
#include "tests/models/models.h"

#include <gegl.h>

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
  gegl_init (NULL, NULL);
  g_test_init (&argc, &rest, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  add_comparison_tests ();
  add_geometry_tests ();
  add_inspection_tests ();
  add_control_tests ();
  add_batch_tests ();
  add_slicing_tests ();
  add_effects_tests ();
  return g_test_run ();
}
