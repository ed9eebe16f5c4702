/* The vertical band of a reduction. The source streams past once, a block of rows at a time, and
 * each block is added to the few output rows that are open. Memory is thus bounded at any ratio. */
#include "core/resample/passes.h"

/* A block is decoded this many floats at a time, which keeps it in the first-level cache. The
 * number is a whole number of blocks of pixels for any number of channels. */
#define SLICE 384

/* What one block of source rows adds to one output row. */
typedef struct
{
  RspSpan band, window; /* rows of the block */
  gboolean band_resumes, window_resumes;
  const float *weights;
  float *value, *low, *high;
} Share;

typedef struct
{
  RspPass *pass;
  RspPlanes open;
  RspRows slice, straight;
  const float *slice_rows[RSP_BLOCK], *straight_rows[RSP_BLOCK];
  Share *shares;
} Shrinker;

static RspSpan
within_block (RspSpan span, RspSpan block)
{
  const RspSpan common = rsp_span_intersect (span, block);

  return (RspSpan){ common.start - block.start, common.length };
}

static Share
share_of (const Shrinker *self, RspSpan block, int y)
{
  const RspAxis *axis = &self->pass->plan->y;
  const RspBand band = rsp_axis_band (axis, y);
  Share share = { .band = within_block ((RspSpan){ *band.starts, band.taps }, block),
                  .band_resumes = *band.starts < block.start,
                  .value = rsp_row (&self->open.value, y) };

  share.weights = band.weights + (gssize) *band.phases * band.taps
                  + (block.start + share.band.start - *band.starts);
  if (self->pass->plan->ranged && rsp_pass_has_row (self->pass, y))
    {
      share.window = within_block (axis->windows[y], block);
      share.window_resumes = axis->windows[y].start < block.start;
      share.low = rsp_row (&self->open.low, y);
      share.high = rsp_row (&self->open.high, y);
    }
  return share;
}

static void
add_piece (const Shrinker *self, const RspPiece *piece, int rows, int share_count)
{
  RspWorker *worker = self->pass->worker;
  const RspLayout *layout = &self->pass->plan->plan.source;
  const int channels = layout->channels, size = rsp_pixel_size (layout);
  const gboolean own_straight = self->straight.data != self->slice.data;

  for (int x = 0; x < piece->width; x += SLICE / channels)
    {
      const int pixels = MIN (SLICE / channels, piece->width - x);
      const int at = (piece->offset + x) * channels, count = pixels * channels;

      for (int row = 0; row < rows; row++)
        rsp_decode (worker, layout, (float *) self->slice_rows[row],
                    own_straight ? (float *) self->straight_rows[row] : NULL,
                    piece->rows[row] + x * size, pixels, piece->ahead);

      for (const Share *share = self->shares; share < self->shares + share_count; share++)
        {
          worker->loops->combine (share->value + at, self->slice_rows + share->band.start, 0,
                                  share->weights, share->band.length, share->band_resumes, count);
          if (share->window.length > 0)
            {
              const float *const *window = self->straight_rows + share->window.start;

              worker->loops->extremes (share->low + at, share->high + at, window, window, 0,
                                       share->window.length, share->window_resumes, count);
            }
        }
    }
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
  self->shares = rsp_worker_take (pass->worker, open, sizeof (Share));
  self->slice = self->straight = rsp_worker_take_rows (pass->worker, 0, RSP_BLOCK, SLICE);
  if (pass->plan->ranged && alpha)
    self->straight = rsp_worker_take_rows (pass->worker, 0, RSP_BLOCK, SLICE);
  for (int row = 0; row < RSP_BLOCK && !pass->worker->error; row++)
    {
      self->slice_rows[row] = rsp_row (&self->slice, row);
      self->straight_rows[row] = rsp_row (&self->straight, row);
    }
}

static void
pass_on (const Shrinker *self, RspSpan rows)
{
  const RspPass *pass = self->pass;
  const RspRect rect = pass->tile->rect;

  rsp_pass_across (pass, &pass->results, &self->open, rows.start);
  if (pass->plan->ranged && rows.start < rect.y + rect.height && rsp_span_end (rows) > rect.y)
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
      for (int row = finished; row < opened; row++)
        self.shares[row - finished] = share_of (&self, block, pass->rows.start + row);
      for (int i = 0; i < 3; i++)
        add_piece (&self, &pass->fetcher.pieces[i], block.length, opened - finished);

      while (finished < count && band.starts[finished] + band.taps <= y)
        finished++;
      for (; passed + RSP_BLOCK <= finished || (finished == count && passed < count);
           passed += RSP_BLOCK)
        pass_on (&self, (RspSpan){ pass->rows.start + passed, MIN (RSP_BLOCK, count - passed) });
    }
}
