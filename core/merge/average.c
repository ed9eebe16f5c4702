/* Averages pictures a row at a time, as floats of four channels. */
#include "core/merge/average.h"

#include "core/pixels/rgba.h"

#define ALPHA 3

gboolean
rsp_average_add (RspAverage *self, RspImage *image, GError **error)
{
  const RspLayout sums = rsp_float_layout (self->layout.width, self->layout.height, 4, TRUE);
  g_autofree float *row = g_new (float, 8 * (gsize) sums.width);

  if (self->median)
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

      rsp_rgba_read (image, 0, y, sums.width, self->layout.curve, row);
      for (int i = 0; i < 4 * sums.width; i++)
        out[i] += row[i] * (i % 4 == ALPHA ? 1 : row[i | ALPHA]);
    }
  return self->sums != NULL;
}

static void
find_means (const RspAverage *self, int y, float *out)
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
rsp_average_finish (const RspAverage *self, GError **error)
{
  const int count = self->images ? (int) self->images->len : 0;
  const gsize stride = 4 * (gsize) self->layout.width;
  g_autofree float *rows = g_new (float, (count + 2) * stride + count);
  float *out = rows + (count + 1) * stride;
  RspImage *result = rsp_image_new (&self->layout, error);

  for (int y = 0; result && y < self->layout.height; y++)
    {
      for (int i = 0; i < count; i++)
        rsp_rgba_read (self->images->pdata[i], 0, y, self->layout.width, self->layout.curve,
                       rows + i * stride);
      for (gsize i = 0; count && i < stride; i += 4)
        find_median (rows + i, stride, count, out + stride, out + i);
      if (!count)
        find_means (self, y, out);
      rsp_rgba_write (rsp_image_row (result, y), &self->layout, out, self->layout.width);
    }
  return result;
}

void
rsp_average_clear (RspAverage *self)
{
  g_clear_pointer (&self->sums, rsp_image_unref);
  g_clear_pointer (&self->images, g_ptr_array_unref);
}
