/* The definition of the loops that work on samples as they are stored. */
#include "core/simd/definitions.h"

static const void *
opaque_alpha (RspSample sample)
{
  static const guint16 integer = G_MAXUINT16;
  static const float real = 1;

  return sample == RSP_SAMPLE_FLOAT ? (const void *) &real : &integer;
}

/* With constant sizes, the compiler turns each copy into a move or two. */
#define FOR_SHAPES(sample, colours, loop) \
  ((colours) == 1 ? FOR_SAMPLES (sample, 1, loop) : FOR_SAMPLES (sample, 3, loop))
#define FOR_SAMPLES(sample, colours, loop)                                        \
  ((sample) == RSP_SAMPLE_U8    ? loop (out, in, RSP_SAMPLE_U8, colours, pixels)  \
   : (sample) == RSP_SAMPLE_U16 ? loop (out, in, RSP_SAMPLE_U16, colours, pixels) \
                                : loop (out, in, RSP_SAMPLE_FLOAT, colours, pixels))

static inline gboolean
drop_alpha (guint8 *out, const guint8 *in, RspSample sample, gsize colours, int pixels)
{
  const gsize size = rsp_sample_size (sample);
  gboolean opaque = TRUE;

  for (int x = 0; x < pixels; x++, out += colours * size, in += (colours + 1) * size)
    {
      memcpy (out, in, colours * size);
      opaque &= memcmp (in + colours * size, opaque_alpha (sample), size) == 0;
    }
  return opaque;
}

gboolean
rsp_plain_drop_alpha (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels,
                      gssize ahead G_GNUC_UNUSED)
{
  return FOR_SHAPES (sample, colours, drop_alpha);
}

static inline void
add_alpha (guint8 *out, const guint8 *in, RspSample sample, gsize colours, int pixels)
{
  const gsize size = rsp_sample_size (sample);

  for (int x = 0; x < pixels; x++, out += (colours + 1) * size, in += colours * size)
    {
      memcpy (out, in, colours * size);
      memcpy (out + colours * size, opaque_alpha (sample), size);
    }
}

void
rsp_plain_add_alpha (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels)
{
  FOR_SHAPES (sample, colours, add_alpha);
}

void
rsp_plain_decode_words (float *out, gssize stride, const guint8 *const *rows, int height, int count)
{
  for (int y = 0; y < height; y++, out += stride)
    for (int i = 0; i < count; i++)
      {
        const guint16 word = (guint16) rint (G_MAXUINT16 * rsp_srgb_to_linear (rows[y][i] / 255.0));

        memcpy ((guint8 *) out + i * sizeof word, &word, sizeof word);
      }
}

void
rsp_plain_byte_extremes (guint8 *low, guint8 *high, const guint8 *const *lows,
                         const guint8 *const *highs, int taps, gboolean resume, int count)
{
  for (int i = 0; i < count; i++)
    for (int t = 0; t < taps; t++)
      {
        low[i] = resume || t > 0 ? MIN (low[i], lows[t][i]) : lows[t][i];
        high[i] = resume || t > 0 ? MAX (high[i], highs[t][i]) : highs[t][i];
      }
}

void
rsp_plain_to_byte_columns (RspByteColumn *columns, guint8 *const rows[2], gssize stride, int count)
{
  for (int i = 0; i < count; i++)
    for (int row = 0; row < RSP_BLOCK; row++)
      {
        columns[i].sides[0][row] = rows[0][row * stride + i];
        columns[i].sides[1][row] = 255 - rows[1][row * stride + i];
      }
}

void
rsp_plain_byte_window (RspByteColumn *out, const RspByteColumn *in, int origin,
                       const RspSpan *windows, int channels, int pixels)
{
  const gsize size = channels * sizeof *in;

  memset (out, 255, pixels * size);
  for (int j = 0; j < pixels; j++, out += channels)
    for (int x = windows[j].start; x < rsp_span_end (windows[j]); x++)
      {
        const guint8 *pixel = (const guint8 *) (in + (x - origin) * channels);
        guint8 *least = (guint8 *) out;

        for (gsize i = 0; i < size; i++)
          least[i] = MIN (least[i], pixel[i]);
      }
}

void
rsp_plain_to_byte_rows (guint8 *const rows[2], gssize stride, const RspByteColumn *columns,
                        int count)
{
  for (int i = 0; i < count; i++)
    for (int row = 0; row < RSP_BLOCK; row++)
      {
        rows[0][row * stride + i] = columns[i].sides[0][row];
        rows[1][row * stride + i] = 255 - columns[i].sides[1][row];
      }
}
