/* The vertical band of a reduction. The source streams past once, a block of rows at a time, and
 * each block is added to the few output rows that are open. Memory is thus bounded at any ratio. */
#include "core/resample/shrink.h"

#include "core/resample/byte-ranges.h"

/* Where a block must be decoded first, that is done this many floats at a time, which keeps it in
 * the first-level cache. It is a whole number of blocks of pixels for any number of channels. */
#define SLICE 384

/* The rows of a block that lie in one output row's window. */
typedef struct
{
  RspSpan rows;
  gboolean resumes;
  float *low, *high;
} Window;

typedef struct
{
  RspPass *pass;
  RspPlanes open;
  RspRows slice, straight;
  gboolean by_bytes; /* the open rows' ranges are bytes, not floats */
  RspByteRanges bytes;

  /* What the present block adds to the open rows. */
  RspSpan block;
  RspScatter *scatters;
  int *free_from; /* for each of their sums, the first row that it does not use yet */
  Window *windows;
  int scatter_count, window_count;
} Shrinker;

static RspSpan
within_block (RspSpan span, RspSpan block)
{
  const RspSpan common = rsp_span_intersect (span, block);

  return (RspSpan){ common.start - block.start, common.length };
}

/* Gives an output row the first sum that is free when the row begins. */
static void
add_sum (Shrinker *self, int y)
{
  int *free_from = self->free_from;
  const RspAxis *axis = &self->pass->plan->y;
  const RspBand band = rsp_axis_band (axis, y);
  const RspSpan rows =
      within_block ((RspSpan){ *band.starts, axis->lengths[*band.phases] }, self->block);
  const float *weights = band.weights + (gssize) *band.phases * band.taps;
  int index = 0;

  if (rows.length <= 0)
    return;
  while (index < self->scatter_count * RSP_SUMS && free_from[index] > rows.start)
    index++;
  if (index == self->scatter_count * RSP_SUMS)
    {
      self->scatters[self->scatter_count++] = (RspScatter){ .length = 0 };
      memset (free_from + index, 0, RSP_SUMS * sizeof *free_from);
    }

  RspScatter *scatter = &self->scatters[index / RSP_SUMS];
  const int sum = index % RSP_SUMS, last = rsp_span_end (rows) - 1;

  for (int row = rows.start; row <= last; row++)
    scatter->rows[row].weights[sum] = weights[self->block.start + row - *band.starts];
  scatter->rows[last].ends |= 1U << sum;
  scatter->rows[last].resumes |= (guint) (*band.starts < self->block.start) << sum;
  scatter->rows[last].outputs[sum] = rsp_row (&self->open.value, y);
  scatter->length = MAX (scatter->length, last + 1);
  free_from[index] = last + 1;
}

static void
add_window (Shrinker *self, int y)
{
  const RspSpan window = self->pass->plan->y.windows[y], rows = within_block (window, self->block);

  if (rows.length > 0)
    self->windows[self->window_count++] =
        (Window){ rows, window.start < self->block.start, rsp_row (&self->open.low, y),
                  rsp_row (&self->open.high, y) };
}

static void
scatter_all (const Shrinker *self, int at, RspSamples *samples, int count)
{
  RspWorker *worker = self->pass->worker;

  for (int i = 0; i < self->scatter_count; i++, samples->ahead = 0)
    if (worker->loops->scatter (&self->scatters[i], at, samples, count))
      g_atomic_int_set (&worker->job->non_finite, TRUE);
}

static void
add_decoded (const Shrinker *self, const RspPiece *piece)
{
  RspWorker *worker = self->pass->worker;
  const RspLayout *layout = &self->pass->plan->plan.source;
  const int channels = layout->channels, size = rsp_pixel_size (layout);
  const gboolean own_straight = self->straight.data != self->slice.data;
  float *values[RSP_BLOCK], *straight[RSP_BLOCK];

  for (int row = 0; row < RSP_BLOCK; row++)
    {
      values[row] = self->slice.data + row * self->slice.stride;
      straight[row] = self->straight.data + row * self->straight.stride;
    }
  for (int x = 0; x < piece->width; x += SLICE / channels)
    {
      const int pixels = MIN (SLICE / channels, piece->width - x),
                at = (piece->offset + x) * channels;

      for (int row = 0; row < self->block.length; row++)
        rsp_decode (worker, layout, values[row], own_straight ? straight[row] : NULL,
                    piece->rows[row] + x * size, pixels, piece->ahead);
      scatter_all (
          self, at,
          &(RspSamples){ (const guint8 *const *) values, RSP_SAMPLE_FLOAT, channels, TRUE, 0 },
          pixels * channels);

      for (int i = 0; i < self->window_count && !self->by_bytes; i++)
        {
          const Window *window = &self->windows[i];
          const float *const *rows = (const float *const *) straight + window->rows.start;

          worker->loops->extremes (window->low + at, window->high + at, rows, rows,
                                   window->rows.length, window->resumes, pixels * channels);
        }
    }
}

