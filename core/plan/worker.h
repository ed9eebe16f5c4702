/* A job, and what each of its threads has to itself: scratch memory and an error. */
#pragma once

#include "core/simd/loops.h"

struct RspJob
{
  int threads;
  const RspLoops *loops;
  GCancellable *cancellable;
  RspProgressFunc progress;
  gpointer progress_data;
  double progress_from, progress_to; /* the share of the whole that the next render stands for */
  int non_finite;                    /* atomic */
};

static inline int
rsp_job_count_threads (const RspJob *job)
{
  return job->threads > 0 ? job->threads : (int) g_get_num_processors ();
}

/* Makes the renders that follow report this part of the progress. */
void rsp_job_set_share (RspJob *job, double from, double to);

/* A copy, which is not to be freed, for a step that shows no progress. */
static inline RspJob
rsp_job_quiet (const RspJob *job)
{
  RspJob quiet = *job;

  quiet.progress = NULL;
  return quiet;
}

/* Reports a fraction of that part. */
void rsp_job_report (const RspJob *job, double fraction);

typedef struct
{
  RspJob *job;
  const RspLoops *loops;
  GError *error;   /* the first one */
  GArray *buffers; /* kept from tile to tile */
  guint taken;     /* how many of them are in use */
  gpointer shared; /* what a plan keeps for all threads of one render */
} RspWorker;

void rsp_worker_init (RspWorker *worker, RspJob *job);
void rsp_worker_clear (RspWorker *worker);

/* Scratch memory, aligned to a cache line, with whatever an earlier tile left in it. Restoring
 * `taken` to an earlier value gives back all that was taken since. On failure it sets the worker's
 * error, so several buffers can be taken before one check. */
gpointer rsp_worker_take (RspWorker *worker, gsize count, gsize size);

/* FALSE after an error or once the job is cancelled. Long loops ask this regularly. */
gboolean rsp_worker_may_continue (RspWorker *worker);

/* Float rows in scratch memory. Row y replaces row y - capacity, so they can serve as a ring. */
typedef struct
{
  float *data;
  int stride, first, capacity;
} RspRows;

/* At least `capacity` rows of `count` floats, beginning with row `first`. Both are padded to whole
 * blocks, so a block of rows that begins at a multiple of RSP_BLOCK from `first` is contiguous. */
RspRows rsp_worker_take_rows (RspWorker *worker, int first, int capacity, int count);

static inline float *
rsp_row (const RspRows *rows, int y)
{
  /* NOLINTNEXTLINE(clang-analyzer-core.*): it loses track of which planes a plan has taken */
  return rows->data + (gssize) ((y - rows->first) % rows->capacity) * rows->stride;
}
