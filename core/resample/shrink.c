/* The vertical band of a reduction. The source streams past once, a block of rows at a time, and
 * each block is added to the few output rows that are open. Memory is thus bounded at any ratio. */
#include "core/resample/shrink.h"

#include "core/resample/byte-ranges.h"
#include "core/resample/sums.h"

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
  gboolean by_bytes; /* the open rows' ranges are bytes, not floats */
  RspByteRanges bytes;

  /* A slice of the present block: without an opaque alpha, and decoded. */
  RspRows colours, values, straight;
  gboolean decodes;

  /* What that block adds to the open rows. */
  RspSpan block;
  RspSums sums;
  Window *windows;
  int window_count;
} Shrinker;

/* Some columns of a block. */
typedef struct
{
  const guint8 *rows[RSP_BLOCK];
  int pixels, at, count; /* the last two are in samples */
  RspWanted next;
  gssize ahead; /* of `rows`, to the next block */
} Slice;

static RspSpan
within_block (RspSpan span, RspSpan block)
{
  const RspSpan common = rsp_span_intersect (span, block);

  return (RspSpan){ common.start - block.start, common.length };
}

static void
add_sum (Shrinker *self, int y)
{
  const RspAxis *axis = &self->pass->plan->y;
  const RspBand band = rsp_axis_band (axis, y);
  const RspSpan rows =
      within_block ((RspSpan){ *band.starts, axis->lengths[*band.phases] }, self->block);
  const int done = self->block.start + rows.start - *band.starts;

  if (rows.length > 0)
    rsp_sums_add (&self->sums, rsp_row (&self->open.value, y), done > 0, rows,
                  band.weights + (gssize) *band.phases * band.taps + done);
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
add_decoded (const Shrinker *self, const Slice *slice)
{
  RspWorker *worker = self->pass->worker;
  const RspLayout *layout = &self->pass->plan->plan.source;
  float *values[RSP_BLOCK], *straight[RSP_BLOCK];

  for (int row = 0; row < self->block.length; row++)
    {
      values[row] = self->values.data + row * self->values.stride;
      straight[row] = self->straight.data + row * self->straight.stride;
      rsp_decode (worker, layout, values[row], straight[row] != values[row] ? straight[row] : NULL,
                  slice->rows[row], slice->pixels, slice->ahead);
    }
  rsp_sums_run (
      &self->sums, slice->at,
      &(RspSamples){ (const guint8 *const *) values, RSP_SAMPLE_FLOAT, layout->channels, TRUE, 0 },
      slice->count, &slice->next);
  for (int i = 0; i < self->window_count && !self->by_bytes; i++)
    {
      const Window *window = &self->windows[i];
      const float *const *rows = (const float *const *) straight + window->rows.start;

      worker->loops->extremes (window->low + slice->at, window->high + slice->at, rows, rows,
                               window->rows.length, window->resumes, slice->count);
    }
}

static void
add_byte_ranges (const Shrinker *self, const Slice *slice)
{
  for (const Window *window = self->windows; window < self->windows + self->window_count; window++)
    {
      const guint8 *const *rows = slice->rows + window->rows.start;

      self->pass->worker->loops->byte_extremes ((guint8 *) window->low + slice->at,
                                                (guint8 *) window->high + slice->at, rows, rows,
                                                window->rows.length, window->resumes, slice->count);
    }
}

static void
add_slice (const Shrinker *self, const RspPiece *piece, RspSpan pixels)
{
  const RspLayout *layout = &self->pass->plan->plan.source;
  const int height = self->block.length, size = rsp_pixel_size (layout);
  const gssize next =
      rsp_span_end (pixels) < piece->width ? (gssize) rsp_span_end (pixels) * size : piece->ahead;
  Slice slice = { .pixels = pixels.length,
                  .at = (piece->offset + pixels.start) * layout->channels,
                  .count = pixels.length * layout->channels,
                  .next = { piece->rows, height, pixels.length * size, next },
                  .ahead = layout->opaque ? 0 : piece->ahead };

  for (int row = 0; row < height; row++)
    slice.rows[row] =
        rsp_fetched_samples (&self->pass->fetcher, piece->rows[row], pixels,
                             (guint8 *) (self->colours.data + row * self->colours.stride),
                             self->sums.pairs ? 0 : piece->ahead);
  if (height % 2)
    slice.rows[height] = slice.rows[0];
  if (self->decodes)
    add_decoded (self, &slice);
  else
    rsp_sums_run (&self->sums, slice.at,
                  &(RspSamples){ slice.rows, layout->sample, layout->channels,
                                 layout->premultiplied, slice.ahead },
                  slice.count, &slice.next);
  if (self->by_bytes)
    add_byte_ranges (self, &slice);
}

/* Samples that need no preparing go straight from the source into the sums. */
static void
add_piece (const Shrinker *self, const RspPiece *piece)
{
  const RspLayout *layout = &self->pass->plan->plan.source;
  const int step = self->decodes || self->sums.pairs || layout->opaque
                       ? RSP_SLICE / layout->channels
                       : piece->width;

  for (int x = 0; x < piece->width; x += step)
    add_slice (self, piece, (RspSpan){ x, MIN (step, piece->width - x) });
}

static void
add_block (Shrinker *self, RspSpan block, RspSpan open)
{
  self->block = block;
  self->sums.count = self->window_count = 0;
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
  const RspLayout *source = &pass->plan->plan.source;
  const int slice_bytes = RSP_SLICE * rsp_sample_size (source->sample);

  *self = (Shrinker){ .pass = pass };
  /* Finished rows wait here too, until they make a block for the horizontal pass. */
  self->open = rsp_pass_take_planes (
      pass, pass->rows.start, MIN (open + RSP_BLOCK - 1, pass->rows.length), pass->in_floats);
  rsp_sums_init (&self->sums, pass, open);
  self->windows = rsp_worker_take (pass->worker, open, sizeof (Window));
  self->colours = rsp_worker_take_rows (pass->worker, 0, RSP_BLOCK,
                                        (slice_bytes + RSP_SPARE_BYTES) / (int) sizeof (float));
  self->values = self->straight = rsp_worker_take_rows (pass->worker, 0, RSP_BLOCK, RSP_SLICE);
  if (pass->plan->ranged && rsp_has_alpha (source->channels))
    self->straight = rsp_worker_take_rows (pass->worker, 0, RSP_BLOCK, RSP_SLICE);
  pass->ranged_by_bytes = pass->plan->ranged && rsp_separable_has_bytes (pass->plan);
  self->by_bytes = rsp_byte_ranges_suit (pass->plan);
  self->decodes = !self->sums.pairs && (source->curve || (pass->plan->ranged && !self->by_bytes));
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
        rsp_byte_ranges_keep (&self->bytes, y);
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
