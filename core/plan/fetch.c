/* Applies the edge rule while the source is read. */
#include "core/plan/fetch.h"

static int
modulo (gint64 index, int period)
{
  return (int) (index - rsp_floor_divide (index, period) * period);
}

int
rsp_edge_fold (RspEdge edge, int size, gint64 index)
{
  if (index >= 0 && index < size)
    return (int) index;
  if (edge == RSP_EDGE_CLAMP || size == 1)
    return index < 0 ? 0 : size - 1;
  if (edge == RSP_EDGE_WRAP)
    return modulo (index, size);

  const int repeats = edge == RSP_EDGE_REFLECT;
  const int period = 2 * (size - 1 + repeats), phase = modulo (index, period);

  return phase < size ? phase : period - repeats - phase;
}

/* A stretch of the endless signal that walks through the source with a step of 1, 0 or -1. */
typedef struct
{
  int first, step, length;
} Run;

static Run
run_from (RspEdge edge, int size, int index, int end)
{
  Run run = { rsp_edge_fold (edge, size, index), 0, 1 };
  const int step = rsp_edge_fold (edge, size, index + 1) - run.first;

  if (index >= 0 && index < size)
    return (Run){ index, 1, MIN (end, size) - index };
  if (step == 1 || step == -1)
    {
      run.step = step;
      run.length = step > 0 ? size - run.first : run.first + 1;
    }
  else if (edge == RSP_EDGE_CLAMP || size == 1)
    run.length = end - index;
  run.length = MIN (run.length, (index < 0 ? MIN (end, 0) : end) - index);
  return run;
}

static RspSpan
run_span (Run run)
{
  const int last = run.first + (run.length - 1) * run.step;

  return (RspSpan){ MIN (run.first, last), ABS (last - run.first) + 1 };
}

static RspSpan
fold_span (RspEdge edge, int size, RspSpan span)
{
  int low = size, high = 0;

  for (int i = span.start; i < rsp_span_end (span) && high - low < size;)
    {
      const Run run = run_from (edge, size, i, rsp_span_end (span));

      low = MIN (low, run_span (run).start);
      high = MAX (high, rsp_span_end (run_span (run)));
      i += run.length;
    }
  return (RspSpan){ low, high - low };
}

RspRect
rsp_edge_fold_rect (const RspEdge edges[2], const RspLayout *layout, RspRect rect)
{
  return rsp_rect_from_spans (fold_span (edges[0], layout->width, rsp_rect_columns (rect)),
                              fold_span (edges[1], layout->height, rsp_rect_rows (rect)));
}

void
rsp_fetcher_init (RspFetcher *fetcher, RspWorker *worker, const RspSource *source,
                  const RspLayout *layout, const RspEdge edges[2], RspSpan columns)
{
  const gsize block_size = (gsize) RSP_BLOCK * rsp_pixel_size (layout);
  const int left = MIN (rsp_round_up (MAX (-columns.start, 0), RSP_BLOCK), columns.length);
  const int inside = CLAMP (layout->width - columns.start - left, 0, columns.length - left);
  const int middle = inside - inside % RSP_BLOCK;

  *fetcher = (RspFetcher){ .worker = worker,
                           .source = source,
                           .layout = layout,
                           .edges = { edges[0], edges[1] },
                           .x = columns.start,
                           .pieces = { { .offset = 0, .width = left },
                                       { .offset = left, .width = middle },
                                       { .offset = left + middle,
                                         .width = columns.length - left - middle } } };
  for (int i = 0; i < 3; i++)
    if (i != 1 || !source->pixels)
      fetcher->copies[i] = rsp_worker_take (worker, fetcher->pieces[i].width, block_size);
  if (!source->pixels)
    fetcher->spare = rsp_worker_take (worker, columns.length, block_size);
  if (layout->opaque)
    fetcher->colours = rsp_worker_take (
        worker, (gsize) columns.length * rsp_pixel_size (layout) + RSP_SPARE_BYTES, 1);
}

