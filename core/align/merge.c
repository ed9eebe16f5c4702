/* Merges pictures a row at a time, as floats of four channels. */
#include "core/align/merge.h"

#define ALPHA 3

const RspChoice rsp_merges[] = {
  { "none", N_ ("None") },
  { "mean", N_ ("Mean") },
  { "median", N_ ("Median") },
  { NULL, NULL },
};

/* `out` has room for two rows. */
static void
read_row (const RspMerger *self, const RspImage *image, int y, float *out)
{
  const RspLayout *from = rsp_image_layout (image);
  const int channels = from->channels, count = from->width * channels;
  const RspCurve *curve = self->layout.curve;
  float *in = out + 4 * (gsize) from->width;

  rsp_loops_plain.unpack (in, rsp_image_row (image, y), from->sample, count, 0);
  if (from->curve && from->curve != curve)
    rsp_loops_plain.curve (in, from->curve->to_linear, channels, count);
  if (curve && from->curve != curve)
    rsp_loops_plain.curve (in, curve->from_linear, channels, count);
  for (int x = 0; x < from->width; x++, in += channels, out += 4)
    {
      for (int c = 0; c < ALPHA; c++)
        out[c] = in[channels < 3 ? 0 : c];
      out[ALPHA] = rsp_has_alpha (channels) ? in[channels - 1] : 1;
    }
}

static void
write_row (const RspImage *image, int y, float *row)
{
  const RspLayout *layout = rsp_image_layout (image);
  const int channels = layout->channels;
  float *out = row;

  for (const float *in = row; in < row + 4 * (gsize) layout->width; in += 4)
    {
      const float pixel[4] = { channels < 3 ? (float) rsp_grey (in) : in[0],
                               channels < 3 ? in[ALPHA] : in[1], in[2], in[ALPHA] };

      memcpy (out, pixel, channels * sizeof (float));
      out += channels;
    }
  rsp_loops_plain.pack (rsp_image_row (image, y), row, layout->sample, layout->width * channels, 0);
}

gboolean
rsp_merger_add (RspMerger *self, RspImage *image, GError **error)
{
  const RspLayout sums = rsp_float_layout (self->layout.width, self->layout.height, 4, TRUE);
  g_autofree float *row = g_new (float, 8 * (gsize) sums.width);

  if (self->kind == RSP_MERGE_MEDIAN)
    {
      self->images = self->images
                         ? self->images
                         : g_ptr_array_new_with_free_func ((GDestroyNotify) rsp_image_unref);
      g_ptr_array_add (self->images, rsp_image_ref (image));
      return TRUE;
    }
  self->sums = self->sums ? self->sums : rsp_image_new (&sums, error);
  for (int y = 0; self->sums && y < sums.height; y++)
    {
      float *out = rsp_image_row (self->sums, y);

      read_row (self, image, y, row);
      for (int i = 0; i < 4 * sums.width; i++)
        out[i] += row[i] * (i % 4 == ALPHA ? 1 : row[i | ALPHA]);
    }
  return self->sums != NULL;
}

static void
find_means (const RspMerger *self, int y, float *out)
{
  const float *sums = rsp_image_row (self->sums, y);

  for (int i = 0; i < 4 * self->layout.width; i++)
    out[i] = i % 4 == ALPHA ? MIN (sums[i], 1) : sums[i] / MAX (sums[i | ALPHA], RSP_TINY);
}

/* Of the pictures that are at least half as opaque there as any. `rows` lie `stride` apart. */
static void
find_median (const float *rows, gsize stride, int count, float *sorted, float *out)
{
  float alpha = 0;

  for (int i = 0; i < count; i++)
    alpha = MAX (alpha, rows[i * stride + ALPHA]);
  for (int c = 0; c < ALPHA; c++)
    {
      int taken = 0;

      for (const float *pixel = rows; pixel < rows + count * stride; pixel += stride)
        if (pixel[ALPHA] >= alpha / 2)
          {
            int place = taken++;

            for (; place > 0 && sorted[place - 1] > pixel[c]; place--)
              sorted[place] = sorted[place - 1];
            sorted[place] = pixel[c];
          }
      out[c] = taken ? (sorted[(taken - 1) / 2] + sorted[taken / 2]) / 2 : 0;
    }
  out[ALPHA] = alpha;
}

RspImage *
rsp_merger_finish (const RspMerger *self, GError **error)
{
  const int count = self->images ? (int) self->images->len : 0;
  const gsize stride = 4 * (gsize) self->layout.width;
  g_autofree float *rows = g_new (float, (count + 2) * stride + count);
  float *out = rows + (count + 1) * stride;
  RspImage *result = rsp_image_new (&self->layout, error);

  for (int y = 0; result && y < self->layout.height; y++)
    {
      for (int i = 0; i < count; i++)
        read_row (self, self->images->pdata[i], y, rows + i * stride);
      for (gsize i = 0; count && i < stride; i += 4)
        find_median (rows + i, stride, count, out + stride, out + i);
      if (!count)
        find_means (self, y, out);
      write_row (result, y, out);
    }
  return result;
}

void
rsp_merger_clear (RspMerger *self)
{
  g_clear_pointer (&self->sums, rsp_image_unref);
  g_clear_pointer (&self->images, g_ptr_array_unref);
}
