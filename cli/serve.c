/* One thread converts, while another listens, so that it can end the program in the middle of a file. */
#include "cli/serve.h"

#include "batch/protocol.h"
#include "files/engine.h"
#include "files/output.h"
#include "files/storage/temporary.h"

#include <stdlib.h>

static gpointer
listen_for_requests (gpointer queue)
{
  GString *line = g_string_new (NULL);

  for (int byte; (byte = getchar ()) != EOF;)
    if (byte != '\n')
      g_string_append_c (line, (char) byte);
    else
      {
        GVariant *request =
            g_variant_parse (G_VARIANT_TYPE (RSP_REQUEST_TYPE), line->str, NULL, NULL, NULL);

        if (!request)
          break;
        g_async_queue_push (queue, request);
        g_string_truncate (line, 0);
      }
  temporaries_remove_all ();
  _Exit (STATUS_SUCCESS);
}

static void
send_reply (GVariant *floating)
{
  g_autoptr (GVariant) message = g_variant_ref_sink (floating);
  g_autofree char *text = g_variant_print (message, FALSE);

  printf ("\n" RSP_REPLY_MARK "%s\n", text);
  fflush (stdout);
}

static gboolean
measure (const char *source, Outcome *outcome, GError **error)
{
  g_autoptr (Context) context = context_new ();
  g_autoptr (Pages) pages = input_open (source, 0, NULL, context, error);

  if (!pages || !pages_turn (pages, 0, error))
    return FALSE;
  *outcome = (Outcome){ pages->content.width, pages->content.height, NULL };
  return TRUE;
}

static gboolean
place (const Arguments *arguments, const char *source, const char *target, Outcome *outcome,
       GError **error)
{
  g_autoptr (Context) context = context_new ();

  if (!output_copy (source, &(Destination){ target, .most_bytes = arguments->output.most_bytes },
                    context, error))
    return FALSE;
  outcome->losses = context_losses (context);
  return TRUE;
}

static gboolean
convert (const Arguments *arguments, const Task *task, gboolean drafts, const char *source,
         const char *target, RspJob *job, Outcome *outcome, GError **error)
{
  Destination destination;

  if (!arguments_destination (arguments, target, &destination, error))
    {
      (*error)->code = format_find (destination.extension) && (*error)->code == RSP_ERROR_INVALID
                           ? RSP_ERROR_INVALID
                           : RSP_ERROR_NO_ENCODER;
      return FALSE;
    }
  if (drafts)
    {
      destination.most_bytes = destination.quality = 0;
      destination.format.features &= ~(SUPPORTS_PAGES | SUPPORTS_LOSSY);
    }
  return engine_convert (source, arguments->page, task, &destination, job, outcome, error);
}

static GVariant *
answer (const Arguments *arguments, const Task *task, GVariant *question)
{
  g_autofree char *source = NULL, *target = NULL;
  g_autoptr (RspJob) job = rsp_job_new ();
  g_autoptr (GError) error = NULL;
  Outcome outcome = { 0 };
  int request;

  g_variant_get (question, RSP_REQUEST_FORMAT, &request, &source, &target);
  rsp_job_set_threads (job, arguments->threads);
  if (request == RSP_REQUEST_MEASURE)
    measure (source, &outcome, &error);
  else if (request == RSP_REQUEST_PLACE)
    place (arguments, source, target, &outcome, &error);
  else
    convert (arguments, task, request == RSP_REQUEST_DRAFT, source, target, job, &outcome, &error);

  g_autofree char *losses = outcome.losses;

  return g_variant_new (RSP_REPLY_FORMAT,
                        !error                       ? -1
                        : error->domain == RSP_ERROR ? error->code
                                                     : RSP_ERROR_FAILED,
                        error    ? error->message
                        : losses ? losses
                                 : "",
                        rsp_job_met_non_finite (job), outcome.width, outcome.height);
}

void
serve (const Arguments *arguments, const Task *task)
{
  g_auto (GStrv) extensions = format_list_extensions ();
  GAsyncQueue *requests = g_async_queue_new ();

  g_thread_unref (g_thread_new ("requests", listen_for_requests, requests));
  send_reply (g_variant_new_strv ((const char *const *) extensions, -1));
  for (;;)
    {
      g_autoptr (GVariant) question = g_async_queue_pop (requests);

      send_reply (answer (arguments, task, question));
    }
}
