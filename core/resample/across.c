/* The horizontal pass of a separable plan. */
#include "core/resample/passes.h"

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

/* Transposed, a block of rows is a column of pixels, so the vertical loops serve here too. */
void
rsp_pass_across (const RspPass *pass, const RspPlanes *out, const RspPlanes *in, int y)
{
  const RspLoops *loops = pass->worker->loops;
  const RspAxis *axis = &pass->plan->x;
  const RspSpan outputs = rsp_span_grow (rsp_rect_columns (pass->tile->rect), axis->after.margin);
  const int channels = pass->plan->plan.source.channels, pixel = channels * RSP_BLOCK;

  for (int x = outputs.start; x < rsp_span_end (outputs); x += pass->plan->strip)
    {
      const RspSpan strip = strip_at (pass, outputs, x),
                    columns = rsp_axis_strip_reads (axis, strip);
      const RspBand band = rsp_axis_band (axis, x);
      float *pixels = transpose_columns (pass, pass->in[0], &in->value, y, columns);

      rsp_recursion_run (&axis->before, loops, pixels, pixel, columns.length, pixel);
      loops->band (pass->out[0] + (x - outputs.start) * pixel, pixels, columns.start, &band,
                   channels, strip.length);
    }
  rsp_recursion_run (&axis->after, loops, pass->out[0], pixel, outputs.length, pixel);
  loops->to_rows (rsp_row (&out->value, y), out->value.stride,
                  pass->out[0] + axis->after.margin * pixel, pass->out_floats);
}

void
rsp_pass_ranges_across (const RspPass *pass, const RspPlanes *out, const RspPlanes *in, int y)
{
  const RspLoops *loops = pass->worker->loops;
  const RspSpan outputs = rsp_rect_columns (pass->tile->rect);
  const int channels = pass->plan->plan.source.channels;

  for (int x = outputs.start; x < rsp_span_end (outputs); x += pass->plan->strip)
    {
      const RspSpan strip = strip_at (pass, outputs, x);
      const RspSpan *windows = pass->plan->x.windows + x;
      const RspSpan columns = { windows->start,
                                rsp_span_end (windows[strip.length - 1]) - windows->start };
      const float *lows = transpose_columns (pass, pass->in[0], &in->low, y, columns);
      const float *highs = in->high.data == in->low.data
                               ? lows
                               : transpose_columns (pass, pass->in[1], &in->high, y, columns);
      const int at = (x - outputs.start) * channels * RSP_BLOCK;

      loops->window (pass->out[0] + at, pass->out[1] + at, lows, highs, columns.start, windows,
                     channels, strip.length);
    }
  loops->to_rows (rsp_row (&out->low, y), out->low.stride, pass->out[0], pass->out_floats);
  loops->to_rows (rsp_row (&out->high, y), out->high.stride, pass->out[1], pass->out_floats);
}