static void
add_byte_ranges (const Shrinker *self, const RspPiece *piece)
{
  const int channels = self->pass->plan->plan.source.channels, at = piece->offset * channels;

  for (int i = 0; i < self->window_count; i++)
    {
      const Window *window = &self->windows[i];
      const guint8 *const *rows = piece->rows + window->rows.start;

      self->pass->worker->loops->byte_extremes (
          (guint8 *) window->low + at, (guint8 *) window->high + at, rows, rows,
          window->rows.length, window->resumes, piece->width * channels);
    }
}

/* Unless a curve or the ranges need them decoded, samples go straight from the source into the sums. */
static void
add_piece (const Shrinker *self, const RspPiece *piece)
{
  const RspLayout *layout = &self->pass->plan->plan.source;

  if (layout->curve || (self->pass->plan->ranged && !self->by_bytes))
    add_decoded (self, piece);
  else
    scatter_all (self, piece->offset * layout->channels,
                 &(RspSamples){ piece->rows, layout->sample, layout->channels,
                                layout->premultiplied, piece->ahead },
                 piece->width * layout->channels);
  if (self->by_bytes)
    add_byte_ranges (self, piece);
}

static void
add_block (Shrinker *self, RspSpan block, RspSpan open)
{
  self->block = block;
  self->scatter_count = self->window_count = 0;
  for (int y = open.start; y < rsp_span_end (open); y++)
    {
      add_sum (self, y);
      if (self->pass->plan->ranged && rsp_pass_has_row (self->pass, y))
        add_window (self, y);
    }
  for (int i = 0; i < 3; i++)
    if (self->pass->fetcher.pieces[i].width)
      add_piece (self, &self->pass->fetcher.pieces[i]);
}

/* The most rows that are ever open at once. */
static int
most_open (const int *starts, int count, int taps)
{
  int most = 1;

  for (int first = 0, last = 0; first < count; first++)
    {
      while (last < count && starts[last] < starts[first] + taps + RSP_BLOCK - 1)
        last++;
      most = MAX (most, last - first);
    }
  return most;
}

static void
shrinker_init (Shrinker *self, RspPass *pass, int open)
{
  const gboolean alpha = rsp_has_alpha (pass->plan->plan.source.channels);

  self->pass = pass;
  /* Finished rows wait here too, until they make a block for the horizontal pass. */
  self->open = rsp_pass_take_planes (
      pass, pass->rows.start, MIN (open + RSP_BLOCK - 1, pass->rows.length), pass->in_floats);
  self->scatters =
      rsp_worker_take (pass->worker, rsp_divide_up (open, RSP_SUMS), sizeof (RspScatter));
  self->free_from = rsp_worker_take (pass->worker, open + RSP_SUMS, sizeof (int));
  self->windows = rsp_worker_take (pass->worker, open, sizeof (Window));
  self->slice = self->straight = rsp_worker_take_rows (pass->worker, 0, RSP_BLOCK, SLICE);
  if (pass->plan->ranged && alpha)
    self->straight = rsp_worker_take_rows (pass->worker, 0, RSP_BLOCK, SLICE);
  self->by_bytes = rsp_byte_ranges_suit (pass->plan);
  if (self->by_bytes)
    rsp_byte_ranges_init (&self->bytes, pass);
}

static void
pass_on (const Shrinker *self, RspSpan rows)
{
  const RspPass *pass = self->pass;
  const RspSpan own = rsp_span_intersect (rows, rsp_rect_rows (pass->tile->rect));

  rsp_pass_across (pass, &pass->results, &self->open, rows.start);
  if (self->by_bytes)
    for (int y = own.start; y < rsp_span_end (own); y++)
      {
        rsp_byte_ranges_across (&self->bytes, (guint8 *) rsp_row (&self->open.low, y),
                                (guint8 *) rsp_row (&self->open.high, y));
        rsp_byte_ranges_decode (&self->bytes, y);
      }
  else if (pass->plan->ranged && own.length > 0)
    rsp_pass_ranges_across (pass, &pass->results, &self->open, rows.start);
  rsp_pass_deliver (pass, rows);
}

void
rsp_pass_shrink (RspPass *pass)
{
  const RspBand band = rsp_axis_band (&pass->plan->y, pass->rows.start);
  const int count = pass->rows.length, end = band.starts[count - 1] + band.taps;
  int finished = 0, opened = 0, passed = 0; /* counts of output rows */
  Shrinker self;

  shrinker_init (&self, pass, most_open (band.starts, count, band.taps));
  for (int y = band.starts[0]; finished < count;)
    {
      y = MAX (y, band.starts[finished]);

      const RspSpan block = { y, MIN (RSP_BLOCK, end - y) };

      if (!rsp_fetch (&pass->fetcher, block))
        return;
      y = rsp_span_end (block);

      while (opened < count && band.starts[opened] < y)
        opened++;
      add_block (&self, block, (RspSpan){ pass->rows.start + finished, opened - finished });

      while (finished < count && band.starts[finished] + band.taps <= y)
        finished++;
      for (; passed + RSP_BLOCK <= finished || (finished == count && passed < count);
           passed += RSP_BLOCK)
        pass_on (&self, (RspSpan){ pass->rows.start + passed, MIN (RSP_BLOCK, count - passed) });
    }
}