/* Copies one run of rows, which begins at row `row` of the piece. */
static gboolean
copy_rows (RspFetcher *fetcher, int index, int row, Run down)
{
  RspPiece *piece = &fetcher->pieces[index];
  const int size = rsp_pixel_size (fetcher->layout), start = fetcher->x + piece->offset;

  for (int x = 0; x < piece->width;)
    {
      const Run across =
          run_from (fetcher->edges[0], fetcher->layout->width, start + x, start + piece->width);
      const RspRect rect = rsp_rect_from_spans (run_span (across), run_span (down));
      gsize stride;
      const guint8 *pixels =
          rsp_source_view (fetcher->source, rect, fetcher->spare, &stride, &fetcher->worker->error);

      if (!pixels)
        return FALSE;
      for (int y = 0; y < down.length; y++)
        {
          guint8 *copy = fetcher->copies[index] + (gsize) (row + y) * piece->width * size;
          const guint8 *line = pixels + (down.first + y * down.step - rect.y) * stride;

          rsp_copy_pixels (copy + x * size, line + (across.first - rect.x) * size,
                           across.step * size, size, across.length);
          piece->rows[row + y] = copy;
        }
      x += across.length;
    }
  return TRUE;
}

static void
point_to_rows (const RspFetcher *fetcher, RspPiece *piece, int row, Run down)
{
  for (int y = 0; y < down.length; y++)
    piece->rows[row + y] = rsp_source_address (fetcher->source, fetcher->x + piece->offset,
                                               down.first + y * down.step);
  piece->ahead = (gssize) fetcher->source->stride * RSP_BLOCK * down.step;
}

gboolean
rsp_fetch_piece (RspFetcher *fetcher, int index, RspSpan rows)
{
  RspPiece *piece = &fetcher->pieces[index];

  if (fetcher->met_alpha || !rsp_worker_may_continue (fetcher->worker))
    return FALSE;
  for (int row = 0; piece->width && row < rows.length;)
    {
      const Run down = run_from (fetcher->edges[1], fetcher->layout->height, rows.start + row,
                                 rsp_span_end (rows));

      if (!fetcher->copies[index])
        point_to_rows (fetcher, piece, row, down);
      else if (!copy_rows (fetcher, index, row, down))
        {
          if (!fetcher->worker->error)
            g_set_error_literal (&fetcher->worker->error, RSP_ERROR, RSP_ERROR_FAILED,
                                 _ ("The source could not be read"));
          return FALSE;
        }
      row += down.length;
    }
  return TRUE;
}

gboolean
rsp_fetch (RspFetcher *fetcher, RspSpan rows)
{
  for (int i = 0; i < RSP_COUNT (fetcher->pieces); i++)
    if (!rsp_fetch_piece (fetcher, i, rows))
      return FALSE;
  return TRUE;
}

gboolean
rsp_fetch_probe (RspFetcher *fetcher, int y)
{
  if (!rsp_fetch (fetcher, (RspSpan){ y, 1 }))
    return FALSE;
  for (const RspPiece *piece = fetcher->pieces; piece < fetcher->pieces + 3; piece++)
    if (piece->width)
      rsp_fetched_samples (fetcher, piece->rows[0], (RspSpan){ 0, piece->width }, fetcher->colours,
                           0);
  return !fetcher->met_alpha;
}

static void
decode_piece (RspFetcher *fetcher, const RspPiece *piece, int row, const RspFetched *out, int y)
{
  const RspLayout *layout = fetcher->layout;
  const int offset = piece->offset * layout->channels;
  const guint8 *samples = rsp_fetched_samples (
      fetcher, piece->rows[row], (RspSpan){ 0, piece->width }, fetcher->colours, piece->ahead / 4);

  rsp_decode (fetcher->worker, layout, rsp_row (out->values, y) + offset,
              out->straight ? rsp_row (out->straight, y) + offset : NULL, samples, piece->width,
              layout->opaque ? 0 : piece->ahead / 4);
  if (out->bytes)
    memcpy ((guint8 *) rsp_row (out->bytes, y) + offset, samples,
            (gsize) piece->width * layout->channels);
}

gboolean
rsp_fetch_decoded (RspFetcher *fetcher, RspSpan rows, const RspFetched *out)
{
  for (int y = rows.start; y < rsp_span_end (rows); y += RSP_BLOCK)
    {
      const int count = MIN (RSP_BLOCK, rsp_span_end (rows) - y);

      if (!rsp_fetch (fetcher, (RspSpan){ y, count }))
        return FALSE;
      for (int row = 0; row < count; row++)
        for (const RspPiece *piece = fetcher->pieces; piece < fetcher->pieces + 3; piece++)
          if (piece->width)
            decode_piece (fetcher, piece, row, out, y + row);
    }
  return !fetcher->met_alpha;
}
