/* The checks of the loops that convert pixels. Where a polynomial stands in for sRGB's curve, the tolerance is
 * what vector-srgb.h states, times the curve's steepest slope. */
#include "core/pixels/curve.h"
#include "core/simd/check-run.h"

#define STEEPEST 2.28

static guint8 *
take_samples (Run *run, RspSample sample, int count, Fill fill)
{
  return take (run, (Shape){ sample, count, fill, .unaligned = TRUE })->first;
}

static void
check_unpack (Run *run)
{
  const RspSample sample = draw (run, 0, 2);
  const int count = draw_count (run);
  const guint8 *in = take_samples (run, sample, count, draw (run, FILL_SIGNED, FILL_ANY));
  float *out = take_floats (run, count, FILL_NOTHING, 0);
  gboolean answer = FALSE;

  CALL (run, answer = run->loops->unpack (out, in, sample, count, 64));
  note (run, answer);
}

static void
check_look_up (Run *run)
{
  const int count = draw_count (run), channels = draw (run, 1, 4);
  RspByteTable table = rsp_curve_srgb ()->from_bytes;
  const guint8 *in = take_samples (run, RSP_SAMPLE_U8, count, FILL_UNIT);

  table.is_srgb = draw (run, 0, 1);

  float *out = take_floats (run, count, FILL_NOTHING, table.is_srgb ? 0.014 * STEEPEST / 255 : 0);

  CALL (run, run->loops->look_up (out, in, &table, channels, count, 64));
}

static void
check_unpack_srgb (Run *run)
{
  const int count = draw_count (run), channels = draw (run, 1, 4);
  const guint8 *in = take_samples (run, RSP_SAMPLE_U16, count, FILL_UNIT);
  float *out = take_floats (run, count, FILL_NOTHING, 0.04 * STEEPEST / 65535);

  CALL (run, run->loops->unpack_srgb (out, in, channels, count, 64));
}

static void
check_decode_words (Run *run)
{
  const int count = draw_count (run), height = draw (run, 1, RSP_BLOCK);
  const guint8 *const *rows = take_rows (
      run, take (run, (Shape){ RSP_SAMPLE_U8, count, FILL_UNIT, height, .unaligned = TRUE }));
  const Buffer *out =
      take (run, (Shape){ RSP_SAMPLE_U16, count, .rows = height, .spare = RSP_SPARE_BYTES,
                          .tolerance = 0.07 * STEEPEST * 257 });

  CALL (run, run->loops->decode_words ((float *) out->first, stride_of (out), rows, height, count));
}

static void
check_pack (Run *run)
{
  const RspSample sample = draw (run, 0, 2);
  const int padded = draw_count (run), count = padded - draw (run, 0, RSP_BLOCK - 1);
  const float *in = take_floats (run, padded, FILL_ANY, 0);
  guint8 *out = take_samples (run, sample, count, FILL_NOTHING);

  CALL (run, run->loops->pack (out, in, sample, count, 64));
}

static RspByteRange
take_byte_range (Run *run, int count)
{
  const Shape shape = { RSP_SAMPLE_U8, count, FILL_UNIT, .spare = RSP_SPARE_BYTES };
  guint8 *low = take (run, shape)->first, *high = take (run, shape)->first;

  for (int i = 0; i < count; i++)
    high[i] = MAX (low[i], high[i]);
  return (RspByteRange){ low, high, { .keep = draw_real (run, 0, 1) } };
}

static void
check_encode_bytes (Run *run)
{
  const int count = draw_count (run), channels = draw (run, 1, 4), srgb = draw (run, 0, 1);
  const gboolean controls = draw (run, 0, 1) && !rsp_has_alpha (channels);
  const float *in = take_floats (run, count, FILL_SIGNED, 0);
  RspByteRange range = take_byte_range (run, count);
  guint8 *out =
      take (run, (Shape){ RSP_SAMPLE_U8, count, .spare = RSP_SPARE_BYTES, .tolerance = 1 })->first;

  range.halos.has_floor = draw (run, 0, 1);
  CALL (run, run->loops->encode_bytes (out, in, controls ? &range : NULL, srgb, channels, count));
}

static void
check_combine_bytes (Run *run)
{
  const int count = draw_count (run),
            taps = draw (run, 0, 1) ? 4 : draw (run, 1, RSP_MOST_BYTE_TAPS);
  const gboolean controls = draw (run, 0, 1);
  const float *const *rows =
      take_rows (run, take (run, (Shape){ RSP_SAMPLE_FLOAT, count, FILL_SIGNED, .rows = taps }));
  const RspByteRange range = take_byte_range (run, count);
  RspByteRows outputs = { .count = draw (run, 1, RSP_MOST_BYTE_ROWS) };

  for (int i = 0; i < outputs.count; i++)
    {
      float *weights = take_floats (run, taps, FILL_SIGNED, 0);

      for (int t = 0; t < taps; t++)
        weights[t] *= 2 / (float) taps;
      outputs.weights[i] = weights;
      outputs.outs[i] =
          take (run, (Shape){ RSP_SAMPLE_U8, count, .spare = RSP_SPARE_BYTES, .tolerance = 1 })
              ->first;
    }
  CALL (run, run->loops->combine_bytes (&outputs, rows, taps, controls ? &range : NULL, count));
}

