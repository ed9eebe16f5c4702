/* The checks of the loops that find ranges. All are exact. */
#include "core/simd/check-run.h"

#define MOST_PIXELS 21
#define ORIGIN 3

/* The lows and the highs may be the same rows. */
static void
take_sides (Run *run, Shape shape, gpointer sides[2])
{
  sides[0] = take_rows (run, take (run, shape));
  sides[1] = draw (run, 0, 1) ? sides[0] : take_rows (run, take (run, shape));
}

static void
check_extremes (Run *run)
{
  const int count = draw_count (run), taps = draw (run, 1, 9), resume = draw (run, 0, 1);
  float *low = take_floats (run, count, FILL_SIGNED, 0),
        *high = take_floats (run, count, FILL_SIGNED, 0);
  gpointer sides[2];

  take_sides (run, (Shape){ RSP_SAMPLE_FLOAT, count, FILL_ANY, .rows = taps }, sides);
  CALL (run, run->loops->extremes (low, high, sides[0], sides[1], taps, resume, count));
}

static void
check_byte_extremes (Run *run)
{
  const int count = draw (run, 1, 500), taps = draw (run, 1, 9), resume = draw (run, 0, 1);
  const Shape row = { RSP_SAMPLE_U8, count, FILL_UNIT, .unaligned = TRUE };
  guint8 *low = take (run, row)->first, *high = take (run, row)->first;
  gpointer sides[2];

  take_sides (run, (Shape){ RSP_SAMPLE_U8, count, FILL_UNIT, taps, .unaligned = TRUE }, sides);
  CALL (run, run->loops->byte_extremes (low, high, sides[0], sides[1], taps, resume, count));
}

/* Gives the number of pixels that they span. */
static int
draw_windows (const Run *run, RspSpan *windows, int pixels)
{
  int end = 0;

  for (int j = 0; j < pixels; j++)
    {
      windows[j].start = (j ? windows[j - 1].start : ORIGIN) + draw (run, 0, 3);
      windows[j].length = draw (run, 1, 7);
      end = MAX (end, rsp_span_end (windows[j]));
    }
  return end - ORIGIN;
}

static void
check_window (Run *run)
{
  RspSpan windows[MOST_PIXELS];
  const int pixels = draw (run, 1, MOST_PIXELS), channels = draw (run, 1, 4),
            size = channels * RSP_BLOCK, span = draw_windows (run, windows, pixels);
  const float *lows = take_floats (run, span * size, FILL_ANY, 0),
              *highs = draw (run, 0, 1) ? lows : take_floats (run, span * size, FILL_ANY, 0);
  float *low = take_floats (run, pixels * size, FILL_NOTHING, 0),
        *high = take_floats (run, pixels * size, FILL_NOTHING, 0);

  CALL (run, run->loops->window (low, high, lows, highs, ORIGIN, windows, channels, pixels));
}

static RspByteColumn *
take_columns (Run *run, int count, Fill fill)
{
  return (RspByteColumn *) take (
             run, (Shape){ RSP_SAMPLE_U8, count * (int) sizeof (RspByteColumn), .fill = fill })
      ->first;
}

static void
check_byte_window (Run *run)
{
  RspSpan windows[MOST_PIXELS];
  const int pixels = draw (run, 1, MOST_PIXELS), channels = 1 + 2 * draw (run, 0, 1);
  const RspByteColumn *in =
      take_columns (run, draw_windows (run, windows, pixels) * channels, FILL_UNIT);
  RspByteColumn *out = take_columns (run, pixels * channels, FILL_NOTHING);

  CALL (run, run->loops->byte_window (out, in, ORIGIN, windows, channels, pixels));
}

static void
check_to_byte_columns (Run *run)
{
  const int count = draw_count (run);
  const Shape shape = { RSP_SAMPLE_U8, count, FILL_UNIT, .rows = RSP_BLOCK };
  const Buffer *lows = take (run, shape), *highs = take (run, shape);
  RspByteColumn *columns = take_columns (run, count, FILL_NOTHING);
  guint8 *const rows[] = { lows->first, highs->first };

  CALL (run, run->loops->to_byte_columns (columns, rows, lows->stride, count));
}

static void
check_to_byte_rows (Run *run)
{
  const int count = draw_count (run);
  const Shape shape = { RSP_SAMPLE_U8, count, .rows = RSP_BLOCK };
  const Buffer *lows = take (run, shape), *highs = take (run, shape);
  const RspByteColumn *columns = take_columns (run, count, FILL_UNIT);
  guint8 *const rows[] = { lows->first, highs->first };

  CALL (run, run->loops->to_byte_rows (rows, lows->stride, columns, count));
}

const Check range_checks[] = { CHECK (extremes),    CHECK (byte_extremes),   CHECK (window),
                               CHECK (byte_window), CHECK (to_byte_columns), CHECK (to_byte_rows),
                               { NULL, 0, NULL } };
