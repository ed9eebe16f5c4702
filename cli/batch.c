/* Runs a task over one file, or over many. One bad file does not stop the others. */
#include "cli/batch.h"

#include "cli/targets.h"
#include "files/input.h"
#include "files/output.h"
#include "files/steps/ahead.h"

/* What is decoded while a band is computed, and what is computed while one is encoded. */
#define DECODED_AHEAD (10 << 20)
#define COMPUTED_AHEAD (6 << 20)

/* One file. It says nothing itself, so that any thread can convert it. */
typedef struct
{
  const char *path;
  char *target;
  Destination destination;
  Context *context;
  RspJob *job;
  GError *error;
  gboolean finished;
} Item;

static gboolean
convert (const Arguments *arguments, const Task *task, const Item *item, GError **error)
{
  const gboolean overlaps = rsp_job_count_threads (item->job) > 1;
  Pages *pages = input_open (item->path, arguments->page, task->shrink, item->context, error);

  if (!pages)
    return FALSE;
  pages = resampled_new (overlaps ? ahead_new (pages, DECODED_AHEAD) : pages, task,
                         format_supports (&item->destination.format, SUPPORTS_ALPHA), item->job);
  return output_save (overlaps ? ahead_new (pages, COMPUTED_AHEAD) : pages, &item->destination,
                      error);
}

gboolean
convert_file (const Arguments *arguments, const Task *task, const char *path,
              const Destination *destination, GError **error)
{
  g_autoptr (Context) context = context_new ();
  g_autoptr (RspJob) job = job_new (arguments, path);

  if (!convert (arguments, task, &(Item){ path, NULL, *destination, context, .job = job }, error))
    return FALSE;
  report_losses (path, context, job);
  return TRUE;
}

typedef struct
{
  const Arguments *arguments;
  const Task *task;
  GAsyncQueue *finished;
} Batch;

static void
convert_item (gpointer data, gpointer batch)
{
  const Batch *self = batch;
  Item *item = data;

  if (item->target)
    convert (self->arguments, self->task, item, &item->error);
  g_async_queue_push (self->finished, item);
}

/* Also frees what it holds. */
static int
report_item (Item *item)
{
  const int status = item->error ? report_failure (item->error) : STATUS_SUCCESS;

  if (!item->error)
    report_losses (item->path, item->context, item->job);
  g_clear_error (&item->error);
  context_free (item->context);
  rsp_job_free (item->job);
  g_free (item->target);
  return status;
}

/* Decoders and encoders use one core each, so the files are shared out among the cores. What is to be
 * said of them comes in their order. */
static int
convert_all (const Arguments *arguments, const Task *task)
{
  const int count = (int) g_strv_length (arguments->operands);
  g_auto (Targets) targets = { 0 };
  g_autoptr (GError) refusal = NULL;
  g_autoptr (RspJob) all = job_new (arguments, arguments->out_dir);
  g_autoptr (GAsyncQueue) finished = g_async_queue_new ();
  g_autofree Item *items = g_new0 (Item, count);
  const int threads = rsp_job_count_threads (all), at_once = MIN (threads, count);
  Batch batch = { arguments, task, finished };
  GThreadPool *pool = targets_init (&targets, arguments, &refusal)
                          ? g_thread_pool_new (convert_item, &batch, at_once, TRUE, &refusal)
                          : NULL;
  int status = STATUS_SUCCESS;

  if (refusal)
    return report_failure (refusal);
  for (int i = 0; i < count; i++)
    {
      Item *item = &items[i];

      *item = (Item){ arguments->operands[i], .context = context_new (), .job = rsp_job_new () };
      item->target = targets_claim (&targets, item->path, &item->destination, &item->error);
      rsp_job_set_threads (item->job, threads / at_once);
      g_thread_pool_push (pool, item, NULL);
    }
  for (int reported = 0; reported < count;)
    {
      ((Item *) g_async_queue_pop (finished))->finished = TRUE;
      for (; reported < count && items[reported].finished; reported++)
        status |= report_item (&items[reported]);
      rsp_job_report (all, (double) reported / count);
    }
  progress_end ();
  g_thread_pool_free (pool, FALSE, TRUE);
  return status;
}

static int
convert_operands (const Command *command, const Arguments *arguments, const Task *task)
{
  g_autoptr (GError) error = NULL;
  Destination destination;

  if (arguments->out_dir && arguments->operands[0])
    return convert_all (arguments, task);
  if (!arguments_expect (arguments, command, 2, &error)
      || !arguments_destination (arguments, arguments->operands[1], &destination, &error))
    return error->code == RSP_ERROR_INVALID ? refuse_usage (command, error)
                                            : report_failure (error);
  return convert_file (arguments, task, arguments->operands[0], &destination, &error)
             ? STATUS_SUCCESS
             : report_failure (error);
}

/* Which of the given options have had an effect on some file. */
typedef struct
{
  const Arguments *arguments;
  guint in_effect; /* atomic */
} Effects;

static void
observe (const RspSituation *situation, gpointer data)
{
  Effects *self = data;

  g_atomic_int_or (&self->in_effect, arguments_in_effect (self->arguments, situation));
}

int
run_batch (const Command *command, const Arguments *arguments, const Task *task)
{
  Effects effects = { arguments, 0 };
  Task observed = *task;

  observed.observe = observe;
  observed.observer = &effects;

  const int status = convert_operands (command, arguments, &observed);

  if (status == STATUS_SUCCESS)
    arguments_report_needless (arguments, effects.in_effect);
  return status;
}
