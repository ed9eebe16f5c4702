/* Where the passes keep their rows, and how they finish them. */
#include "core/resample/passes/passes.h"

RspRows
rsp_pass_take_bytes (const RspPass *pass, int first, int capacity, int size)
{
  return rsp_worker_take_rows (pass->worker, first, capacity,
                               (size + RSP_SPARE_BYTES) / (int) sizeof (float));
}

RspRows
rsp_pass_take_ranges (const RspPass *pass, int first, int capacity, int count)
{
  return pass->byte_ranges ? rsp_pass_take_bytes (pass, first, capacity, count)
                           : rsp_worker_take_rows (pass->worker, first, capacity, count);
}

RspValueRows
rsp_pass_take_planes (const RspPass *pass, int first, int capacity, int count)
{
  RspValueRows planes = { .value = rsp_worker_take_rows (pass->worker, first, capacity, count) };

  if (pass->plan->controls_halos)
    {
      planes.low = rsp_pass_take_ranges (pass, first, capacity, count);
      planes.high = rsp_pass_take_ranges (pass, first, capacity, count);
    }
  return planes;
}

static void
finish_bytes (const RspPass *pass, int y)
{
  const RspLayout *result = &pass->plan->plan.result;
  const RspByteRange range = { rsp_byte_row (&pass->results.low, y),
                               rsp_byte_row (&pass->results.high, y), pass->plan->halos };
  float *row = rsp_row (&pass->results.value, y);

  pass->worker->loops->encode_bytes ((guint8 *) row, row, &range, result->curve != NULL,
                                     result->channels, pass->out_floats);
  rsp_store (pass->worker, result, pass->tile, rsp_rect_columns (pass->tile->rect), y,
             (guint8 *) row);
}

/* One end of a row's range, as floats; NULL without halo control. */
static const float *
range_end (const RspPass *pass, int end, int y)
{
  const RspRows *rows = end ? &pass->results.high : &pass->results.low;
  RspLayout samples = pass->plan->plan.source;

  if (!pass->byte_ranges)
    return pass->plan->controls_halos ? rsp_row (rows, y) : NULL;
  samples.channels = 1;
  rsp_decode (pass->worker, &samples, pass->decoded[end], NULL, rsp_byte_row (rows, y),
              pass->out_floats, 0);
  return pass->decoded[end];
}

static void
finish_floats (const RspPass *pass, int y)
{
  const RspLayout *result = &pass->plan->plan.result;
  const float *low = range_end (pass, 0, y), *high = range_end (pass, 1, y);
  float *row = rsp_row (&pass->results.value, y);

  if (!result->premultiplied)
    pass->worker->loops->resolve (row, low, high, pass->plan->halos, result->channels,
                                  pass->out_floats);
  else if (low && high)
    {
      /* The ranges are handed on beside the values. */
      const gsize third = pass->tile->stride / 3, size = pass->out_floats * sizeof (float);

      memcpy (rsp_tile_row (pass->tile, y) + third, low, size);
      memcpy (rsp_tile_row (pass->tile, y) + 2 * third, high, size);
    }
  rsp_encode (pass->worker, result, pass->tile, rsp_rect_columns (pass->tile->rect), y, row);
}

static void
finish_rows (const RspPass *pass, RspSpan rows)
{
  const gboolean by_bytes = pass->byte_ranges && rsp_separable_has_bytes (pass->plan);

  for (int y = rows.start; y < rsp_span_end (rows); y++)
    (by_bytes ? finish_bytes : finish_floats) (pass, y);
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
