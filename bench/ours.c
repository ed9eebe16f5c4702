/* Respline, through its public interface, with planning on the clock. */
#include "bench/bench.h"

#include "core/plan/plan.h"

typedef struct
{
  const Task *task;
  RspSource *source;
  RspJob *job;
  guint8 *result;
  gsize stride;
} State;

static gpointer
prepare (const Task *task, gconstpointer pixels)
{
  const gsize size = (gsize) task->channels * task->sample_size;
  State *state = g_new (State, 1);

  *state = (State){ task,
                    rsp_source_new_from_memory (task->width, task->height, task->channels,
                                                task->sample_size / 2, pixels, task->width * size),
                    rsp_job_new (), g_malloc_n (task->new_height, task->new_width * size),
                    task->new_width * size };
  rsp_job_set_threads (state->job, MAX (task->threads, 1));
  return state;
}

static void
run (gpointer data)
{
  const State *state = data;
  const Task *task = state->task;
  GError *error = NULL;
  g_autoptr (RspPlan) plan =
      task->degrees != 0 ? rsp_plan_new_rotate (state->source, task->degrees, task->options, &error)
                         : rsp_plan_new_resize (state->source, task->new_width, task->new_height,
                                                task->options, &error);

  if (!plan
      || !rsp_plan_render (plan, state->source, 0, 0, task->new_width, task->new_height,
                           state->result, state->stride, state->job, &error))
    g_error ("%s", error->message);
}

static gconstpointer
result (gpointer data, int x, int y)
{
  const State *state = data;

  return state->result + y * state->stride
         + (gsize) x * state->task->channels * state->task->sample_size;
}

static void
release (gpointer data)
{
  State *state = data;

  rsp_source_free (state->source);
  rsp_job_free (state->job);
  g_free (state->result);
  g_free (state);
}

const Resampler ours = { "Respline", prepare, run, result, release };
