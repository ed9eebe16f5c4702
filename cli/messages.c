/* Messages and progress, on standard error. */
#include "cli/command.h"

#include <stdio.h>

#define QUIET_SECONDS 0.5

static gboolean progress_shown;
static gint64 progress_start;

void
progress_end (void)
{
  if (progress_shown)
    fputs ("\r\033[K", stderr);
  progress_shown = FALSE;
}

void
say (const char *format, ...)
{
  va_list values;

  va_start (values, format);

  g_autofree char *message = g_strdup_vprintf (format, values);

  va_end (values);
  progress_end ();
  fprintf (stderr, "respline: %s\n", message);
}

int
refuse_usage (const Command *command, const GError *error)
{
  say ("%s", error->message);
  fprintf (stderr, _ ("Usage: respline %s %s; --help lists the options\n"), command->name,
           command->synopsis);
  return STATUS_USAGE;
}

int
report_failure (const GError *error)
{
  say ("%s", error->message);
  return STATUS_FAILURE;
}

void
report_needless (const char *flag)
{
  static GData *said;
  static GMutex lock;
  g_autoptr (GMutexLocker) locked = g_mutex_locker_new (&lock);

  if (!g_datalist_get_data (&said, flag))
    say (_ ("Warning: --%s has no effect here"), flag);
  g_datalist_set_data (&said, flag, &said);
}

void
report_left_out (const char *name, const char *losses)
{
  if (losses)
    say (_ ("Warning: from %s, this was left out: %s"), name, losses);
}

void
report_non_finite (const char *name)
{
  say (_ ("Warning: %s holds NaN or infinite samples, which were read as 0"), name);
}

void
report_losses (const char *name, const Context *context, const RspJob *job)
{
  g_autofree char *losses = context_losses (context);

  progress_end ();
  report_left_out (name, losses);
  if (rsp_job_met_non_finite (job))
    report_non_finite (name);
}

static void
show_progress (double fraction, gpointer label)
{
  if (g_get_monotonic_time () - progress_start < (gint64) (QUIET_SECONDS * G_USEC_PER_SEC))
    return;
  fprintf (stderr, "\r%s: %3.0f%%\033[K", (const char *) label, 100 * fraction);
  progress_shown = TRUE;
}

RspJob *
job_new (const Arguments *arguments, const char *label)
{
  RspJob *job = rsp_job_new ();

  if (!progress_start)
    progress_start = g_get_monotonic_time ();
  rsp_job_set_threads (job, arguments->threads);
  if (g_log_writer_supports_color (2))
    rsp_job_set_progress (job, show_progress, (gpointer) label);
  return job;
}
