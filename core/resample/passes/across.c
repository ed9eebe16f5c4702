/* The horizontal pass of a separable plan. */
#include "core/resample/passes/passes.h"

static RspSpan
strip_at (const RspPass *pass, RspSpan outputs, int x)
{
  return (RspSpan){ x, MIN (pass->plan->strip, rsp_span_end (outputs) - x) };
}

/* Transposes some columns of a block of rows into `buffer`, and gives the first of them. */
static float *
transpose_columns (const RspPass *pass, float *buffer, const RspRows *rows, int y, RspSpan columns)
{
  const int channels = pass->plan->plan.source.channels;
  const int first = (columns.start - pass->columns.start) * channels, early = first % RSP_BLOCK;

  pass->worker->loops->to_columns (buffer, rsp_row (rows, y) + first - early, rows->stride,
                                   rsp_round_up (early + columns.length * channels, RSP_BLOCK));
  return buffer + early * RSP_BLOCK;
}

static void
run_band (const RspPass *pass, float *out, const float *pixels, int origin, RspSpan outputs)
{
  const RspBand band = rsp_axis_band (&pass->plan->x, outputs.start);

  pass->worker->loops->band (out, pixels, origin, &band, pass->plan->plan.source.channels,
                             outputs.length);
}

/* Without a last recursion, outputs go back to their rows while they are in the first-level cache. */
static void
run_band_to_rows (const RspPass *pass, const RspRows *out, int y, const float *pixels, int origin,
                  RspSpan outputs)
{
  const int channels = pass->plan->plan.source.channels;

  for (int x = outputs.start; x < rsp_span_end (outputs); x += RSP_BLOCK)
    {
      const RspSpan block = { x, MIN (RSP_BLOCK, rsp_span_end (outputs) - x) };

      run_band (pass, pass->out[0], pixels, origin, block);
      pass->worker->loops->to_rows (rsp_row (out, y) + (x - pass->tile->rect.x) * channels,
                                    out->stride, pass->out[0], rsp_floats (block.length, channels));
    }
}

/* Transposed, a block of rows is a column of pixels, so the vertical loops serve here too. */
void
rsp_pass_across (const RspPass *pass, const RspValueRows *out, const RspValueRows *in, int y)
{
  const RspLoops *loops = pass->worker->loops;
  const RspAxis *axis = &pass->plan->x;
  const RspSpan outputs = rsp_span_grow (rsp_rect_columns (pass->tile->rect), axis->after.margin);
  const int pixel = pass->plan->plan.source.channels * RSP_BLOCK;
  const gboolean waits = axis->after.count || pass->plan->strip % RSP_BLOCK;

  for (int x = outputs.start; x < rsp_span_end (outputs); x += pass->plan->strip)
    {
      const RspSpan strip = strip_at (pass, outputs, x),
                    columns = rsp_axis_strip_reads (axis, strip);
      float *pixels = transpose_columns (pass, pass->in[0], &in->value, y, columns);

      rsp_recursion_run (&axis->before, loops, pixels, pixel, columns.length, pixel);
      if (waits)
        run_band (pass, pass->out[0] + (x - outputs.start) * pixel, pixels, columns.start, strip);
      else
        run_band_to_rows (pass, &out->value, y, pixels, columns.start, strip);
    }
  if (!waits)
    return;
  rsp_recursion_run (&axis->after, loops, pass->out[0], pixel, outputs.length, pixel);
  loops->to_rows (rsp_row (&out->value, y), out->value.stride,
                  pass->out[0] + axis->after.margin * pixel, pass->out_floats);
}

/* The columns that the windows of these outputs take in. */
static RspSpan
windows_reach (const RspPass *pass, RspSpan outputs)
{
  const RspSpan *windows = pass->plan->x.windows + outputs.start;

  return (RspSpan){ windows->start, rsp_span_end (windows[outputs.length - 1]) - windows->start };
}

static void
float_ranges_across (const RspPass *pass, const RspValueRows *out, const RspValueRows *in, int y)
{
  const RspLoops *loops = pass->worker->loops;
  const RspSpan outputs = rsp_rect_columns (pass->tile->rect);
  const int channels = pass->plan->plan.source.channels;

  for (int x = outputs.start; x < rsp_span_end (outputs); x += pass->plan->strip)
    {
      const RspSpan strip = strip_at (pass, outputs, x), columns = windows_reach (pass, strip);
      const float *lows = transpose_columns (pass, pass->in[0], &in->low, y, columns);
      const float *highs = in->high.data == in->low.data
                               ? lows
                               : transpose_columns (pass, pass->in[1], &in->high, y, columns);
      const int at = (x - outputs.start) * channels * RSP_BLOCK;

      loops->window (pass->out[0] + at, pass->out[1] + at, lows, highs, columns.start,
                     pass->plan->x.windows + x, channels, strip.length);
    }
  loops->to_rows (rsp_row (&out->low, y), out->low.stride, pass->out[0], pass->out_floats);
  loops->to_rows (rsp_row (&out->high, y), out->high.stride, pass->out[1], pass->out_floats);
}

/* Columns of bytes are small, so their strips can be whole blocks of outputs. */
static void
byte_ranges_across (const RspPass *pass, const RspValueRows *out, const RspValueRows *in, int y)
{
  const RspLoops *loops = pass->worker->loops;
  const RspSpan outputs = rsp_rect_columns (pass->tile->rect);
  const int channels = pass->plan->plan.source.channels,
            step = rsp_round_up (MIN (2 * pass->plan->strip, 8 * RSP_BLOCK), RSP_BLOCK);
  RspByteColumn *wide = (RspByteColumn *) pass->in[0], *narrow = (RspByteColumn *) pass->out[0];

  for (int x = outputs.start; x < rsp_span_end (outputs); x += step)
    {
      const RspSpan strip = { x, MIN (step, rsp_span_end (outputs) - x) },
                    columns = windows_reach (pass, strip);
      const int first = (columns.start - pass->columns.start) * channels, early = first % RSP_BLOCK,
                at = (x - outputs.start) * channels;

      loops->to_byte_columns (wide,
                              (guint8 *[]){ rsp_byte_row (&in->low, y) + first - early,
                                            rsp_byte_row (&in->high, y) + first - early },
                              in->low.stride * (gssize) sizeof (float),
                              rsp_round_up (early + columns.length * channels, RSP_BLOCK));
      loops->byte_window (narrow, wide + early, columns.start, pass->plan->x.windows + x, channels,
                          strip.length);
      loops->to_byte_rows (
          (guint8 *[]){ rsp_byte_row (&out->low, y) + at, rsp_byte_row (&out->high, y) + at },
          out->low.stride * (gssize) sizeof (float), narrow, rsp_floats (strip.length, channels));
    }
}

void
rsp_pass_ranges_across (const RspPass *pass, const RspValueRows *out, const RspValueRows *in, int y)
{
  (pass->byte_ranges ? byte_ranges_across : float_ranges_across) (pass, out, in, y);
}
