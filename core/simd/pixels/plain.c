/* The definition of the loops that convert pixels on their way in and out. */
#include "core/simd/pixels/plain.h"

#include "core/simd/scalar.h"

static gboolean
is_alpha (int index, int channels)
{
  return rsp_has_alpha (channels) && index % channels == channels - 1;
}

gboolean
rsp_plain_unpack (float *out, const guint8 *in, RspSample sample, int count,
                  gssize ahead G_GNUC_UNUSED)
{
  gboolean non_finite = FALSE;

  for (int i = 0; i < count; i++, in += rsp_sample_size (sample))
    if (sample == RSP_SAMPLE_U8)
      out[i] = *in * (1.0F / 255);
    else if (sample == RSP_SAMPLE_U16)
      {
        guint16 word;

        memcpy (&word, in, sizeof word);
        out[i] = word * (1.0F / 65535);
      }
    else
      {
        memcpy (&out[i], in, sizeof (float));
        if (!(fabsf (out[i]) <= RSP_HUGE))
          {
            out[i] = 0;
            non_finite = TRUE;
          }
      }
  return non_finite;
}

void
rsp_plain_look_up (float *out, const guint8 *in, const RspByteTable *table, int channels, int count,
                   gssize ahead G_GNUC_UNUSED)
{
  for (int i = 0; i < count; i++)
    out[i] = is_alpha (i, channels) ? in[i] * (1.0F / 255) : table->values[in[i]];
}

void
rsp_plain_unpack_srgb (float *out, const guint8 *in, int channels, int count, gssize ahead)
{
  rsp_plain_unpack (out, in, RSP_SAMPLE_U16, count, ahead);
  for (int i = 0; i < count; i++)
    if (!is_alpha (i, channels))
      out[i] = (float) rsp_srgb_to_linear (out[i]);
}

void
rsp_plain_pack (guint8 *out, const float *in, RspSample sample, int count,
                gssize ahead G_GNUC_UNUSED)
{
  for (int i = 0; i < count; i++, out += rsp_sample_size (sample))
    if (sample == RSP_SAMPLE_U8)
      *out = (guint8) rintf (clamp (in[i], 0, 1) * 255);
    else if (sample == RSP_SAMPLE_U16)
      {
        const guint16 word = (guint16) rintf (clamp (in[i], 0, 1) * 65535);

        memcpy (out, &word, sizeof word);
      }
    else
      memcpy (out, &in[i], sizeof (float));
}

void
rsp_plain_curve (float *row, const float *table, int channels, int count)
{
  for (int i = 0; i < count; i++)
    if (!is_alpha (i, channels))
      {
        const float size = clamp (fabsf (row[i]), RSP_CURVE_MIN, RSP_CURVE_MAX);
        gint32 bits;

        memcpy (&bits, &size, sizeof bits);

        const float *entry = &table[(bits - RSP_CURVE_FIRST_BITS) >> RSP_CURVE_SHIFT];
        const float fraction = (float) (bits % (1 << RSP_CURVE_SHIFT)) / (1 << RSP_CURVE_SHIFT);

        row[i] = copysignf (entry[0] + fraction * (entry[1] - entry[0]), row[i]);
      }
}

void
rsp_plain_premultiply (float *row, float *straight, int channels, int count)
{
  for (int i = 0; i < count; i++)
    {
      const float alpha = row[i | (channels - 1)];

      if (straight)
        straight[i] = is_alpha (i, channels) || alpha > 0 ? row[i] : NAN;
      if (!is_alpha (i, channels))
        row[i] *= alpha;
    }
}

static float
bound_excess (float excess, float low, float high, float keep, RspHalos halos)
{
  const float depth = RSP_HALO_DEPTH * fabsf (low),
              texture = high > 1 ? 0 : RSP_TEXTURE_OVERSHOOT * (high - low);

  if (halos.has_highlights)
    excess = clamp (excess,
                    -greater (depth, keep * (RSP_EDGE_OVERSHOOT * clamp (1 - low, 0, 1) + texture)),
                    greater (depth, keep * (RSP_CORNER_OVERSHOOT * clamp (high, 0, 1) + texture)));
  return halos.has_floor ? greater (excess, -depth) : excess;
}

