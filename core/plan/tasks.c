/* The threads of a job. */
#include "core/plan/tasks.h"

typedef struct
{
  const RspTasks *tasks;
  int next, done; /* atomic */
} Queue;

/* Runs a task that no other thread has taken. FALSE once there is none, or on failure. */
static gboolean
run_next (Queue *queue, RspWorker *worker)
{
  const RspTasks *tasks = queue->tasks;
  const int index = g_atomic_int_add (&queue->next, 1);
  const guint taken = worker->taken;

  if (index >= tasks->count)
    return FALSE;
  if (rsp_worker_may_continue (worker))
    tasks->run (tasks->data, index, worker);
  worker->taken = taken;
  if (worker->error)
    g_atomic_int_set (&queue->next, tasks->count);
  g_atomic_int_inc (&queue->done);
  return !worker->error;
}

static void
help (gpointer worker, gpointer queue)
{
  while (run_next (queue, worker))
    continue;
}

gboolean
rsp_tasks_run_within (const RspTasks *tasks, RspWorker *worker)
{
  help (worker, &(Queue){ .tasks = tasks });
  return !worker->error;
}

/* The calling thread is worker 0. */
gboolean
rsp_tasks_run (const RspTasks *tasks, gpointer shared, RspJob *job, GError **error)
{
  const int count = CLAMP (rsp_job_count_threads (job), 1, tasks->count);
  g_autofree RspWorker *workers = g_new0 (RspWorker, count);
  Queue queue = { .tasks = tasks };
  GThreadPool *pool = count > 1 ? g_thread_pool_new (help, &queue, count - 1, FALSE, NULL) : NULL;
  gboolean success = TRUE;

  for (int i = 0; i < count; i++)
    {
      rsp_worker_init (&workers[i], job);
      workers[i].shared = shared;
      /* A thread that cannot be started leaves its tasks to the others. */
      if (i > 0)
        g_thread_pool_push (pool, &workers[i], NULL);
    }
  while (run_next (&queue, &workers[0]))
    rsp_job_report (job, (double) g_atomic_int_get (&queue.done) / tasks->count);
  if (pool)
    g_thread_pool_free (pool, TRUE, TRUE);

  for (int i = 0; i < count; i++)
    {
      if (success && workers[i].error)
        {
          g_propagate_error (error, g_steal_pointer (&workers[i].error));
          success = FALSE;
        }
      rsp_worker_clear (&workers[i]);
    }
  if (success)
    rsp_job_report (job, 1);
  return success;
}
