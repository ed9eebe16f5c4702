/* Shares numbered tasks out among a job's threads. */
#pragma once

#include "core/plan/worker.h"

typedef struct
{
  int count;
  /* A failure is left in the worker. Scratch memory is given back afterwards. */
  void (*run) (gconstpointer data, int index, RspWorker *worker);
  gconstpointer data;
} RspTasks;

/* Every worker gets `shared`. Progress is reported on the calling thread. */
gboolean rsp_tasks_run (const RspTasks *tasks, gpointer shared, RspJob *job, GError **error);

/* Runs them on the calling thread, as part of another task. */
gboolean rsp_tasks_run_within (const RspTasks *tasks, RspWorker *worker);
