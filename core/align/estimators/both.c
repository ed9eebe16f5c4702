/* Looks for points in both pictures at once. */
#include "core/align/estimators/estimators.h"
#include "core/plan/tasks.h"

typedef struct
{
  const RspPair *pair;
  void (*find) (const RspGreyPyramid *, int, gpointer);
  gpointer data;
} Both;

static void
run (gconstpointer data, int index, RspWorker *worker G_GNUC_UNUSED)
{
  const Both *self = data;

  self->find (index ? self->pair->moving : self->pair->reference, index, self->data);
}

gboolean
rsp_for_both_pictures (const RspPair *pair, void (*find) (const RspGreyPyramid *, int, gpointer),
                       gpointer data, RspJob *job)
{
  RspJob quiet = rsp_job_quiet (job);

  return rsp_tasks_run (&(RspTasks){ 2, run, &(Both){ pair, find, data } }, NULL, &quiet, NULL);
}
