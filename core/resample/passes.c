/* Where the passes keep their rows, and how they finish them. */
#include "core/resample/passes.h"

RspPlanes
rsp_pass_take_planes (const RspPass *pass, int first, int capacity, int count)
{
  RspPlanes planes = { .value = rsp_worker_take_rows (pass->worker, first, capacity, count) };

  if (pass->plan->ranged)
    {
      planes.low = rsp_worker_take_rows (pass->worker, first, capacity, count);
      planes.high = rsp_worker_take_rows (pass->worker, first, capacity, count);
    }
  return planes;
}

static void
hand_on_ranges (const RspPass *pass, int y)
{
  const gsize third = pass->tile->stride / 3, size = pass->out_floats * sizeof (float);

  memcpy (rsp_tile_row (pass->tile, y) + third, rsp_row (&pass->results.low, y), size);
  memcpy (rsp_tile_row (pass->tile, y) + 2 * third, rsp_row (&pass->results.high, y), size);
}

static void
finish_bytes (const RspPass *pass, int y)
{
  const RspLayout *result = &pass->plan->plan.result;
  const RspByteRange range = { (guint8 *) rsp_row (&pass->results.low, y),
                               (guint8 *) rsp_row (&pass->results.high, y), pass->plan->keep };
  float *row = rsp_row (&pass->results.value, y);

  pass->worker->loops->encode_bytes ((guint8 *) row, row, &range, result->curve != NULL,
                                     result->channels, pass->out_floats);
  rsp_store (pass->worker, result, pass->tile, rsp_rect_columns (pass->tile->rect), y,
             (guint8 *) row);
}

static void
finish_floats (const RspPass *pass, int y)
{
  const RspSeparable *plan = pass->plan;
  const RspPlanes *results = &pass->results;
  float *row = rsp_row (&results->value, y);

  if (!plan->plan.result.premultiplied)
    pass->worker->loops->resolve (row, plan->ranged ? rsp_row (&results->low, y) : NULL,
                                  plan->ranged ? rsp_row (&results->high, y) : NULL, plan->keep,
                                  plan->plan.result.channels, pass->out_floats);
  else if (plan->ranged)
    hand_on_ranges (pass, y);
  rsp_encode (pass->worker, &plan->plan.result, pass->tile, rsp_rect_columns (pass->tile->rect), y,
              row);
}

static void
finish_rows (const RspPass *pass, RspSpan rows)
{
  for (int y = rows.start; y < rsp_span_end (rows); y++)
    (pass->ranged_by_bytes ? finish_bytes : finish_floats) (pass, y);
}

void
rsp_pass_deliver (const RspPass *pass, RspSpan rows)
{
  const RspRecursion *after = &pass->plan->y.after;
  const RspRows *values = &pass->results.value;

  if (after->count == 0)
    finish_rows (pass, rows);
  else if (rsp_span_end (rows) == rsp_span_end (pass->rows))
    {
      rsp_recursion_run (after, pass->worker->loops, values->data, values->stride,
                         pass->rows.length, pass->out_floats);
      finish_rows (pass, rsp_span_grow (pass->rows, -after->margin));
    }
}
