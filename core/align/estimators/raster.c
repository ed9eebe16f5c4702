/* Samples a pyramid, and blurs. */
#include "core/align/estimators/raster.h"

#define MOST_TAPS 65

static RspRaster
raster_of (int width, int height, RspPoint origin, RspPoint spacing)
{
  const gssize stride = rsp_round_up (width, RSP_BLOCK);

  return (RspRaster){ width, height, stride, g_new0 (float, stride *height), origin, spacing };
}

RspRaster
rsp_raster_new (const RspGreyPyramid *pyramid, int side, double zoom)
{
  const RspRect place = pyramid->levels[0].place;
  const double spacing = MAX ((double) MAX (place.width, place.height) / side, 1 / zoom);
  const RspPyramidLevel *level = &pyramid->levels[rsp_grey_pyramid_level (pyramid, spacing)];
  /* The spline ends two of its pixels from the border. */
  const double margin = 2 / MIN (level->scale.x, level->scale.y);
  const RspRaster self =
      raster_of ((int) MAX ((place.width - 2 * margin) / spacing, 1),
                 (int) MAX ((place.height - 2 * margin) / spacing, 1),
                 (RspPoint){ place.x + margin, place.y + margin }, (RspPoint){ spacing, spacing });

  rsp_level_sample (level, rsp_raster_to_canvas (&self, 0, 0), spacing, self.width, self.height,
                    self.pixels, self.stride);
  return self;
}

RspRaster
rsp_raster_blurred (const RspRaster *self, double sigma)
{
  const int reach = (int) MIN (ceil (3 * sigma), MOST_TAPS >> 1), taps = 2 * reach + 1;
  const RspRaster result = raster_of (self->width, self->height, self->origin, self->spacing);
  g_autofree float *line = g_new0 (float, self->stride + taps);
  const float *rows[MOST_TAPS], *shifted[MOST_TAPS];
  float weights[MOST_TAPS], sum = 0;

  for (int t = 0; t < taps; t++)
    sum += weights[t] = (float) exp (-pow ((t - reach) / sigma, 2) / 2);
  for (int t = 0; t < taps; t++)
    {
      weights[t] /= sum;
      shifted[t] = line + t;
    }
  for (int y = 0; y < self->height; y++)
    {
      for (int t = 0; t < taps; t++)
        rows[t] = self->pixels + CLAMP (y + t - reach, 0, self->height - 1) * self->stride;
      rsp_loops_best ()->combine (line + reach, rows, weights, taps, (int) self->stride);
      for (int i = 0; i < reach; i++)
        {
          line[i] = line[reach];
          line[reach + self->width + i] = line[reach + self->width - 1];
        }
      rsp_loops_best ()->combine (result.pixels + y * self->stride, shifted, weights, taps,
                                  (int) self->stride);
    }
  return result;
}

RspRaster
rsp_raster_halved (const RspRaster *self)
{
  const RspRaster half = raster_of (
      (self->width + 1) / 2, (self->height + 1) / 2,
      (RspPoint){ self->origin.x - self->spacing.x / 2, self->origin.y - self->spacing.y / 2 },
      (RspPoint){ 2 * self->spacing.x, 2 * self->spacing.y });

  for (int y = 0; y < half.height; y++)
    for (int x = 0; x < half.width; x++)
      half.pixels[y * half.stride + x] = rsp_raster_at (self, 2 * x, 2 * y);
  return half;
}

void
rsp_raster_clear (RspRaster *self)
{
  g_clear_pointer (&self->pixels, g_free);
}