/* `keep` stands in for the halos' own. */
static float
restrain (float value, float low, float high, float keep, RspHalos halos)
{
  const float within = clamp (value, low, high),
              excess = bound_excess (keep * (value - within), low, high, keep, halos);

  return low == high && fabsf (excess) <= RSP_FLAT_NOISE * fabsf (within) + RSP_TINY
             ? within
             : within + excess;
}

static void
resolve_alpha (float *pixel, const float *low, const float *high, RspHalos halos, int a)
{
  const float alpha = pixel[a];
  float keep = halos.keep;

  if (low)
    {
      pixel[a] = restrain (alpha, low[a], high[a], low[a] == high[a] ? 0 : keep, halos);
      /* The fainter a pixel is, the less its quotient can be trusted. */
      keep *= clamp (alpha / greater (high[a], RSP_ALPHA_NOISE), 0, 1);
    }
  pixel[a] = pixel[a] < RSP_ALPHA_NOISE ? 0 : pixel[a] > 1 - RSP_ALPHA_NOISE ? 1 : pixel[a];
  for (int c = 0; c < a; c++)
    {
      const float colour = pixel[c] / greater (alpha, RSP_ALPHA_NOISE);

      pixel[c] = pixel[a] == 0 ? 0 : low ? restrain (colour, low[c], high[c], keep, halos) : colour;
    }
}

void
rsp_plain_resolve (float *row, const float *low, const float *high, RspHalos halos, int channels,
                   int count)
{
  if (rsp_has_alpha (channels))
    for (int i = 0; i < count; i += channels)
      resolve_alpha (row + i, low ? low + i : NULL, low ? high + i : NULL, halos, channels - 1);
  else if (low)
    for (int i = 0; i < count; i++)
      row[i] = restrain (row[i], low[i], high[i], halos.keep, halos);
}

void
rsp_plain_encode_bytes (guint8 *out, const float *in, const RspByteRange *range, gboolean srgb,
                        int channels, int count)
{
  for (int i = 0; i < count; i++)
    {
      const gboolean curved = srgb && !is_alpha (i, channels);
      float value = in[i];

      if (range)
        {
          const double low = range->low[i] / 255.0, high = range->high[i] / 255.0;

          value = restrain (value, (float) (curved ? rsp_srgb_to_linear (low) : low),
                            (float) (curved ? rsp_srgb_to_linear (high) : high), range->halos.keep,
                            range->halos);
        }
      if (curved)
        value = (float) rsp_srgb_from_linear (value);
      rsp_plain_pack (out + i, &value, RSP_SAMPLE_U8, 1, 0);
    }
}

void
rsp_plain_combine_bytes (const RspByteRows *outputs, const float *const *rows, int taps,
                         const RspByteRange *range, int count)
{
  for (int k = 0; k < outputs->count; k++)
    for (int i = 0; i < count; i++)
      rsp_plain_encode_bytes (
          outputs->outs[k] + i, (float[]){ weighted_sum (rows, i, outputs->weights[k], taps) },
          range ? &(RspByteRange){ range->low + i, range->high + i, range->halos } : NULL, FALSE, 1,
          1);
}

gboolean
rsp_plain_read_samples (float *out, const RspSamples *in, int row, int first, int count)
{
  const gboolean non_finite = rsp_plain_unpack (
      out, in->rows[row] + first * rsp_sample_size (in->sample), in->sample, count, 0);

  if (!in->decoded && rsp_has_alpha (in->channels))
    rsp_plain_premultiply (out, NULL, in->channels, count);
  for (int i = 0; in->srgb && i < count; i++)
    out[i] = (float) rsp_srgb_to_linear (out[i]);
  return non_finite;
}

gboolean
rsp_plain_to_planes (float *planes, gssize plane, const RspSamples *in, int pixels,
                     gssize ahead G_GNUC_UNUSED)
{
  gboolean non_finite = FALSE;

  for (int x = 0; x < pixels; x++)
    {
      float pixel[4];

      non_finite |= rsp_plain_read_samples (pixel, in, 0, x * in->channels, in->channels);
      for (int c = 0; c < in->channels; c++)
        planes[c * plane + x] = pixel[c];
    }
  return non_finite;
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
