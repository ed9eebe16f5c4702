/* The vertical band where the height does not shrink. Source rows go through the horizontal pass
 * into a ring, and each output row is gathered from that ring. */
#include "core/resample/grow.h"

#include "core/resample/byte-ranges.h"

typedef struct
{
  RspPass *pass;
  RspSpan reads;    /* source rows, with the margins of the first recursion */
  gboolean early;   /* that recursion runs before the horizontal pass, as rows are shorter there */
  RspPlanes source; /* decoded rows; `low` and `high` are the same */
  RspPlanes ring;
  int next; /* the first row that is not yet in the ring */
  const float **rows;

  /* Plain bytes are finished as they are gathered. Their ranges then stay bytes too. */
  guint8 *packed;     /* a row of the result, or NULL */
  RspRows bytes;      /* a ring of the source's rows, and */
  guint8 *columns[2]; /* their extremes within a window */
  RspByteRanges ranges;
} Grower;

static gboolean
can_pack (const RspSeparable *plan)
{
  const RspLayout *source = &plan->plan.source, *result = &plan->plan.result;

  return source->sample == RSP_SAMPLE_U8 && result->sample == RSP_SAMPLE_U8 && !source->curve
         && !result->curve && !rsp_has_alpha (source->channels) && plan->y.after.count == 0;
}

static void
prepare_packing (Grower *self)
{
  const RspPass *pass = self->pass;

  self->packed = rsp_worker_take (pass->worker, pass->out_floats + 4 * RSP_BLOCK, 1);
  if (!pass->plan->ranged)
    return;
  self->bytes = rsp_worker_take_rows (pass->worker, self->next, self->ring.value.capacity,
                                      pass->in_floats / (int) sizeof (float));
  for (int i = 0; i < 2; i++)
    self->columns[i] = rsp_worker_take (pass->worker, pass->in_floats, 1);
  rsp_byte_ranges_init (&self->ranges, pass);
}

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
      for (int y = self->next; self->bytes.data && y < self->next + RSP_BLOCK; y++)
        self->pass->worker->loops->pack ((guint8 *) rsp_row (&self->bytes, y),
                                         rsp_row (&self->source.low, y), RSP_SAMPLE_U8,
                                         self->pass->in_floats, 0);
      if (self->pass->plan->ranged && !self->packed)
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
  if (can_pack (pass->plan))
    prepare_packing (self);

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
  rsp_pass_deliver (pass, (RspSpan){ y, 1 });
}

static void
gather_bytes (const Grower *self, int y, const RspBand *band)
{
  const RspPass *pass = self->pass;
  const RspSeparable *plan = pass->plan;
  const RspLoops *loops = pass->worker->loops;
  const RspByteRange range = { self->ranges.picked[0], self->ranges.picked[1], plan->keep };

  if (plan->ranged && !has_range_of_last_row (pass, y))
    {
      const RspSpan window = plan->y.windows[y];
      const guint8 *rows[RSP_MAX_TAPS];

      for (int i = 0; i < window.length; i++)
        rows[i] = (const guint8 *) rsp_row (&self->bytes, window.start + i);
      loops->byte_extremes (self->columns[0], self->columns[1], rows, rows, window.length, FALSE,
                            pass->in_floats);
      rsp_byte_ranges_across (&self->ranges, self->columns[0], self->columns[1]);
    }
  loops->combine_bytes (
      self->packed,
      point_to (self->rows, &self->ring.value, (RspSpan){ *band->starts, band->taps }),
      band->weights + (gssize) *band->phases * band->taps, band->taps, plan->ranged ? &range : NULL,
      pass->out_floats);
  rsp_store (pass->worker, pass->tile, rsp_tile_row (pass->tile, y), self->packed,
             pass->tile->rect.width * plan->plan.result.channels);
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
      if (self.packed)
        gather_bytes (&self, y, &band);
      else
        gather_row (&self, y, &band);
    }
}
