/* Shares the sums of a vertical reduction out among the passes over a block. */
#include "core/resample/passes/sums.h"

RspSums
rsp_sums_new (RspWorker *worker, int open)
{
  return (RspSums){ worker,
                    rsp_worker_take (worker, rsp_divide_up (open, RSP_SUMS), sizeof (RspScatter)),
                    0 };
}

/* Whether the slot whose turn it is has been written by that row. */
static gboolean
has_room (const RspScatter *scatter, int row)
{
  return scatter->count < RSP_SUMS
         || (scatter->count < RSP_MOST_ENDS && scatter->sums[scatter->count - RSP_SUMS].end <= row);
}

void
rsp_sums_add (RspSums *self, float *out, gboolean resumes, RspSpan rows, const float *weights)
{
  RspScatter *scatter = self->scatters;

  while (scatter < self->scatters + self->count && !has_room (scatter, rows.start))
    scatter++;
  if (scatter == self->scatters + self->count)
    self->scatters[self->count++] = (RspScatter){ .count = 0 };

  const int index = scatter->count++, slot = index % RSP_SUMS;

  for (int row = rows.start; row < rsp_span_end (rows); row++)
    scatter->weights[row][slot] = *weights++;
  scatter->resumes[slot] |= resumes;
  scatter->sums[index].out = out;
  scatter->sums[index].end = MAX (rsp_span_end (rows), index ? scatter->sums[index - 1].end : 0);
}

gboolean
rsp_sums_run (const RspSums *self, int at, const RspSamples *block, int count,
              const RspWanted *wanted)
{
  for (int i = 0; i < self->count; i++)
    if (self->worker->loops->scatter (&self->scatters[i], at, block, count,
                                      i == 0 ? wanted : &(RspWanted){ 0 }))
      return FALSE;
  return TRUE;
}
