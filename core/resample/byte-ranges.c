/* The ranges for halo control of an 8-bit reduction. */
#include "core/resample/byte-ranges.h"

/* A pixel is copied as this many bytes, whatever its size. */
#define WORD 4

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

void
rsp_byte_ranges_init (RspByteRanges *self, const RspPass *pass)
{
  const RspRect rect = pass->tile->rect;
  const RspSpan *windows = pass->plan->x.windows + rect.x;
  int rows = 0;

  *self = (RspByteRanges){ pass, G_MAXINT, 1,
                           .stride = rsp_round_up (pass->in_floats + WORD, 4 * RSP_BLOCK) };
  for (int x = 0; x < rect.width; x++)
    {
      self->shortest = MIN (self->shortest, windows[x].length);
      self->longest = MAX (self->longest, windows[x].length);
    }
  for (int length = first_length (self); length <= self->longest;
       length = next_length (self, length))
    rows++;

  for (int i = 0; i < 2; i++)
    self->runs[i] = rsp_worker_take (pass->worker, rows, self->stride);
  self->picked = rsp_worker_take (pass->worker, pass->out_floats + WORD, 1);
  self->picks = rsp_worker_take (pass->worker, rect.width, sizeof (int));
  for (int x = 0; self->picks && x < rect.width; x++)
    self->picks[x] = (rows - 1 - (self->longest - windows[x].length)) * self->stride
                     + (windows[x].start - pass->columns.start) * pass->plan->plan.source.channels;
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

static void
pick (const RspByteRanges *self, float *out, const guint8 *runs)
{
  const RspPass *pass = self->pass;
  const int *picks = self->picks, *end = picks + pass->tile->rect.width;
  const int channels = pass->plan->plan.source.channels;
  RspLayout samples = pass->plan->plan.source;

  _Pragma ("GCC unroll 4") for (guint8 *to = self->picked; picks < end; to += channels)
      memcpy (to, runs + *picks++, WORD);
  samples.channels = 1;
  rsp_decode (pass->worker, &samples, out, NULL, self->picked, pass->out_floats, 0);
}

void
rsp_byte_ranges_across (const RspByteRanges *self, const guint8 *low, const guint8 *high, int y)
{
  find_runs (self, low, high);
  pick (self, rsp_row (&self->pass->results.low, y), self->runs[0]);
  pick (self, rsp_row (&self->pass->results.high, y), self->runs[1]);
}
