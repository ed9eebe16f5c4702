/* What is resampled: a photograph for the time, and waves for the quality. */
#include "bench/bench.h"

#include "core/plan/fetch.h"

#include <vips/vips.h>

#define PHOTO "/usr/share/backgrounds/mate/abstract/Elephants_5640x3172.jpg"
#define WAVES 12
#define SCORED_SIDE 100

static VipsImage *
the_photo (void)
{
  static VipsImage *photo;

  if (!photo)
    photo = vips_image_new_from_file (PHOTO, "memory", TRUE, NULL);
  if (!photo || vips_image_wio_input (photo))
    vips_error_exit ("the benchmark needs the package mate-backgrounds");
  return photo;
}

static void
put (guint8 *sample, int size, double value)
{
  if (size == 1)
    *sample = (guint8) (value * 255 + 0.5);
  else if (size == 2)
    *(guint16 *) sample = (guint16) (value * 65535 + 0.5);
  else
    *(float *) sample = (float) value;
}

static double
take (gconstpointer sample, int size)
{
  return size == 1   ? *(const guint8 *) sample / 255.0
         : size == 2 ? *(const guint16 *) sample / 65535.0
                     : *(const float *) sample;
}

/* Clear and opaque spots, about a hundred pixels wide, in a haze. */
static float
alpha_at (int x, int y)
{
  return CLAMP (0.5F + sinf ((float) x / 97) * sinf ((float) y / 61), 0, 1);
}

static float
sample_at (const Task *task, const guint8 *pixel, int channel, int x, int y)
{
  if (channel == 3)
    return task->translucent ? alpha_at (x, y) : 1;
  return task->black && (x + 97 * y) % 40009 != 0 ? 0 : (float) pixel[channel] / 255;
}

/* The photograph is reflected as often as it takes. */
gpointer
photo_for (const Task *task)
{
  const VipsImage *photo = the_photo ();
  const gsize stride = (gsize) task->width * task->channels * task->sample_size;
  guint8 *pixels = g_malloc_n (task->height, stride);
  g_autofree int *columns = g_new (int, task->width);
  g_autofree float *row = g_new (float, (gsize) (task->width + RSP_BLOCK) * task->channels);

  for (int x = 0; x < task->width; x++)
    columns[x] = 3 * rsp_edge_fold (RSP_EDGE_REFLECT, photo->Xsize, x);
  for (int y = 0; y < task->height; y++)
    {
      const guint8 *in =
          VIPS_IMAGE_ADDR (photo, 0, rsp_edge_fold (RSP_EDGE_REFLECT, photo->Ysize, y));

      for (int x = 0; x < task->width; x++)
        for (int c = 0; c < task->channels; c++)
          row[x * task->channels + c] = sample_at (task, in + columns[x], c, x, y);
      rsp_loops_best ()->pack (pixels + y * stride, row, task->sample_size / 2,
                               task->width * task->channels, 0);
    }
  return pixels;
}

/* Waves in all directions, up to 70% of the coarser grid's Nyquist limit; from the centre, in
 * source pixels. */
static double
waves_at (const Task *task, double x, double y)
{
  const double limit = G_PI * MIN (1, (double) task->new_width / task->width);
  double sum = 0.5;

  for (int i = 1; i <= WAVES; i++)
    sum += 0.04 * cos (0.7 * limit * i / WAVES * (x * cos (2.4 * i) + y * sin (2.4 * i)) + i);
  return sum;
}

gpointer
waves_for (const Task *task)
{
  const gsize size = (gsize) task->channels * task->sample_size;
  const RspRect whole = { 0, 0, task->width, task->height };
  const RspRect middle = rsp_rect_intersect (
      whole, rsp_rect_grow ((RspRect){ task->width / 2, task->height / 2, 0, 0 }, 4 * SCORED_SIDE));
  guint8 *pixels = g_malloc0_n ((gsize) task->width * task->height, size);

  for (int y = middle.y; y < middle.y + middle.height; y++)
    for (int x = middle.x; x < middle.x + middle.width; x++)
      for (int c = 0; c < task->channels; c++)
        put (pixels + ((gsize) y * task->width + x) * size + c * task->sample_size,
             task->sample_size,
             c < 3 ? waves_at (task, x + 0.5 - task->width / 2.0, y + 0.5 - task->height / 2.0)
                   : 1);
  return pixels;
}

double
waves_score (const Task *task, const Resampler *resampler, gpointer state)
{
  const double c = cos (task->degrees * G_PI / 180), s = sin (task->degrees * G_PI / 180),
               ratio = (double) task->width / task->new_width;
  double signal = 0, noise = 0;

  for (int y = (task->new_height - SCORED_SIDE) / 2; y < (task->new_height + SCORED_SIDE) / 2; y++)
    for (int x = (task->new_width - SCORED_SIDE) / 2; x < (task->new_width + SCORED_SIDE) / 2; x++)
      {
        const double u = (x + 0.5 - task->new_width / 2.0) * ratio,
                     v = (y + 0.5 - task->new_height / 2.0) * ratio;
        const double exact = waves_at (task, c * u + s * v, c * v - s * u);

        signal += pow (exact - 0.5, 2);
        noise += pow (take (resampler->result (state, x, y), task->sample_size) - exact, 2);
      }
  return 10 * log10 (signal / noise);
}
