/* A star is a peak of a difference of Gaussians, which is blind to vignetting and to the sky's glow. Its
 * place is the centroid under a Gaussian window (Bertin and Arnouts, 1996). */
#include "core/align/estimators/stars.h"

#define LONGEST_SIDE 3000
#define STAR_SIGMA 1.0
#define SKY_SIGMA 4.0
#define WINDOW_SIGMA 1.6
#define REACH 5
#define MOST_STARS 1000
/* In standard deviations. Noise reaches it once in a million pixels. */
#define LEAST_HEIGHT 4.8

static int
by_height (gconstpointer a, gconstpointer b)
{
  const double first = ((const RspStar *) a)->height, second = ((const RspStar *) b)->height;

  return (first < second) - (first > second);
}

/* From the median magnitude. A computed sky may have no noise at all. */
static float
noise_of (const RspRaster *peaks)
{
  g_autoptr (GArray) sizes = g_array_new (FALSE, FALSE, sizeof (RspStar));
  const int step = 1 + (int) (sqrt ((double) peaks->width * peaks->height) / 100);

  for (int y = 0; y < peaks->height; y += step)
    for (int x = 0; x < peaks->width; x += step)
      g_array_append_vals (sizes, &(RspStar){ .height = fabsf (rsp_raster_at (peaks, x, y)) }, 1);
  g_array_sort (sizes, by_height);
  return (float) (1.48 * g_array_index (sizes, RspStar, sizes->len / 2).height
                  + 1e-3 * g_array_index (sizes, RspStar, 0).height + RSP_TINY);
}

/* Their places are in the raster. */
static GArray *
find_peaks (const RspRaster *peaks, float noise)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (RspStar));

  for (int y = REACH; y < peaks->height - REACH; y++)
    for (int x = REACH; x < peaks->width - REACH; x++)
      {
        const float height = rsp_raster_at (peaks, x, y);
        gboolean highest = height > LEAST_HEIGHT * noise;

        for (int i = 0; i < 25 && highest; i++)
          {
            const float other = rsp_raster_at (peaks, x + i % 5 - 2, y + i / 5 - 2);

            highest = i < 12 ? other < height : other <= height;
          }
        if (highest)
          g_array_append_vals (found, &(RspStar){ { x, y }, height / noise }, 1);
      }
  g_array_sort (found, by_height);
  return g_array_set_size (found, MIN (found->len, MOST_STARS));
}

/* A centroid under a window goes only part of the way, so each step is lengthened. */
static RspPoint
centroid (const RspRaster *picture, const RspRaster *sky, RspPoint peak)
{
  RspPoint at = peak;

  for (int step = 0; step < 8; step++)
    {
      double sum = 0, across = 0, down = 0;

      for (int y = (int) peak.y - REACH; y <= peak.y + REACH; y++)
        for (int x = (int) peak.x - REACH; x <= peak.x + REACH; x++)
          {
            const double dx = x - at.x, dy = y - at.y,
                         light = (rsp_raster_at (picture, x, y) - rsp_raster_at (sky, x, y))
                                 * exp (-(dx * dx + dy * dy) / (2 * WINDOW_SIGMA * WINDOW_SIGMA));

            sum += light;
            across += light * dx;
            down += light * dy;
          }
      if (!(sum > 0))
        break;
      at = (RspPoint){ CLAMP (at.x + 1.5 * across / sum, peak.x - 1, peak.x + 1),
                       CLAMP (at.y + 1.5 * down / sum, peak.y - 1, peak.y + 1) };
    }
  return rsp_raster_to_canvas (picture, at.x, at.y);
}

RspSky
rsp_sky_of (const RspGreyPyramid *pyramid)
{
  g_auto (RspRaster) picture = rsp_raster_new (pyramid, LONGEST_SIDE, 1);
  g_auto (RspRaster) sky = rsp_raster_blurred (&picture, SKY_SIGMA);
  g_auto (RspRaster) peaks = rsp_raster_blurred (&picture, STAR_SIGMA);

  for (gssize i = 0; i < peaks.stride * peaks.height; i++)
    peaks.pixels[i] -= sky.pixels[i];

  GArray *stars = find_peaks (&peaks, noise_of (&peaks));

  for (guint i = 0; i < stars->len; i++)
    g_array_index (stars, RspStar, i).at =
        centroid (&picture, &sky, g_array_index (stars, RspStar, i).at);
  return (RspSky){ stars, picture.spacing.x };
}

void
rsp_sky_clear (RspSky *self)
{
  g_clear_pointer (&self->stars, g_array_unref);
}
