/* Finds the subcommand, and runs it. */
#include "cli/program.h"

#include "core/system.h"

#include <locale.h>

static void
print_usage (const Command *commands, FILE *stream)
{
  fprintf (stream, "%s\n\n", _ ("Usage: respline COMMAND [ARGUMENT...]"));
  for (int i = 0; commands[i].name; i++)
    fprintf (stream, "  %-10s %-24s %s\n", commands[i].name, commands[i].synopsis,
             _ (commands[i].summary));
  fprintf (stream, "\n%s\n", _ ("'respline COMMAND --help' lists a command's options."));
}

static int
dispatch (const Command *commands, char **words)
{
  g_autoptr (GError) error = NULL;

  if (!rsp_loops_check_environment (&error))
    {
      say ("%s", error->message);
      return STATUS_USAGE;
    }
  for (int i = 0; commands[i].name; i++)
    if (g_strcmp0 (words[1], commands[i].name) == 0)
      return commands[i].run (&commands[i], words + 1);

  if (g_strcmp0 (words[1], "--version") == 0)
    printf ("respline %s (%s)\n", PACKAGE_VERSION, rsp_loops_best ()->name);
  else if (g_strcmp0 (words[1], "--help") == 0 || g_strcmp0 (words[1], "-h") == 0)
    print_usage (commands, stdout);
  else
    {
      if (words[1])
        say (_ ("Unknown command '%s'"), words[1]);
      print_usage (commands, stderr);
      return STATUS_USAGE;
    }
  return STATUS_SUCCESS;
}

static void
warn (const char *domain G_GNUC_UNUSED, GLogLevelFlags level G_GNUC_UNUSED, const char *message,
      gpointer data G_GNUC_UNUSED)
{
  say (_ ("Warning: %s"), message);
}

int
run_program (const Command *commands, char **argv)
{
  g_auto (GStrv) words = rsp_system_start_command (argv);

  setlocale (LC_ALL, "");
  /* Tables are read by scripts too, so numbers always have a decimal point. */
  setlocale (LC_NUMERIC, "C");
  rsp_system_bind_texts ();
  g_log_set_handler (G_LOG_DOMAIN, G_LOG_LEVEL_MESSAGE, warn, NULL);

  const int status = dispatch (commands, words);

  if (fflush (stdout) != 0 || ferror (stdout))
    {
      say ("%s", _ ("Cannot write to the standard output"));
      return STATUS_FAILURE;
    }
  return status;
}
