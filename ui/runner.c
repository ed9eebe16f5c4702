/* Runs work off the main thread. */
#include "ui/runner.h"

#define PROGRESS_STEPS 10000

struct RspRunner
{
  gpointer owner;
  RspDoneFunc done;
  GThreadPool *thread;
  RspRun *current;
};

/* A counted reference. Its runner may be gone once it is cancelled. */
struct RspRun
{
  RspRunner *runner;
  GCancellable *cancellable;
  RspWorkFunc func;
  gpointer work;
  GDestroyNotify release;
  GError *error;
  int progress; /* atomic */
};

static void
run_clear (gpointer data)
{
  RspRun *run = data;

  g_object_unref (run->cancellable);
  g_clear_error (&run->error);
}

static void
run_unref (RspRun *run)
{
  g_atomic_rc_box_release_full (run, run_clear);
}

/* Without `receive`, it says that the work is done. */
typedef struct
{
  RspRun *run;
  RspResultFunc receive;
  gpointer result;
  GDestroyNotify release;
} Message;

static gboolean
deliver (gpointer data)
{
  g_autofree Message *message = data;
  RspRun *run = message->run;

  if (!g_cancellable_is_cancelled (run->cancellable))
    {
      if (message->receive)
        message->receive (run->runner->owner, message->result);
      else
        {
          g_clear_pointer (&run->runner->current, run_unref);
          run->runner->done (run->runner->owner, run->error);
        }
    }
  if (message->release)
    message->release (message->result);
  run_unref (run);
  return G_SOURCE_REMOVE;
}

void
rsp_run_post (RspRun *run, RspResultFunc receive, gpointer result, GDestroyNotify release)
{
  const Message message = { g_atomic_rc_box_acquire (run), receive, result, release };

  g_idle_add_full (G_PRIORITY_DEFAULT, deliver, g_memdup2 (&message, sizeof message), NULL);
}

static void
note_progress (double fraction, gpointer run)
{
  g_atomic_int_set (&((RspRun *) run)->progress, (int) (fraction * PROGRESS_STEPS));
}

static void
execute (gpointer data, gpointer unused G_GNUC_UNUSED)
{
  RspRun *run = data;
  g_autoptr (RspJob) job = rsp_job_new ();

  rsp_job_set_cancellable (job, run->cancellable);
  rsp_job_set_progress (job, note_progress, run);
  if (!g_cancellable_is_cancelled (run->cancellable))
    {
      run->func (run->work, run, job, &run->error);
      rsp_run_post (run, NULL, NULL, NULL);
    }
  run->release (run->work);
  run_unref (run);
}

RspRunner *
rsp_runner_new (gpointer owner, RspDoneFunc done)
{
  const RspRunner runner = { owner, done, g_thread_pool_new (execute, NULL, 1, FALSE, NULL), NULL };

  return g_memdup2 (&runner, sizeof runner);
}

void
rsp_runner_cancel (RspRunner *runner)
{
  if (runner->current)
    g_cancellable_cancel (runner->current->cancellable);
  g_clear_pointer (&runner->current, run_unref);
}

void
rsp_runner_free (RspRunner *runner)
{
  rsp_runner_cancel (runner);
  g_thread_pool_free (runner->thread, FALSE, TRUE);
  g_free (runner);
}

void
rsp_runner_start (RspRunner *runner, RspWorkFunc func, gpointer work, GDestroyNotify release)
{
  rsp_runner_cancel (runner);
  runner->current = g_atomic_rc_box_new (RspRun);
  *runner->current = (RspRun){ runner, g_cancellable_new (), func, work, release, NULL, 0 };
  g_thread_pool_push (runner->thread, g_atomic_rc_box_acquire (runner->current), NULL);
}

gboolean
rsp_runner_is_busy (const RspRunner *runner)
{
  return runner->current != NULL;
}

double
rsp_runner_progress (const RspRunner *runner)
{
  return runner->current ? (double) g_atomic_int_get (&runner->current->progress) / PROGRESS_STEPS
                         : 0;
}
