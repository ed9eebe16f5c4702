/* Runs the tests of the dialogs' models. */
#include "tests/models/models.h"

#include <gegl.h>

int
main (int argc, char **argv)
{
  gegl_init (NULL, NULL);
  g_test_init (&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  add_comparison_tests ();
  add_geometry_tests ();
  add_inspection_tests ();
  add_control_tests ();
  add_batch_tests ();
  add_slicing_tests ();
  add_effects_tests ();
  return g_test_run ();
}
