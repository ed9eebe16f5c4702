/* Reads patches of a picture. */
#include "core/adaptive/patches.h"

#define MOST_PIXELS (RSP_LARGEST_PATCH * RSP_LARGEST_PATCH)

static float
level_of (const guint8 *pixel, RspSample sample, gsize channel)
{
  guint16 word;
  float number;

  if (sample == RSP_SAMPLE_U8)
    return pixel[channel];
  if (sample == RSP_SAMPLE_U16)
    return (float) *(guint16 *) memcpy (&word, pixel + channel * sizeof word, sizeof word) / 257;
  return *(float *) memcpy (&number, pixel + channel * sizeof number, sizeof number) * 255;
}

static gboolean
unpack (float (*colours)[3], const RspLayout *layout, const guint8 *pixels, gsize stride,
        gsize side)
{
  const gsize size = rsp_pixel_size (layout);

  for (gsize y = 0; y < side; y++)
    for (gsize x = 0; x < side; x++, colours++)
      {
        const guint8 *pixel = pixels + y * stride + x * size;

        for (int c = 0; c < 3; c++)
          (*colours)[c] = level_of (pixel, layout->sample, layout->channels < 3 ? 0 : c);
        if (!isfinite (rsp_jpeg_luma (*colours))
            || (rsp_has_alpha (layout->channels)
                && !(level_of (pixel, layout->sample, layout->channels - 1) > 0)))
          return FALSE;
      }
  return TRUE;
}

gboolean
rsp_patches_read (const RspSource *source, int side, int step, int most, RspPatchFunc take,
                  gpointer data, GError **error)
{
  const RspLayout *layout = &source->layout;
  const int columns = MAX (layout->width - side + step, 0) / step,
            rows = MAX (layout->height - side + step, 0) / step;
  const gint64 all = (gint64) columns * rows, count = MIN (all, most);
  float spare[MOST_PIXELS * 4], colours[MOST_PIXELS][3];

  for (gint64 i = 0; i < count; i++)
    {
      /* One from each run of places, and by the golden ratio not always from the same column. */
      const gint64 place =
          (gint64) (((double) i + fmod ((double) i * 0.618034, 1)) * (double) all / (double) count);
      const RspRect rect = { (int) (place % columns) * step, (int) (place / columns) * step, side,
                             side };
      gsize stride;
      const guint8 *pixels = rsp_source_view (source, rect, (guint8 *) spare, &stride, error);

      if (!pixels)
        return FALSE;
      if (unpack (colours, layout, pixels, stride, side))
        take (colours, data);
    }
  return TRUE;
}
