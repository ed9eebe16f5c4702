/* The respline command, and its table of subcommands. */
#include "cli/program.h"
#include "core/system.h"

static int
hand_over (const Command *command G_GNUC_UNUSED, char **arguments)
{
  g_autoptr (GError) error = NULL;

  rsp_system_hand_over ("respline-figures", arguments, &error);
  return report_failure (error);
}

static const Command commands[] = {
  { "scale", "IN OUT --size SIZE", N_ ("Resize an image"), run_scale, RSP_USE_SCALE },
  { "rotate", "IN OUT --angle DEGREES", N_ ("Turn an image clockwise"), run_rotate, RSP_USE_WARP },
  { "transform", "IN OUT --matrix MATRIX", N_ ("Apply an affine or perspective matrix"),
    run_transform, RSP_USE_WARP },
  { "smooth", "IN OUT --lambda L", N_ ("Reduce noise with a smoothing spline"), run_filter,
    RSP_USE_SMOOTH },
  { "derive", "IN OUT --output OUTPUT", N_ ("Take exact derivatives of the spline model"),
    run_filter, RSP_USE_DERIVE },
  { "display", "IN OUT", N_ ("Compensate for the square pixels of a display"), run_filter,
    RSP_USE_DISPLAY },
  { "pyramid", "IN OUT", N_ ("Write least-squares halvings as OUT-1, OUT-2 and so on"), run_pyramid,
    RSP_USE_PYRAMID },
  { "align", "REFERENCE MOVING...", N_ ("Line pictures up with the first, and perhaps merge them"),
    run_align, RSP_USE_WARP },
  { "reslice", "IN OUT", N_ ("Resize or turn a stack, or look at it from the side"), run_reslice,
    RSP_USE_VOLUME },
  FIGURE_COMMANDS (hand_over, hand_over),
  { "chart", "CHART OUT", N_ ("Make a test chart: chirp, zone-plate, edges or lines"), run_chart,
    0 },
  { .name = NULL },
};

int
main (int argc G_GNUC_UNUSED, char **argv)
{
  return run_program (commands, argv);
}
