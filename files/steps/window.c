/* Slides a window down a page. */
#include "files/steps/window.h"

/* A band is as tall as lets its rows stay in the last cache. A lower one than a warp's tile repeats
 * much work in its margins, so it must save a good part of the memory. */
#define LOW_BAND 192
#define TALLEST_BAND (4 * LOW_BAND)
#define LOWEST_BAND 64
#define COMFORTABLE_BYTES (16 << 20)
#define WORTHWHILE 0.8
#define MOST_BYTES (112 << 20)

typedef struct
{
  NeedsFunc needs;
  gconstpointer data;
  const Content *source, *result;
} Job;

/* A window never moves up, so it begins no lower than any later band needs. Where it moves by little,
 * spare rows below it save copying the others each time. */
static Window
lay_out (const Job *job, int band_height)
{
  const int height = job->result->height, count = rsp_divide_up (height, band_height);
  Window self = { band_height, g_new (RspSpan, count),
                  .tile = { .rect.width = job->source->width,
                            .stride = content_row_size (job->source) } };
  int end = 0;

  for (int i = count - 1, top = G_MAXINT; i >= 0; i--)
    {
      const int y = i * band_height;
      const RspSpan rows = job->needs ((RspSpan){ y, MIN (band_height, height - y) }, job->data);

      top = MIN (top, rows.start);
      self.spans[i] = (RspSpan){ top, rsp_span_end (rows) - top };
    }
  for (RspSpan *span = self.spans; span < self.spans + count; end = rsp_span_end (*span++))
    {
      span->length = MAX (span->length, end - span->start);
      self.capacity = MAX (self.capacity, span->length + MAX (end - span->start, 0) / 2);
    }
  self.capacity = MIN (self.capacity, job->source->height);
  return self;
}

/* The window's, and the band's. */
static double
bytes_for (const Job *job, int band_height)
{
  g_auto (Window) trial = lay_out (job, band_height);

  return (double) trial.capacity * (double) trial.tile.stride
         + (double) MIN (band_height, job->result->height)
               * (double) content_row_size (job->result);
}

static int
choose_band (const Job *job)
{
  int height = TALLEST_BAND;

  while (height > RSP_BLOCK)
    {
      const int lower =
          height > LOW_BAND ? height - LOW_BAND : MAX (height - LOWEST_BAND, height / 2);
      const double bytes = bytes_for (job, height);

      if (bytes <= (lower < LOWEST_BAND ? MOST_BYTES : COMFORTABLE_BYTES)
          || (lower < LOW_BAND && bytes_for (job, MIN (lower, LOWEST_BAND)) > WORTHWHILE * bytes))
        break;
      height = lower;
    }
  return height;
}

gboolean
window_init (Window *self, Pages *pages, const Content *result, NeedsFunc needs, gconstpointer data,
             GError **error)
{
  const Job job = { needs, data, &pages->content, result };

  *self = lay_out (&job, choose_band (&job));
  if ((double) self->capacity * (double) self->tile.stride <= MOST_BYTES)
    {
      self->tile.pixels = rsp_try_alloc (self->capacity, self->tile.stride, error);
      return self->tile.pixels != NULL;
    }
  self->capacity = 0;
  self->spool = spool_of_page (pages, &self->tile, error);
  return self->spool != NULL;
}

gboolean
window_show (Window *self, Pages *pages, int top, GError **error)
{
  RspTile *tile = &self->tile;
  const RspSpan rows = self->spans[top / self->band_height];
  const int kept = pages->row - rows.start;

  if (!self->capacity)
    return TRUE;
  while (pages->row < rows.start)
    if (!pages_read (pages, tile->pixels, tile->stride,
                     MIN (self->capacity, rows.start - pages->row), error))
      return FALSE;
  if (kept <= 0 || rsp_span_end (rows) - tile->rect.y > self->capacity)
    {
      if (kept > 0)
        memmove (tile->pixels, rsp_tile_row (tile, rows.start), kept * tile->stride);
      tile->rect.y = rows.start;
    }
  tile->rect.height = rsp_span_end (rows) - tile->rect.y;
  return pages_read (pages, rsp_tile_row (tile, pages->row), tile->stride,
                     rsp_span_end (rows) - pages->row, error);
}

void
window_clear (Window *self)
{
  if (self->capacity)
    g_free (self->tile.pixels);
  g_free (self->spans);
  spool_free (self->spool);
  *self = (Window){ 0 };
}
