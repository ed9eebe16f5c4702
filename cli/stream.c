/* Computes a result band by band. Where each band needs only later rows of the source than the one
 * before, as in scaling, a window slides down the file and neither image is ever whole in memory. */
#include "cli/files.h"

#define TALLEST_BAND 768
#define BAND_BYTES (32 << 20)
#define WINDOW_BYTES (112 << 20)

struct Stream
{
  Input *input;
  const RspPlan *plan;
  RspJob *job;
  int band_height;
  RspTile band;
  RspTile window; /* without pixels if the source is read in any order */
};

static RspRect
band_at (const Stream *self, int y)
{
  const RspLayout *result = &self->plan->result;
  const int top = y - y % self->band_height;

  return (RspRect){ 0, top, result->width, MIN (self->band_height, result->height - top) };
}

static RspSpan
rows_needed (const Stream *self, int y)
{
  return rsp_rect_rows (rsp_plan_needs (self->plan, band_at (self, y)));
}

/* The most rows that a window must hold, or 0 if it would ever have to move up. */
static int
window_height (const Stream *self)
{
  int height = 0, top = 0;

  for (int y = 0; y < self->plan->result.height; y += self->band_height)
    {
      const RspSpan rows = rows_needed (self, y);

      if (rows.start < top)
        return 0;
      top = rows.start;
      height = MAX (height, rows.length);
    }
  return height;
}

Stream *
stream_new (Input *input, const RspPlan *plan, RspJob *job, GError **error)
{
  g_autoptr (Stream) self = g_new (Stream, 1);
  const gsize in = (gsize) plan->source.width * rsp_pixel_size (&plan->source),
              out = (gsize) plan->result.width * rsp_pixel_size (&plan->result);
  const int tallest =
      (int) CLAMP (BAND_BYTES / out / RSP_BLOCK * RSP_BLOCK, RSP_BLOCK, TALLEST_BAND);

  *self = (Stream){ input,
                    plan,
                    job,
                    tallest,
                    .band.stride = out,
                    .window = { .rect.width = plan->source.width, .stride = in } };
  while (self->band_height > RSP_BLOCK && window_height (self) * in > WINDOW_BYTES)
    self->band_height = rsp_round_up (self->band_height / 2, RSP_BLOCK);

  const int height = window_height (self);

  if (height > 0 && height * in <= WINDOW_BYTES)
    {
      self->window.pixels = rsp_try_alloc (height, in, error);
      if (!self->window.pixels)
        return NULL;
    }
  else
    {
      self->band_height = tallest;
      if (!input_allow_any_order (input, error))
        return NULL;
    }
  self->band.pixels = rsp_try_alloc (MIN (self->band_height, plan->result.height), out, error);
  return self->band.pixels ? g_steal_pointer (&self) : NULL;
}

static gboolean
slide_window (Stream *self, RspSpan rows, GError **error)
{
  RspTile *window = &self->window;
  const RspSource *file = &self->input->source;
  const int kept = MAX (0, rsp_span_end (rsp_rect_rows (window->rect)) - rows.start);

  if (kept)
    memmove (window->pixels, rsp_tile_row (window, rows.start), kept * window->stride);
  window->rect.y = rows.start;
  window->rect.height = MAX (kept, rows.length);
  return kept >= rows.length
         || file->read (0, rows.start + kept, window->rect.width, rows.length - kept,
                        rsp_tile_row (window, rows.start + kept), window->stride, file->user_data,
                        error);
}

const guint8 *
stream_row (gpointer stream, int y, GError **error)
{
  Stream *self = stream;
  const RspRect band = band_at (self, y);
  const double height = self->plan->result.height;

  if (rsp_rect_equal (band, self->band.rect))
    return rsp_tile_row (&self->band, y);
  if (self->window.pixels && !slide_window (self, rows_needed (self, y), error))
    return NULL;

  const RspSource source = self->window.pixels
                               ? rsp_tile_as_source (&self->window, &self->input->source.layout)
                               : self->input->source;

  rsp_job_set_share (self->job, band.y / height, (band.y + band.height) / height);
  if (!rsp_plan_render (self->plan, &source, band.x, band.y, band.width, band.height,
                        self->band.pixels, self->band.stride, self->job, error))
    return NULL;
  self->band.rect = band;
  return rsp_tile_row (&self->band, y);
}

void
stream_free (Stream *stream)
{
  g_free (stream->band.pixels);
  g_free (stream->window.pixels);
  g_free (stream);
}
