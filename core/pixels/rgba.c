/* Converts rows to and from four floats. */
#include "core/pixels/rgba.h"

void
rsp_rgba_read (const RspImage *image, int x, int y, int count, const RspCurve *curve, float *out)
{
  const RspLayout *from = rsp_image_layout (image);
  const int channels = from->channels;
  float *in = out + 4 * (gsize) count;

  rsp_loops_plain.unpack (in, rsp_source_address (&image->source, x, y), from->sample,
                          count * channels, 0);
  if (from->curve && from->curve != curve)
    rsp_loops_plain.curve (in, from->curve->to_linear, channels, count * channels);
  if (curve && from->curve != curve)
    rsp_loops_plain.curve (in, curve->from_linear, channels, count * channels);
  for (int i = 0; i < count; i++, in += channels, out += 4)
    {
      for (int c = 0; c < 3; c++)
        out[c] = in[channels < 3 ? 0 : c];
      out[3] = rsp_has_alpha (channels) ? in[channels - 1] : 1;
    }
}

void
rsp_rgba_write (guint8 *out, const RspLayout *layout, float *pixels, int count)
{
  const gsize channels = layout->channels;

  for (gsize i = 0; i < (gsize) count; i++)
    {
      const float *in = pixels + 4 * i;
      const float pixel[4] = { channels < 3 ? (float) rsp_grey (in) : in[0],
                               channels < 3 ? in[3] : in[1], in[2], in[3] };

      memcpy (pixels + i * channels, pixel, channels * sizeof (float));
    }
  rsp_loops_plain.pack (out, pixels, layout->sample, count * layout->channels, 0);
}
