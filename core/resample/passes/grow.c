/* The vertical band where the height does not shrink. Source rows go through the horizontal pass
 * into a ring, and each output row is gathered from that ring. */
#include "core/resample/passes/grow.h"

typedef struct
{
  RspPass *pass;
  RspSpan reads;  /* source rows, with the margins of the first recursion */
  gboolean early; /* that recursion runs before the horizontal pass, as rows are shorter there */
  RspValueRows source; /* decoded rows; `low` and `high` are the same */
  RspValueRows ring;
  int next; /* the first row that is not yet in the ring */
  const float **rows;
  RspRows packed; /* some rows of plain bytes, which are finished as they are gathered; or none */
} Grower;

static gboolean
can_pack (const RspSeparable *plan)
{
  return rsp_separable_has_bytes (plan) && !plan->plan.source.curve && plan->y.after.count == 0
         && plan->y.taps <= RSP_MOST_BYTE_TAPS && !plan->halos.has_floor;
}

static gboolean
decode (Grower *self, RspSpan rows)
{
  RspFetched out = { .values = &self->source.value };

  if (self->pass->plan->controls_halos)
    *(self->pass->byte_ranges ? &out.bytes : &out.straight) = &self->source.low;
  return rsp_fetch_decoded (&self->pass->fetcher, rows, &out);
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
      if (self->pass->plan->controls_halos)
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
  if (pass->plan->controls_halos)
    self->source.low = self->source.high =
        rsp_pass_take_ranges (pass, reads.start, held, pass->in_floats);
  self->ring = rsp_pass_take_planes (
      pass, self->next, late ? reads.length : axis->taps + RSP_BLOCK - 1, pass->out_floats);
  self->rows = rsp_worker_take (pass->worker, 2 * (gsize) axis->taps, sizeof (float *));
  if (can_pack (pass->plan))
    self->packed = rsp_pass_take_bytes (pass, 0, RSP_MOST_BYTE_ROWS, pass->out_floats);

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

static gboolean
has_window_of_last_row (const RspPass *pass, int y)
{
  const RspSpan *window = pass->plan->y.windows + y;

  return rsp_pass_has_row (pass, y - 1) && window[0].start == window[-1].start
         && window[0].length == window[-1].length;
}

static void
gather_range (const Grower *self, int y)
{
  const RspPass *pass = self->pass;
  const RspValueRows *results = &pass->results;

  /* Rows that share their memory and their window share their range. */
  if (!pass->plan->controls_halos || !rsp_pass_has_row (pass, y)
      || (results->low.capacity == 1 && has_window_of_last_row (pass, y)))
    return;

  const RspSpan window = pass->plan->y.windows[y];
  const float **lows = point_to (self->rows, &self->ring.low, window),
              **highs = point_to (self->rows + window.length, &self->ring.high, window);

  if (pass->byte_ranges)
    pass->worker->loops->byte_extremes (
        rsp_byte_row (&results->low, y), rsp_byte_row (&results->high, y), (const guint8 **) lows,
        (const guint8 **) highs, window.length, FALSE, pass->out_floats);
  else
    pass->worker->loops->extremes (rsp_row (&results->low, y), rsp_row (&results->high, y), lows,
                                   highs, window.length, FALSE, pass->out_floats);
}

static void
gather_row (const Grower *self, int y, const RspBand *band)
{
  const RspPass *pass = self->pass;

  pass->worker->loops->combine (
      rsp_row (&pass->results.value, y),
      point_to (self->rows, &self->ring.value, (RspSpan){ *band->starts, band->taps }),
      band->weights + (gssize) *band->phases * band->taps, band->taps, pass->out_floats);
  rsp_pass_deliver (pass, (RspSpan){ y, 1 });
}

/* Row y, and those after it that lie between the same rows of the source. */
static RspByteRows
rows_sharing_taps (const Grower *self, int y, const RspBand *band)
{
  RspByteRows outputs = { 0 };

  do
    {
      const int i = outputs.count++;

      outputs.outs[i] = (guint8 *) (self->packed.data + i * self->packed.stride);
      outputs.weights[i] = band->weights + (gssize) band->phases[i] * band->taps;
    }
  while (outputs.count < RSP_MOST_BYTE_ROWS && rsp_pass_has_row (self->pass, y + outputs.count)
         && band->starts[outputs.count] == *band->starts
         && has_window_of_last_row (self->pass, y + outputs.count));
  return outputs;
}

/* Gives the number of rows that it has finished. */
static int
gather_bytes (const Grower *self, int y, const RspBand *band)
{
  const RspPass *pass = self->pass;
  const RspSeparable *plan = pass->plan;
  const RspByteRange range = { (guint8 *) pass->results.low.data,
                               (guint8 *) pass->results.high.data, plan->halos };
  const RspByteRows outputs = rows_sharing_taps (self, y, band);

  pass->worker->loops->combine_bytes (
      &outputs, point_to (self->rows, &self->ring.value, (RspSpan){ *band->starts, band->taps }),
      band->taps, plan->controls_halos ? &range : NULL, pass->out_floats);
  for (int i = 0; i < outputs.count; i++)
    rsp_store (pass->worker, &plan->plan.result, pass->tile, rsp_rect_columns (pass->tile->rect),
               y + i, outputs.outs[i]);
  return outputs.count;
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

  for (int y = pass->rows.start; y < rsp_span_end (pass->rows);)
    {
      const RspBand band = rsp_axis_band (axis, y);

      if (!fill_ring (&self, *band.starts + band.taps))
        return;
      gather_range (&self, y);
      if (self.packed.data)
        y += gather_bytes (&self, y, &band);
      else
        gather_row (&self, y++, &band);
    }
}
