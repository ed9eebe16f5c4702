/* The ranges for halo control of 8-bit samples. */
#include "core/resample/byte-ranges.h"

static int
first_length (const RspByteRanges *self)
{
  return MIN (2, self->shortest);
}

static int
next_length (const RspByteRanges *self, int length)
{
  return length < self->shortest ? MIN (2 * length, self->shortest) : length + 1;
}

/* A pixel joins the last pick if it can. In an enlargement, most do. */
static void
add_pick (RspByteRanges *self, int from, int x)
{
  const int channels = self->pass->plan->plan.source.channels;
  RspBytePick *pick = self->picks + MAX (self->pick_count - 1, 0);

  if (x == 0 || from < pick->from || MAX (from - pick->from, pick->length) + channels > RSP_BLOCK)
    {
      pick = &self->picks[self->pick_count++];
      *pick = (RspBytePick){ from, .to = x * channels };
    }
  for (int c = 0; c < channels; c++)
    pick->offsets[pick->length++] = (guint8) (from - pick->from + c);
}

void
rsp_byte_ranges_init (RspByteRanges *self, const RspPass *pass)
{
  const RspRect rect = pass->tile->rect;
  const RspSpan *windows = pass->plan->x.windows + rect.x;
  int rows = 0;

  *self = (RspByteRanges){ pass, G_MAXINT, 1,
                           .stride = rsp_round_up (pass->in_floats + RSP_BLOCK, 4 * RSP_BLOCK) };
  for (int x = 0; x < rect.width; x++)
    {
      self->shortest = MIN (self->shortest, windows[x].length);
      self->longest = MAX (self->longest, windows[x].length);
    }
  for (int length = first_length (self); length <= self->longest;
       length = next_length (self, length))
    rows++;

  for (int i = 0; i < 2; i++)
    {
      self->runs[i] = rsp_worker_take (pass->worker, rows, self->stride);
      self->picked[i] = rsp_worker_take (pass->worker, pass->out_floats + RSP_SPARE_BYTES, 1);
    }
  self->picks = rsp_worker_take (pass->worker, rect.width, sizeof (RspBytePick));
  for (int x = 0; self->picks && x < rect.width; x++)
    add_pick (self,
              (rows - 1 - (self->longest - windows[x].length)) * self->stride
                  + (windows[x].start - pass->columns.start) * pass->plan->plan.source.channels,
              x);
}

/* A run is two shorter ones that may overlap. */
static void
find_runs (const RspByteRanges *self, const guint8 *low, const guint8 *high)
{
  const RspPass *pass = self->pass;
  const int channels = pass->plan->plan.source.channels;

  for (int at = 0, known = 1, length = first_length (self); length <= self->longest;
       at += self->stride, known = length, length = next_length (self, length))
    {
      const int shift = (length - known) * channels;

      pass->worker->loops->byte_extremes (self->runs[0] + at, self->runs[1] + at,
                                          (const guint8 *[]){ low, low + shift },
                                          (const guint8 *[]){ high, high + shift }, 2, FALSE,
                                          pass->in_floats - (length - 1) * channels);
      low = self->runs[0] + at;
      high = self->runs[1] + at;
    }
}

void
rsp_byte_ranges_across (const RspByteRanges *self, const guint8 *low, const guint8 *high)
{
  find_runs (self, low, high);
  self->pass->worker->loops->pick_bytes (self->picked, self->runs, self->picks, self->pick_count);
}

void
rsp_byte_ranges_keep (const RspByteRanges *self, int y)
{
  const RspPass *pass = self->pass;
  float *rows[2] = { rsp_row (&pass->results.low, y), rsp_row (&pass->results.high, y) };
  RspLayout samples = pass->plan->plan.source;

  samples.channels = 1;
  for (int i = 0; i < 2; i++)
    if (pass->ranged_by_bytes)
      memcpy (rows[i], self->picked[i], pass->out_floats);
    else
      rsp_decode (pass->worker, &samples, rows[i], NULL, self->picked[i], pass->out_floats, 0);
}
