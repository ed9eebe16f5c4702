/* The vertical band where the height does not shrink. Source rows go through the horizontal pass
 * into a ring, and each output row is gathered from that ring. */
#include "core/resample/grow.h"

typedef struct
{
  RspPass *pass;
  RspSpan reads;    /* source rows, with the margins of the first recursion */
  gboolean early;   /* that recursion runs before the horizontal pass, as rows are shorter there */
  RspPlanes source; /* decoded rows; `low` and `high` are the same */
  RspPlanes ring;
  int next; /* the first row that is not yet in the ring */
  const float **rows;
} Grower;

static gboolean
decode (Grower *self, RspSpan rows)
{
  return rsp_fetch_decoded (&self->pass->fetcher, rows, &self->source.value,
                            self->pass->plan->ranged ? &self->source.low : NULL);
}

static gboolean
fill_ring (Grower *self, int end)
{
  for (; self->next < end; self->next += RSP_BLOCK)
    {
      if (!self->early
          && !decode (self, (RspSpan){ self->next,
                                       MIN (RSP_BLOCK, rsp_span_end (self->reads) - self->next) }))
        return FALSE;
      rsp_pass_across (self->pass, &self->ring, &self->source, self->next);
      if (self->pass->plan->ranged)
        rsp_pass_ranges_across (self->pass, &self->ring, &self->source, self->next);
    }
  return TRUE;
}

/* Takes the buffers, and runs the first recursion, which needs all of its rows at once. */
static gboolean
grower_init (Grower *self, RspPass *pass)
{
  const RspAxis *axis = &pass->plan->y;
  const RspSpan outputs = rsp_rect_rows (pass->tile->rect);
  const RspSpan reads = rsp_axis_reads (axis, outputs);
  const gboolean early = axis->before.count && !pass->plan->shrinks[0],
                 late = axis->before.count && !early;
  const int held = early ? reads.length + RSP_BLOCK : RSP_BLOCK;

  *self = (Grower){ .pass = pass,
                    .reads = reads,
                    .early = early,
                    .next = reads.start + (early ? axis->before.margin : 0) };
  self->source.value = rsp_worker_take_rows (pass->worker, reads.start, held, pass->in_floats);
  if (pass->plan->ranged)
    self->source.low = self->source.high =
        rsp_worker_take_rows (pass->worker, reads.start, held, pass->in_floats);
  self->ring = rsp_pass_take_planes (
      pass, self->next, late ? reads.length : axis->taps + RSP_BLOCK - 1, pass->out_floats);
  self->rows = rsp_worker_take (pass->worker, 2 * (gsize) axis->taps, sizeof (float *));

  if (pass->worker->error || (early && !decode (self, reads))
      || (late && !fill_ring (self, rsp_span_end (reads))))
    return FALSE;

  const RspRows *rows = early ? &self->source.value : &self->ring.value;

  rsp_recursion_run (&axis->before, pass->worker->loops, rows->data, rows->stride, reads.length,
                     early ? pass->in_floats : pass->out_floats);
  return TRUE;
}

static const float **
point_to (const float **pointers, const RspRows *rows, RspSpan span)
{
  for (int i = 0; i < span.length; i++)
    pointers[i] = rsp_row (rows, span.start + i);
  return pointers;
}

/* Rows that share their memory and their window share their range. */
static gboolean
has_range_of_last_row (const RspPass *pass, int y)
{
  const RspSpan *window = pass->plan->y.windows + y;

  return pass->results.low.capacity == 1 && rsp_pass_has_row (pass, y - 1)
         && window[0].start == window[-1].start && window[0].length == window[-1].length;
}

static void
gather_row (const Grower *self, int y, const RspBand *band)
{
  const RspPass *pass = self->pass;
  const RspLoops *loops = pass->worker->loops;
  const RspPlanes *results = &pass->results;

  loops->combine (rsp_row (&results->value, y),
                  point_to (self->rows, &self->ring.value, (RspSpan){ *band->starts, band->taps }),
                  band->weights + (gssize) *band->phases * band->taps, band->taps,
                  pass->out_floats);
  if (pass->plan->ranged && rsp_pass_has_row (pass, y) && !has_range_of_last_row (pass, y))
    {
      const RspSpan window = pass->plan->y.windows[y];

      loops->extremes (rsp_row (&results->low, y), rsp_row (&results->high, y),
                       point_to (self->rows, &self->ring.low, window),
                       point_to (self->rows + band->taps, &self->ring.high, window), window.length,
                       FALSE, pass->out_floats);
    }
}

void
rsp_pass_grow (RspPass *pass)
{
  const RspAxis *axis = &pass->plan->y;
  Grower self;

  if (!grower_init (&self, pass))
    return;
  /* Rows that are finished at once can all pass through the same, warm memory. */
  if (axis->after.count == 0)
    pass->results.value.capacity = pass->results.low.capacity = pass->results.high.capacity = 1;

  for (int y = pass->rows.start; y < rsp_span_end (pass->rows); y++)
    {
      const RspBand band = rsp_axis_band (axis, y);

      if (!fill_ring (&self, *band.starts + band.taps))
        return;
      gather_row (&self, y, &band);
      rsp_pass_deliver (pass, (RspSpan){ y, 1 });
    }
}
