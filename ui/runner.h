/* Runs work on a thread of its own. New work cancels the old, whose results are then dropped. */
#pragma once

#include "core/plan/worker.h"

typedef struct RspRunner RspRunner;
typedef struct RspRun RspRun;

/* Runs on the runner's thread. */
typedef gboolean (*RspWorkFunc) (gpointer work, RspRun *run, RspJob *job, GError **error);

/* These run on the main thread, and never for cancelled work. `error` is NULL on success. */
typedef void (*RspResultFunc) (gpointer owner, gpointer result);
typedef void (*RspDoneFunc) (gpointer owner, const GError *error);

RspRunner *rsp_runner_new (gpointer owner, RspDoneFunc done);
/* Waits until the thread has stopped. */
void rsp_runner_free (RspRunner *runner);

void rsp_runner_start (RspRunner *runner, RspWorkFunc func, gpointer work, GDestroyNotify release);
void rsp_runner_cancel (RspRunner *runner);
gboolean rsp_runner_is_busy (const RspRunner *runner);
double rsp_runner_progress (const RspRunner *runner);

/* Sends a result to the main thread. */
void rsp_run_post (RspRun *run, RspResultFunc receive, gpointer result, GDestroyNotify release);
