/* The definition of the loops that work on samples as they are stored. */
#include "core/simd/loops.h"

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
rsp_plain_pair_rows (RspWordPair *pairs, const guint8 *const *rows, int height, gboolean srgb,
                     int count)
{
  for (int y = 0; y < height; y++)
    for (int i = 0; i < count; i++)
      pairs[y / 2 * count + i].words[y % 2] =
          (gint16) (srgb ? rint (G_MININT16 + G_MAXUINT16 * rsp_srgb_to_linear (rows[y][i] / 255.0))
                         : rows[y][i]);
}

void
rsp_plain_combine_pairs (const RspPairSum *sums, int sum_count, int at, const RspWordPair *pairs,
                         int count, const RspWanted *wanted G_GNUC_UNUSED)
{
  for (const RspPairSum *sum = sums; sum < sums + sum_count; sum++)
    for (int i = 0; i < count; i++)
      {
        gint32 total = 0;

        for (int t = 0; t < 2 * sum->count; t++)
          total += sum->weights[t / 2].words[t % 2]
                   * pairs[(sum->first + t / 2) * count + i].words[t % 2];
        sum->out[at + i] =
            (float) total * sum->unit + sum->offset + (sum->resumes ? sum->out[at + i] : 0);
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
rsp_plain_pick_bytes (guint8 *const out[2], guint8 *const in[2], const RspBytePick *picks,
                      int count)
{
  for (const RspBytePick *pick = picks; pick < picks + count; pick++)
    for (int i = 0; i < pick->length; i++)
      for (int k = 0; k < 2; k++)
        out[k][pick->to + i] = in[k][pick->from + pick->offsets[i]];
}
