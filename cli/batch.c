/* Runs a task over one file, or over many. One bad file does not stop the others. */
#include "cli/batch.h"

#include "batch/engine.h"
#include "cli/serve.h"
#include "core/system.h"
#include "files/engine.h"

/* One file. It says nothing itself, so that any thread can convert it. */
typedef struct
{
  RspBatchFile *file;
  gboolean non_finite;
  gboolean apart; /* it is left to another process */
  gboolean converted;
  gboolean finished; /* the main thread has learnt that */
} Item;

/* A file that is not there leaves no folder behind. */
static gboolean
start (const Arguments *arguments, const RspBatchFile *file, GError **error)
{
  return !arguments_are_batch (arguments) || !g_file_test (file->path, G_FILE_TEST_EXISTS)
         || rsp_batch_file_start (file, error);
}

static gboolean
convert (const Arguments *arguments, const Task *task, Item *item, RspJob *job, GError **error)
{
  Destination destination;
  Outcome outcome;

  if (!arguments_destination (arguments, item->file->target, &destination, error)
      || !start (arguments, item->file, error))
    return FALSE;
  destination.threads = rsp_job_count_threads (job);
  if (!engine_convert (item->file->path, arguments->page, task, &destination, job, &outcome, error))
    return FALSE;
  item->file->warning = outcome.losses;
  item->non_finite = rsp_job_met_non_finite (job);
  return TRUE;
}

static void
report_item (Item *item)
{
  progress_end ();
  sources_report (item->file);
  if (item->non_finite)
    report_non_finite (item->file->path);
}

void
convert_file (const Arguments *arguments, const Task *task, RspBatchFile *file)
{
  g_autoptr (RspJob) job = job_new (arguments, file->path);
  g_autoptr (GError) error = NULL;
  Item item = { .file = file };

  if (file->target)
    {
      convert (arguments, task, &item, job, &error);
      rsp_batch_file_finish (file, error);
    }
  report_item (&item);
}

typedef struct
{
  const Arguments *arguments;
  Task task;
  guint in_effect; /* atomic: which of the given options have had an effect on some file */
  int threads;     /* for each file */
  GAsyncQueue *returned;
  GAsyncQueue *engines; /* that are idle */
} Run;

static void
observe (const RspSituation *situation, gpointer data)
{
  Run *self = data;

  g_atomic_int_or (&self->in_effect, arguments_in_effect (self->arguments, situation));
}

static void
convert_apart (Run *self, Item *item, GError **error)
{
  RspEngine *engine = g_async_queue_try_pop (self->engines);
  RspReply reply = { 0 };

  if (!engine)
    engine = rsp_engine_new (rsp_system_own_path (), (char **) self->arguments->for_one_file->pdata,
                             self->threads, NULL);
  g_atomic_int_or (&self->in_effect, self->arguments->given);
  if (start (self->arguments, item->file, error))
    rsp_engine_ask (engine, RSP_REQUEST_CONVERT, item->file->path, item->file->target, &reply,
                    error);
  item->file->warning = reply.losses;
  item->non_finite = reply.non_finite;
  g_async_queue_push (self->engines, engine);
}

static void
convert_item (Run *self, Item *item)
{
  RspBatchFile *file = item->file;
  g_autoptr (RspJob) job = rsp_job_new ();
  g_autoptr (GError) error = NULL;

  rsp_job_set_threads (job, self->threads);
  if (item->apart)
    convert_apart (self, item, &error);
  else
    convert (self->arguments, &self->task, item, job, &error);
  rsp_batch_file_finish (file, error);
}

/* A file that needs libvips goes to another process, and is put off the first time. On Windows that process would
 * inherit the files that other threads have open, which then could not be replaced. */
static void
take_item (gpointer data, gpointer run)
{
  Run *self = run;
  Item *item = data;

  if (item->file->target && !item->apart && input_is_of (item->file->path, &other_format))
    item->apart = TRUE;
  else
    {
      if (item->file->target)
        convert_item (self, item);
      item->converted = TRUE;
    }
  g_async_queue_push (self->returned, item);
}

