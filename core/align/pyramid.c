/* Builds a picture's levels, and probes them. */
#include "core/align/pyramid.h"

#include "core/align/sensor.h"

#define SHORTEST_SIDE 12
#define OPAQUE 0.9F

/* Opaque rows need no alpha, which is known only at the end. So it is parted from the grey then. */
static RspImage *
without_idle_alpha (RspImage *image, GError **error)
{
  const RspLayout *layout = rsp_image_layout (image);
  const float *values = (const float *) image->pixels;

  for (gsize i = 0; layout->channels == 2 && i < (gsize) layout->width * layout->height; i++)
    if (values[2 * i + 1] < OPAQUE)
      return rsp_image_ref (image);
  return layout->channels == 1 ? rsp_image_ref (image)
                               : rsp_image_grey (&image->source, rsp_layout_rect (layout), error);
}

static RspImage *
read_grey (const RspSource *source, GError **error)
{
  const RspLayout *from = &source->layout;
  const int channels = from->channels, alpha = rsp_has_alpha (channels),
            count = from->width * channels;
  const RspLayout layout = rsp_float_layout (from->width, from->height, 1 + alpha, FALSE);
  const RspLoops *loops = rsp_loops_best ();
  g_autoptr (RspImage) image = rsp_image_new (&layout, error);
  g_autofree float *row = g_new (float, count + RSP_BLOCK);
  g_autofree guint8 *bytes = g_malloc0_n (from->width + RSP_BLOCK, rsp_pixel_size (from));

  for (int y = 0; image && y < from->height; y++)
    {
      float *out = rsp_image_row (image, y);
      gsize stride;
      const guint8 *pixels =
          rsp_source_view (source, (RspRect){ 0, y, from->width, 1 }, bytes, &stride, error);

      if (!pixels)
        return NULL;
      memmove (bytes, pixels, (gsize) from->width * rsp_pixel_size (from));
      loops->unpack (row, bytes, from->sample, rsp_round_up (count, RSP_BLOCK), 0);
      for (const float *in = row; in < row + count; in += channels, out += 1 + alpha)
        {
          out[alpha] = in[channels - 1];
          out[0] = channels < 3 ? in[0] : rsp_jpeg_luma (in);
        }
    }
  if (image)
    rsp_remove_sensor_marks (image);
  return image ? without_idle_alpha (image, error) : NULL;
}

static void
add_level (RspGreyPyramid *self, RspImage *image, RspRect place)
{
  const RspLayout *layout = rsp_image_layout (image);

  self->levels[self->count++] = (RspPyramidLevel){ rsp_image_ref (image),
                                                   place,
                                                   { (double) layout->width / place.width,
                                                     (double) layout->height / place.height },
                                                   rsp_cubic () };
}

RspGreyPyramid *
rsp_grey_pyramid_new (const RspSource *source, int x, int y, RspJob *job, GError **error)
{
  const RspRect place = { x, y, source->layout.width, source->layout.height };
  const int halvings =
      (int) floor (log2 ((double) MIN (place.width, place.height) / SHORTEST_SIDE));
  g_autoptr (RspImage) grey =
      rsp_layout_check (&source->layout, error) ? read_grey (source, error) : NULL;
  g_autoptr (RspJob) quiet = rsp_job_new ();
  g_autoptr (GPtrArray) halves = NULL;
  RspOptions options = rsp_options_standard (RSP_USE_PYRAMID);

  options.kernel = rsp_kernel_spec ("bspline:3");
  rsp_job_set_threads (quiet, job->threads);
  rsp_job_set_cancellable (quiet, job->cancellable);
  if (!grey
      || (halvings > 0
          && !(halves = rsp_pyramid_new (&grey->source, halvings, &options, quiet, error))))
    return NULL;

  RspGreyPyramid *self = g_new0 (RspGreyPyramid, 1);

  add_level (self, grey, place);
  for (guint i = 0; halves && i < halves->len; i++)
    add_level (self, halves->pdata[i], place);
  return self;
}

