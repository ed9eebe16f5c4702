/* The vertical band of a reduction. The source streams past once, a block of rows at a time, and
 * each block is added to the few output rows that are open. Memory is thus bounded at any ratio. */
#include "core/resample/passes/shrink.h"

#include "core/resample/passes/sums.h"

/* The samples of a row that are summed at a time, if they are gone over more than once. That keeps a
 * block of them in the first-level cache; bytes and words have room for twice as many. It is whole
 * blocks of pixels for any number of channels. */
#define SLICE 384

/* The rows of a block that lie in one output row's window. */
typedef struct
{
  RspSpan rows;
  gboolean resumes;
  float *low, *high;
} Window;

typedef enum
{
  AS_STORED,
  TO_WORDS,
  TO_FLOATS
} Decoding;

typedef struct
{
  RspPass *pass;
  RspValueRows open;

  /* A slice of the present block: without an opaque alpha, and decoded. */
  RspRows colours, values, straight;
  Decoding decoding;
  gboolean met_non_finite; /* floats went into the sums as they are stored, and should not have */
  int slice; /* in pixels; 0 if whole rows go straight from the source into the sums */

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
                  slice->rows[row], slice->pixels, 0);
    }
  rsp_sums_run (&self->sums, slice->at,
                &(RspSamples){ (const guint8 *const *) values, RSP_SAMPLE_FLOAT, layout->channels,
                               .decoded = TRUE },
                slice->count, &slice->next);
  for (int i = 0; i < self->window_count && !self->pass->byte_ranges; i++)
    {
      const Window *window = &self->windows[i];
      const float *const *rows = (const float *const *) straight + window->rows.start;

      worker->loops->extremes (window->low + slice->at, window->high + slice->at, rows, rows,
                               window->rows.length, window->resumes, slice->count);
    }
}