/* Decoders and most encoders use one core each, so the files are shared out among the cores. What is to be
 * said of them comes in their order. */
static gboolean
convert_all (Run *self, const RspBatch *batch, GError **error)
{
  const int count = (int) batch->files->len;
  g_autoptr (RspJob) all = job_new (self->arguments, _ ("Files"));
  g_autoptr (GAsyncQueue) returned = g_async_queue_new ();
  g_autoptr (GAsyncQueue) engines = g_async_queue_new_full ((GDestroyNotify) rsp_engine_free);
  g_autofree Item *items = g_new0 (Item, count);
  const int threads = rsp_job_count_threads (all), at_once = CLAMP (count, 1, threads);
  GThreadPool *pool = g_thread_pool_new (take_item, self, at_once, TRUE, error);

  if (*error)
    return FALSE;
  self->threads = threads / at_once;
  self->returned = returned;
  self->engines = engines;
  for (int i = 0; i < count; i++)
    items[i].file = rsp_batch_file (batch, i);
  for (int finished = 0, reported = 0; finished < count;)
    {
      for (int i = 0; i < count; i++)
        if (!items[i].finished)
          g_thread_pool_push (pool, &items[i], NULL);
      for (int pending = count - finished; pending > 0; pending--)
        {
          Item *item = g_async_queue_pop (returned);

          item->finished = item->converted;
          finished += item->finished;
          for (; reported < count && items[reported].finished; reported++)
            report_item (&items[reported]);
          rsp_job_report (all, (double) finished / count);
        }
    }
  progress_end ();
  g_thread_pool_free (pool, FALSE, TRUE);
  return TRUE;
}

/* IN and OUT. */
static gboolean
plan_pair (const Command *command, const Arguments *arguments, RspBatch *batch, GError **error)
{
  char **names = arguments->operands;
  Destination destination;

  if (names[0] && g_file_test (names[0], G_FILE_TEST_IS_DIR))
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("%s is a folder, so it needs --out-dir or --suffix"), names[0]);
  if (!arguments_expect (arguments, command, 2, error)
      || !arguments_destination (arguments, names[1], &destination, error))
    return FALSE;
  rsp_batch_add (batch, names[0], FALSE);

  const gboolean piped = strcmp (names[1], STANDARD_STREAM) == 0;

  rsp_batch_file_plan (rsp_batch_file (batch, 0), names[1],
                       &(RspBatchTarget){ .replaces = !arguments->skip_existing || piped,
                                          .keeps_dates = arguments->keep_dates && !piped });
  return TRUE;
}

int
run_batch (const Command *command, const Arguments *arguments, const Task *task)
{
  const gboolean many = arguments_are_batch (arguments) && arguments->operands[0];
  g_auto (RspBatch) batch = rsp_batch_new (format_list_extensions ());
  g_autoptr (GError) error = NULL;
  Run self = { arguments, .task = *task };

  self.task.takes_edges =
      arguments->options.edge == RSP_EDGE_REFLECT && !arguments->options.edge_down
      && !(arguments->given >> (rsp_option_find ("edge", RSP_USE_SCALE) - rsp_option_table) & 1);
  if (arguments->serves)
    serve (arguments, &self.task);
  self.task.observe = observe;
  self.task.observer = &self;
  if (many)
    sources_plan (&batch, arguments, arguments->operands);
  if (many ? !convert_all (&self, &batch, &error) : !plan_pair (command, arguments, &batch, &error))
    return g_error_matches (error, RSP_ERROR, RSP_ERROR_INVALID) ? refuse_usage (command, error)
                                                                 : report_failure (error);
  if (!many)
    convert_file (arguments, &self.task, rsp_batch_file (&batch, 0));
  if (rsp_batch_count (&batch).done)
    arguments_report_needless (arguments, self.in_effect);
  return many                              ? sources_sum_up (&batch)
         : rsp_batch_count (&batch).failed ? STATUS_FAILURE
                                           : STATUS_SUCCESS;
}
