/* Runs the command, and talks to it. */
#include "batch/engine.h"

struct RspEngine
{
  GPtrArray *line;
  GCancellable *cancellable;
  gulong handler;
  GMutex lock; /* of the process's input, which a cancel writes to from another thread */
  GSubprocess *process;
  GDataInputStream *replies;
  char **extensions;
};

static gboolean
send_line (RspEngine *self, const char *text)
{
  g_autoptr (GMutexLocker) locked G_GNUC_UNUSED = g_mutex_locker_new (&self->lock);

  return self->process
         && g_output_stream_printf (g_subprocess_get_stdin_pipe (self->process), NULL, NULL, NULL,
                                    "%s\n", text);
}

static void
interrupt (GCancellable *cancellable G_GNUC_UNUSED, gpointer self)
{
  send_line (self, "");
}

RspEngine *
rsp_engine_new (const char *program, char *const *words, int threads, GCancellable *cancellable)
{
  RspEngine *self = g_new0 (RspEngine, 1);

  g_mutex_init (&self->lock);
  self->line = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (self->line, g_strdup (program));
  for (char *const *word = words; *word; word++)
    g_ptr_array_add (self->line, g_strdup (*word));
  g_ptr_array_add (self->line, g_strdup_printf ("--threads=%d", threads));
  g_ptr_array_add (self->line, g_strdup ("--serve"));
  g_ptr_array_add (self->line, NULL);
  self->cancellable = cancellable ? g_object_ref (cancellable) : g_cancellable_new ();
  self->handler = g_cancellable_connect (self->cancellable, G_CALLBACK (interrupt), self, NULL);
  return self;
}

static void
await_end (RspEngine *self)
{
  g_mutex_lock (&self->lock);

  g_autoptr (GSubprocess) process = g_steal_pointer (&self->process);

  g_mutex_unlock (&self->lock);
  g_clear_object (&self->replies);
  if (process)
    g_subprocess_wait (process, NULL, NULL);
}

void
rsp_engine_free (RspEngine *self)
{
  if (!self)
    return;
  g_cancellable_disconnect (self->cancellable, self->handler);
  send_line (self, "");
  await_end (self);
  g_object_unref (self->cancellable);
  g_ptr_array_unref (self->line);
  g_strfreev (self->extensions);
  g_mutex_clear (&self->lock);
  g_free (self);
}

/* NULL if the process has ended. `said` gets the first of its other lines. */
static GVariant *
receive (RspEngine *self, const char *type, char **said)
{
  for (char *next; (next = g_data_input_stream_read_line (self->replies, NULL, NULL, NULL));)
    {
      g_autofree char *line = next;

      if (g_str_has_prefix (line, RSP_REPLY_MARK))
        return g_variant_parse (G_VARIANT_TYPE (type), line + strlen (RSP_REPLY_MARK), NULL, NULL,
                                NULL);
      if (said && !*said && *g_strchomp (line))
        *said = g_steal_pointer (&line);
    }
  return NULL;
}

static gboolean
start (RspEngine *self, GError **error)
{
  g_autofree char *said = NULL;
  g_autoptr (GError) cause = NULL;
  GSubprocess *process =
      g_subprocess_newv ((const char *const *) self->line->pdata,
                         G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE
                             | G_SUBPROCESS_FLAGS_STDERR_MERGE,
                         &cause);

  self->replies = process ? g_data_input_stream_new (g_subprocess_get_stdout_pipe (process)) : NULL;

  g_autoptr (GVariant) greeting = process ? receive (self, RSP_GREETING_TYPE, &said) : NULL;

  g_mutex_lock (&self->lock);
  self->process = process;
  g_mutex_unlock (&self->lock);
  if (greeting)
    {
      g_strfreev (self->extensions);
      self->extensions = g_variant_dup_strv (greeting, NULL);
      return TRUE;
    }
  if (process)
    g_subprocess_force_exit (process);
  await_end (self);
  return rsp_fail (error, RSP_ERROR_FAILED, _ ("Respline's command did not start: %s"),
                   cause  ? cause->message
                   : said ? said
                          : (const char *) self->line->pdata[0]);
}

char **
rsp_engine_extensions (RspEngine *self, GError **error)
{
  return self->extensions || start (self, error) ? g_strdupv (self->extensions) : NULL;
}

gboolean
rsp_engine_ask (RspEngine *self, RspRequest request, const char *source, const char *target,
                RspReply *reply, GError **error)
{
  g_autoptr (GVariant) question =
      g_variant_ref_sink (g_variant_new (RSP_REQUEST_FORMAT, request, source, target));
  g_autofree char *line = g_variant_print (question, FALSE), *text = NULL;
  int code;

  *reply = (RspReply){ 0 };
  if (g_cancellable_set_error_if_cancelled (self->cancellable, error)
      || (!self->process && !start (self, error))
      || g_cancellable_set_error_if_cancelled (self->cancellable, error))
    return FALSE;

  g_autoptr (GVariant) answer =
      send_line (self, line) ? receive (self, RSP_REPLY_TYPE, NULL) : NULL;

  if (!answer)
    {
      g_subprocess_force_exit (self->process);
      await_end (self);
      return !g_cancellable_set_error_if_cancelled (self->cancellable, error)
             && rsp_fail (error, RSP_ERROR_FAILED, _ ("Cannot read %s: %s"), source,
                          _ ("its decoder crashed on it"));
    }
  g_variant_get (answer, RSP_REPLY_FORMAT, &code, &text, &reply->non_finite, &reply->width,
                 &reply->height);
  if (code >= 0)
    return rsp_fail (error, code, "%s", text);
  reply->losses = *text ? g_steal_pointer (&text) : NULL;
  return TRUE;
}
