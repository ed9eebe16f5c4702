/* The respline command: finds the subcommand, and runs it. */
#include "bridge/start.h"
#include "cli/command.h"
#include "core/system.h"

#include <locale.h>
#include <stdio.h>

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
  { "compare", "IN --test TEST", N_ ("Score kernels in one of the papers' experiments"),
    run_compare, 0 },
  { "kernels", "[KERNEL...]", N_ ("List the families of kernels, or analyse some"), run_kernels,
    0 },
  { "chart", "CHART OUT", N_ ("Make a test chart: chirp, zone-plate, edges or lines"), run_chart,
    0 },
};

static void
print_usage (FILE *stream)
{
  fprintf (stream, "%s\n\n", _ ("Usage: respline COMMAND [ARGUMENT...]"));
  for (int i = 0; i < RSP_COUNT (commands); i++)
    fprintf (stream, "  %-10s %-24s %s\n", commands[i].name, commands[i].synopsis,
             _ (commands[i].summary));
  fprintf (stream, "\n%s\n", _ ("'respline COMMAND --help' lists a command's options."));
}

static int
dispatch (char **words)
{
  g_autoptr (GError) error = NULL;

  if (!rsp_loops_check_environment (&error))
    {
      say ("%s", error->message);
      return STATUS_USAGE;
    }
  for (int i = 0; i < RSP_COUNT (commands); i++)
    if (g_strcmp0 (words[1], commands[i].name) == 0)
      return commands[i].run (&commands[i], words + 1);

  if (g_strcmp0 (words[1], "--version") == 0)
    printf ("respline %s (%s)\n", PACKAGE_VERSION, rsp_loops_best ()->name);
  else if (g_strcmp0 (words[1], "--help") == 0 || g_strcmp0 (words[1], "-h") == 0)
    print_usage (stdout);
  else
    {
      if (words[1])
        say (_ ("Unknown command '%s'"), words[1]);
      print_usage (stderr);
      return STATUS_USAGE;
    }
  return STATUS_SUCCESS;
}

int
main (int argc G_GNUC_UNUSED, char **argv)
{
  g_auto (GStrv) words = rsp_system_start_command (argv);

  rsp_start_lean ();
  setlocale (LC_ALL, "");
  /* Tables are read by scripts too, so numbers always have a decimal point. */
  setlocale (LC_NUMERIC, "C");
  rsp_system_bind_texts ();

  const int status = dispatch (words);

  if (fflush (stdout) != 0 || ferror (stdout))
    {
      say ("%s", _ ("Cannot write to the standard output"));
      return STATUS_FAILURE;
    }
  return status;
}
