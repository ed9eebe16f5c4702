/* Counts calls. */
#include "tests/core/spy.h"

Calls calls;
static const RspLoops *spied;

static void
count_add_alpha (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels)
{
  g_atomic_int_inc (&calls.add_alpha);
  spied->add_alpha (out, in, sample, colours, pixels);
}

static void
count_band (float *out, const float *in, int origin, const RspBand *band, int channels, int pixels)
{
  g_atomic_int_inc (&calls.band);
  spied->band (out, in, origin, band, channels, pixels);
}

static void
count_byte_window (RspByteColumn *out, const RspByteColumn *in, int origin, const RspSpan *windows,
                   int channels, int pixels)
{
  g_atomic_int_inc (&calls.byte_window);
  spied->byte_window (out, in, origin, windows, channels, pixels);
}

static void
count_decode_words (float *out, gssize stride, const guint8 *const *rows, int height, int count)
{
  g_atomic_int_inc (&calls.decode_words);
  spied->decode_words (out, stride, rows, height, count);
}

static void
count_interpolate (const RspLine lines[2], const RspPatch *patch, const RspWeights *weights,
                   int pixels)
{
  g_atomic_int_inc (&calls.interpolate);
  spied->interpolate (lines, patch, weights, pixels);
}

static void
count_stream (guint8 *out, const guint8 *in, int size, gssize ahead)
{
  g_atomic_int_inc (&calls.stream);
  spied->stream (out, in, size, ahead);
}

static gboolean
count_scatter (const RspScatter *scatter, int at, const RspSamples *in, int count,
               const RspWanted *wanted)
{
  g_atomic_int_add (&calls.scatter_stored, in->sample == RSP_SAMPLE_FLOAT && !in->decoded);
  return spied->scatter (scatter, at, in, count, wanted);
}

const RspLoops *
spy_on (const RspLoops *loops)
{
  static RspLoops spy;

  calls = (Calls){ 0 };
  spied = loops;
  spy = *loops;
  spy.add_alpha = count_add_alpha;
  spy.band = count_band;
  spy.byte_window = count_byte_window;
  spy.decode_words = loops->decode_words ? count_decode_words : NULL;
  spy.interpolate = count_interpolate;
  spy.stream = loops->stream ? count_stream : NULL;
  spy.scatter = count_scatter;
  return &spy;
}
