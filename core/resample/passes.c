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
finish_rows (const RspPass *pass, RspSpan rows)
{
  const RspSeparable *plan = pass->plan;
  const RspPlanes *results = &pass->results;
  const RspTile *tile = pass->tile;

  for (int y = rows.start; y < rsp_span_end (rows); y++)
    {
      float *row = rsp_row (&results->value, y);

      if (!plan->plan.result.premultiplied)
        pass->worker->loops->resolve (row, plan->ranged ? rsp_row (&results->low, y) : NULL,
                                      plan->ranged ? rsp_row (&results->high, y) : NULL, plan->keep,
                                      plan->plan.result.channels, pass->out_floats);
      else if (plan->ranged)
        hand_on_ranges (pass, y);
      rsp_encode (pass->worker, &plan->plan.result, tile, rsp_rect_columns (tile->rect), y, row);
    }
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