void
rsp_grey_pyramid_free (RspGreyPyramid *self)
{
  for (int i = 0; self && i < self->count; i++)
    rsp_image_unref (self->levels[i].image);
  g_free (self);
}

int
rsp_grey_pyramid_level (const RspGreyPyramid *self, double spacing)
{
  return (int) CLAMP (round (log2 (spacing)), 0, self->count - 1);
}

static inline float
sum_of (RspFour v)
{
  return v[0] + v[1] + v[2] + v[3];
}

gboolean
rsp_level_probe (const RspPyramidLevel *self, RspPoint point, RspProbe *probe)
{
  const RspLayout *layout = rsp_image_layout (self->image);
  const double x = (point.x - self->place.x) * self->scale.x - 1.5,
               y = (point.y - self->place.y) * self->scale.y - 1.5;
  RspFour across[3], down[3], columns[3] = { 0 };

  if (!(x >= 0 && y >= 0 && x < layout->width - 3 && y < layout->height - 3))
    return FALSE;
  rsp_cubic_weights (self->cubic, (float) (x - (int) x), across);
  rsp_cubic_weights (self->cubic, (float) (y - (int) y), down);
  for (int row = 0; row < 4; row++)
    {
      const float *in = (const float *) rsp_image_row (self->image, (int) y + row)
                        + (gssize) x * layout->channels;

      if (layout->channels == 2 && MIN (MIN (in[1], in[3]), MIN (in[5], in[7])) < OPAQUE)
        return FALSE;

      const RspFour values = layout->channels == 1 ? (RspFour){ in[0], in[1], in[2], in[3] }
                                                   : (RspFour){ in[0], in[2], in[4], in[6] };

      columns[0] += down[0][row] * values;
      columns[1] += down[1][row] * values;
      columns[2] += down[2][row] * values;
    }
  *probe = (RspProbe){ sum_of (columns[0] * across[0]),
                       { sum_of (columns[0] * across[1]) * (float) self->scale.x,
                         sum_of (columns[1] * across[0]) * (float) self->scale.y },
                       sum_of (columns[0] * across[2] + columns[2] * across[0]) };
  return TRUE;
}

/* The first of the four pixels around a position, and their weights. */
static int
find_taps (const RspPyramidLevel *self, double position, int size, RspFour *weights)
{
  const int first = (int) CLAMP (position - 1.5, 0, size - 4);
  RspFour all[3];

  rsp_cubic_weights (self->cubic, (float) (position - 1.5 - first), all);
  *weights = all[0];
  return first;
}

void
rsp_level_sample (const RspPyramidLevel *self, RspPoint first, double spacing, int width,
                  int height, float *values, gssize stride)
{
  const RspLayout *layout = rsp_image_layout (self->image);
  const gssize step = layout->channels, count = step * layout->width;
  g_autofree RspFour *across = g_new (RspFour, width);
  g_autofree int *lefts = g_new (int, width);
  g_autofree float *line = g_new (float, count);
  float last = 0;

  if (MIN (layout->width, layout->height) < 4)
    return;
  for (int x = 0; x < width; x++)
    lefts[x] = find_taps (self, (first.x + x * spacing - self->place.x) * self->scale.x,
                          layout->width, &across[x]);
  for (int y = 0; y < height; y++)
    {
      RspFour down;
      const float *in = rsp_image_row (
          self->image, find_taps (self, (first.y + y * spacing - self->place.y) * self->scale.y,
                                  layout->height, &down));

      for (gssize i = 0; i < count; i++)
        line[i] = down[0] * in[i] + down[1] * in[count + i] + down[2] * in[2 * count + i]
                  + down[3] * in[3 * count + i];
      for (int x = 0; x < width; x++)
        {
          const float *at = line + step * lefts[x];

          if (step == 1 || MIN (at[1], at[7]) >= OPAQUE)
            last = sum_of (across[x] * (RspFour){ at[0], at[step], at[2 * step], at[3 * step] });
          values[y * stride + x] = last;
        }
    }
}