static void
add_words (const Shrinker *self, const Slice *slice)
{
  const guint8 *rows[RSP_BLOCK];

  for (int row = 0; row < self->block.length; row++)
    rows[row] = (const guint8 *) (self->values.data + row * self->values.stride);
  self->pass->worker->loops->decode_words (self->values.data, self->values.stride, slice->rows,
                                           self->block.length, slice->count);
  rsp_sums_run (&self->sums, slice->at, &(RspSamples){ rows, RSP_SAMPLE_U16, .channels = 1 },
                slice->count, &slice->next);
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
add_slice (Shrinker *self, const RspPiece *piece, RspSpan pixels)
{
  const RspLayout *layout = &self->pass->plan->plan.source;
  const int height = self->block.length, size = rsp_pixel_size (layout);
  const gssize next =
      rsp_span_end (pixels) < piece->width ? (gssize) rsp_span_end (pixels) * size : piece->ahead;
  const int wanted = self->slice ? self->slice * size : RSP_SCATTER_AHEAD;
  Slice slice = { .pixels = pixels.length,
                  .at = (piece->offset + pixels.start) * layout->channels,
                  .count = pixels.length * layout->channels,
                  .next = { piece->rows, next ? height : 0, wanted, next } };

  for (int row = 0; row < height; row++)
    slice.rows[row] =
        rsp_fetched_samples (&self->pass->fetcher, piece->rows[row], pixels,
                             (guint8 *) (self->colours.data + row * self->colours.stride), 0);
  if (self->decoding == TO_WORDS)
    add_words (self, &slice);
  else if (self->decoding == TO_FLOATS)
    add_decoded (self, &slice);
  else
    self->met_non_finite |=
        !rsp_sums_run (&self->sums, slice.at, (RspSamples[]){ rsp_samples_of (layout, slice.rows) },
                       slice.count, &slice.next);
  if (self->pass->byte_ranges)
    add_byte_ranges (self, &slice);
}

static void
add_piece (Shrinker *self, const RspPiece *piece)
{
  const int step = self->slice ? self->slice : piece->width;

  for (int x = 0; x < piece->width; x += step)
    add_slice (self, piece, (RspSpan){ x, MIN (step, piece->width - x) });
}

static gboolean
add_block (Shrinker *self, RspSpan block, RspSpan open)
{
  self->block = block;
  self->sums.count = self->window_count = 0;
  for (int y = open.start; y < rsp_span_end (open); y++)
    {
      add_sum (self, y);
      if (self->pass->plan->controls_halos && rsp_pass_has_row (self->pass, y))
        add_window (self, y);
    }
  for (int i = 0; i < 3; i++)
    {
      if (!rsp_fetch_piece (&self->pass->fetcher, i, block))
        return FALSE;
      add_piece (self, &self->pass->fetcher.pieces[i]);
    }
  return !self->met_non_finite;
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

static Decoding
decoding_of (const RspPass *pass)
{
  const RspSeparable *plan = pass->plan;

  if (plan->plan.source.curve && rsp_separable_has_bytes (plan)
      && pass->worker->loops->decode_words)
    return TO_WORDS;
  return plan->plan.source.curve || (plan->controls_halos && !pass->byte_ranges) ? TO_FLOATS
                                                                                 : AS_STORED;
}

static void
shrinker_init (Shrinker *self, RspPass *pass, Decoding decoding, int open)
{
  const RspLayout *source = &pass->plan->plan.source;
  const int samples = decoding != TO_FLOATS && source->sample == RSP_SAMPLE_U8 ? 2 * SLICE : SLICE,
            slice_bytes = samples * rsp_sample_size (source->sample);

  *self = (Shrinker){ .pass = pass, .decoding = decoding };
  if (decoding != AS_STORED || pass->byte_ranges || source->opaque)
    self->slice = samples / source->channels;
  /* Finished rows wait here too, until they make a block for the horizontal pass. */
  self->open = rsp_pass_take_planes (
      pass, pass->rows.start, MIN (open + RSP_BLOCK - 1, pass->rows.length), pass->in_floats);
  self->sums = rsp_sums_new (pass->worker, open);
  self->windows = rsp_worker_take (pass->worker, open, sizeof (Window));
  self->colours = rsp_pass_take_bytes (pass, 0, RSP_BLOCK, slice_bytes);
  self->values = self->straight = rsp_worker_take_rows (pass->worker, 0, RSP_BLOCK, SLICE);
  if (pass->plan->controls_halos && rsp_has_alpha (source->channels))
    self->straight = rsp_worker_take_rows (pass->worker, 0, RSP_BLOCK, SLICE);
}

static void
pass_on (const Shrinker *self, RspSpan rows)
{
  const RspPass *pass = self->pass;
  const RspSpan own = rsp_span_intersect (rows, rsp_rect_rows (pass->tile->rect));

  rsp_pass_across (pass, &pass->results, &self->open, rows.start);
  if (pass->plan->controls_halos && own.length > 0)
    rsp_pass_ranges_across (pass, &pass->results, &self->open, rows.start);
  rsp_pass_deliver (pass, rows);
}

/* FALSE if the sums are invalid. */
static gboolean
shrink (RspPass *pass, Decoding decoding)
{
  const RspBand band = rsp_axis_band (&pass->plan->y, pass->rows.start);
  const int count = pass->rows.length, end = band.starts[count - 1] + band.taps;
  int finished = 0, opened = 0, passed = 0; /* counts of output rows */
  Shrinker self;

  shrinker_init (&self, pass, decoding, most_open (band.starts, count, band.taps));
  for (int y = band.starts[0]; finished < count && !pass->worker->error;)
    {
      y = MAX (y, band.starts[finished]);

      const RspSpan block = { y, MIN (RSP_BLOCK, end - y) };

      y = rsp_span_end (block);
      while (opened < count && band.starts[opened] < y)
        opened++;
      if (!add_block (&self, block, (RspSpan){ pass->rows.start + finished, opened - finished }))
        break;

      while (finished < count && band.starts[finished] + band.taps <= y)
        finished++;
      for (; passed + RSP_BLOCK <= finished || (finished == count && passed < count);
           passed += RSP_BLOCK)
        pass_on (&self, (RspSpan){ pass->rows.start + passed, MIN (RSP_BLOCK, count - passed) });
    }
  return !self.met_non_finite;
}

/* Floats are nearly always finite, so the tile is first tried without clearing those that are not. */
void
rsp_pass_shrink (RspPass *pass)
{
  const guint taken = pass->worker->taken;

  if (shrink (pass, decoding_of (pass)))
    return;
  pass->worker->taken = taken;
  shrink (pass, TO_FLOATS);
}