static void
check_drop_alpha (Run *run)
{
  const RspSample sample = draw (run, 0, 2);
  const int colours = 1 + 2 * draw (run, 0, 1), pixels = draw_count (run),
            clear = draw (run, -pixels, pixels - 1);
  guint8 *in = take_samples (run, sample, pixels * (colours + 1), FILL_ANY),
         *out = take (run, (Shape){ sample, pixels * colours, .spare = RSP_SPARE_BYTES })->first;
  gboolean answer = FALSE;

  for (gssize x = 0; x < pixels; x++)
    rsp_loops_plain.pack (in + (x * (colours + 1) + colours) * rsp_sample_size (sample),
                          (float[]){ x == clear ? 0.997F : 1 }, sample, 1, 0);
  CALL (run, answer = run->loops->drop_alpha (out, in, sample, colours, pixels, 64));
  note (run, answer);
}

static void
check_add_alpha (Run *run)
{
  const RspSample sample = draw (run, 0, 2);
  const int colours = 1 + 2 * draw (run, 0, 1), padded = draw_count (run),
            pixels = padded - draw (run, 0, RSP_BLOCK - 1);
  const guint8 *in =
      take (run, (Shape){ sample, pixels * colours, FILL_ANY, .spare = RSP_SPARE_BYTES })->first;
  guint8 *out = take_samples (run, sample, pixels * (colours + 1), FILL_NOTHING);

  CALL (run, run->loops->add_alpha (out, in, sample, colours, pixels));
}

/* Plain C has no such loop, and copies. */
static void
check_stream (Run *run)
{
  const int size = draw (run, 1, 700);
  const guint8 *in = take_samples (run, RSP_SAMPLE_U8, size, FILL_UNIT);
  guint8 *out = take_samples (run, RSP_SAMPLE_U8, size, FILL_NOTHING);

  CALL (run, run->loops->stream ? run->loops->stream (out, in, size, 64)
                                : (void) memcpy (out, in, size));
}

static void
check_curve (Run *run)
{
  const int count = draw_count (run), channels = draw (run, 1, 4);
  const float *table =
      draw (run, 0, 1) ? rsp_curve_srgb ()->to_linear : rsp_curve_srgb ()->from_linear;
  float *row = take_floats (run, count, FILL_ANY, 2e-7);

  CALL (run, run->loops->curve (row, table, channels, count));
}

static void
check_premultiply (Run *run)
{
  const int count = draw_count (run), channels = 2 * draw (run, 1, 2);
  float *row = take_floats (run, count, FILL_ANY, 0),
        *straight = draw (run, 0, 1) ? take_floats (run, count, FILL_NOTHING, 0) : NULL;

  CALL (run, run->loops->premultiply (row, straight, channels, count));
}

static void
check_resolve (Run *run)
{
  const int count = draw_count (run), channels = draw (run, 1, 4), controls = draw (run, 0, 3);
  float *row = take_floats (run, count, FILL_SIGNED, 1e-5),
        *low = take_floats (run, count, FILL_UNIT, 0),
        *high = take_floats (run, count, FILL_SIGNED, 0);
  RspHalos halos = { .keep = draw_real (run, 0, 1) };

  halos.has_highlights = draw (run, 0, 1);
  halos.has_floor = draw (run, 0, 1);
  for (int i = 0; i < count; i++)
    high[i] = MAX (low[i], high[i]);
  CALL (run, run->loops->resolve (row, controls ? low : NULL, high, halos, channels, count));
}

static void
check_to_planes (Run *run)
{
  const RspSample sample = draw (run, 0, 2);
  const int pixels = draw_count (run), channels = draw (run, 1, 4), special = draw (run, 0, 1);
  const gboolean decoded = special && sample == RSP_SAMPLE_FLOAT,
                 srgb = special && sample == RSP_SAMPLE_U8 && !rsp_has_alpha (channels);
  const guint8 *row =
      take_samples (run, sample, pixels * channels, decoded ? FILL_SIGNED : FILL_ANY);
  const Buffer *out = take (run, (Shape){ RSP_SAMPLE_FLOAT, pixels, .rows = channels,
                                          .tolerance = srgb ? 0.014 * STEEPEST / 255 : 2e-7 });
  const RspSamples in = { &row, sample, channels, decoded, srgb };
  gboolean answer = FALSE;

  CALL (run,
        answer = run->loops->to_planes ((float *) out->first, stride_of (out), &in, pixels, 64));
  note (run, answer);
}

const Check pixel_checks[] = { CHECK (unpack),        CHECK (look_up),    CHECK (unpack_srgb),
                               CHECK (decode_words),  CHECK (pack),       CHECK (encode_bytes),
                               CHECK (combine_bytes), CHECK (drop_alpha), CHECK (add_alpha),
                               CHECK (stream),        CHECK (curve),      CHECK (premultiply),
                               CHECK (resolve),       CHECK (to_planes),  { NULL, 0, NULL } };
