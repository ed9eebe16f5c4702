/* Jobs, and the scratch memory of their threads. */
#include "core/plan/worker.h"

#define ALIGNMENT 64
#define MOST_KEPT_BYTES (16 << 20)
#define MOST_KEPT_WORKERS 8

RspJob *
rsp_job_new (void)
{
  RspJob *job = g_new0 (RspJob, 1);

  job->loops = rsp_loops_best ();
  job->progress_to = 1;
  return job;
}

void
rsp_job_set_threads (RspJob *job, int threads)
{
  job->threads = threads;
}

void
rsp_job_set_progress (RspJob *job, RspProgressFunc progress, gpointer user_data)
{
  job->progress = progress;
  job->progress_data = user_data;
}

void
rsp_job_set_share (RspJob *job, double from, double to)
{
  job->progress_from = from;
  job->progress_to = to;
}

void
rsp_job_report (const RspJob *job, double fraction)
{
  if (job->progress)
    job->progress (job->progress_from + fraction * (job->progress_to - job->progress_from),
                   job->progress_data);
}

void
rsp_job_set_cancellable (RspJob *job, GCancellable *cancellable)
{
  g_set_object (&job->cancellable, cancellable);
}

gboolean
rsp_job_met_non_finite (const RspJob *job)
{
  return g_atomic_int_get (&job->non_finite);
}

void
rsp_job_free (RspJob *job)
{
  if (job)
    g_clear_object (&job->cancellable);
  g_free (job);
}

typedef struct
{
  guint8 *memory;
  gsize size;
} Buffer;

static void
buffer_clear (gpointer buffer)
{
  g_free (((Buffer *) buffer)->memory);
}

/* Fresh memory costs a page fault for every 4 KB, which is a good part of a small render. So the
 * scratch memory of a few workers is kept for the next ones, unless it is unusually large. */
G_LOCK_DEFINE_STATIC (spares);
static GQueue spares;

static gboolean
is_worth_keeping (const GArray *buffers)
{
  gsize total = 0;

  for (guint i = 0; i < buffers->len; i++)
    total += g_array_index (buffers, Buffer, i).size;
  return total <= MOST_KEPT_BYTES && spares.length < MOST_KEPT_WORKERS;
}

void
rsp_worker_init (RspWorker *worker, RspJob *job)
{
  G_LOCK (spares);
  *worker = (RspWorker){ .job = job, .loops = job->loops, .buffers = g_queue_pop_head (&spares) };
  G_UNLOCK (spares);

  if (!worker->buffers)
    worker->buffers = g_array_new (FALSE, TRUE, sizeof (Buffer));
  g_array_set_clear_func (worker->buffers, buffer_clear);
}

void
rsp_worker_clear (RspWorker *worker)
{
  G_LOCK (spares);
  if (is_worth_keeping (worker->buffers))
    g_queue_push_head (&spares, g_steal_pointer (&worker->buffers));
  G_UNLOCK (spares);

  g_clear_pointer (&worker->buffers, g_array_unref);
  g_clear_error (&worker->error);
}

gpointer
rsp_worker_take (RspWorker *worker, gsize count, gsize size)
{
  gsize bytes;

  if (worker->error)
    return NULL;
  if (!g_size_checked_mul (&bytes, count, size) || !g_size_checked_add (&bytes, bytes, ALIGNMENT))
    bytes = G_MAXSIZE;
  if (worker->taken == worker->buffers->len)
    g_array_set_size (worker->buffers, worker->taken + 1);

  Buffer *buffer = &g_array_index (worker->buffers, Buffer, worker->taken++);

  if (buffer->size < bytes)
    {
      g_free (buffer->memory);
      buffer->memory = rsp_try_alloc (1, bytes, &worker->error);
      buffer->size = buffer->memory ? bytes : 0;
    }
  return buffer->memory ? buffer->memory + -(guintptr) buffer->memory % ALIGNMENT : NULL;
}

gboolean
rsp_worker_may_continue (RspWorker *worker)
{
  return !worker->error
         && !g_cancellable_set_error_if_cancelled (worker->job->cancellable, &worker->error);
}

RspRows
rsp_worker_take_rows (RspWorker *worker, int first, int capacity, int count)
{
  /* An odd number of cache lines keeps the rows of a block out of each other's cache sets. */
  RspRows rows = { .stride = (rsp_divide_up (count, RSP_BLOCK) | 1) * RSP_BLOCK,
                   .first = first,
                   .capacity = rsp_round_up (capacity, RSP_BLOCK) };

  rows.data =
      rsp_worker_take (worker, (gsize) rows.capacity * rows.stride + RSP_BLOCK, sizeof (float));
  return rows;
}
