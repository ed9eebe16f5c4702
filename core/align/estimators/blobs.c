/* The extrema of differences of Gaussians, over place and scale (Lowe, 2004). */
#include "core/align/estimators/blobs.h"

#define LONGEST_SIDE 1500
#define SHORTEST_SIDE 16
#define STEPS 3 /* to an octave */
#define FIRST_SIGMA 1.6
/* What the picture and its spline have already, in pixels of the raster. */
#define OWN_SIGMA 1.1
/* Only the strongest count, so no contrast is asked for. An octave has a quarter of the area of the one
 * before, but may have to meet a zoomed picture's first. */
#define MOST_IN_FIRST_OCTAVE 2000
/* Of the two curvatures. Along an edge a point has no place. */
#define LARGEST_RATIO 10.0F

typedef struct
{
  RspPoint at;
  int step;
  float strength, finer; /* the second is a fraction of a step */
} Blob;

typedef struct
{
  RspRaster blurs[STEPS + 3];
} Octave;

static inline float
difference (const Octave *self, int step, int x, int y)
{
  return rsp_raster_at (&self->blurs[step + 1], x, y) - rsp_raster_at (&self->blurs[step], x, y);
}

static double
sigma_of (double step)
{
  return FIRST_SIGMA * exp2 (step / STEPS);
}

static gboolean
is_extreme (const Octave *self, int step, int x, int y)
{
  const float own = difference (self, step, x, y), sign = copysignf (1, own);

  /* Nearly all fail here, at one branch. */
  if (MIN (MIN (sign * (own - difference (self, step, x - 1, y)),
                sign * (own - difference (self, step, x + 1, y))),
           MIN (sign * (own - difference (self, step, x, y - 1)),
                sign * (own - difference (self, step, x, y + 1))))
      <= 0)
    return FALSE;
  for (int i = 0; i < 27; i++)
    if (i != 13
        && !(sign * own
             > sign * difference (self, step + i / 9 - 1, x + i % 3 - 1, y + i / 3 % 3 - 1)))
      return FALSE;
  return TRUE;
}

static void
add_blob (const Octave *self, int step, int x, int y, GArray *blobs)
{
  const float own = difference (self, step, x, y), left = difference (self, step, x - 1, y),
              right = difference (self, step, x + 1, y), above = difference (self, step, x, y - 1),
              below = difference (self, step, x, y + 1), finer = difference (self, step - 1, x, y),
              coarser = difference (self, step + 1, x, y);
  const float xx = left + right - 2 * own, yy = above + below - 2 * own,
              xy = (difference (self, step, x + 1, y + 1) + difference (self, step, x - 1, y - 1)
                    - difference (self, step, x + 1, y - 1) - difference (self, step, x - 1, y + 1))
                   / 4,
              determinant = xx * yy - xy * xy, across = (right - left) / 2,
              down = (below - above) / 2;

  if ((xx + yy) * (xx + yy) * LARGEST_RATIO
      < (LARGEST_RATIO + 1) * (LARGEST_RATIO + 1) * determinant)
    g_array_append_vals (
        blobs,
        &(Blob){ { x - CLAMP ((yy * across - xy * down) / determinant, -1.0, 1.0),
                   y - CLAMP ((xx * down - xy * across) / determinant, -1.0, 1.0) },
                 step,
                 fabsf (own),
                 (coarser - finer) / (2 * (finer + coarser - 2 * own)) },
        1);
}

static int
by_strength (gconstpointer a, gconstpointer b)
{
  const float first = ((const Blob *) a)->strength, second = ((const Blob *) b)->strength;

  return (first < second) - (first > second);
}

static void
describe_octave (const Octave *self, guint most, GArray *features)
{
  g_autoptr (GArray) blobs = g_array_new (FALSE, FALSE, sizeof (Blob));
  const int border = 4;

  for (int step = 1; step <= STEPS; step++)
    for (int y = border; y < self->blurs[0].height - border; y++)
      for (int x = border; x < self->blurs[0].width - border; x++)
        if (is_extreme (self, step, x, y))
          add_blob (self, step, x, y, blobs);
  g_array_sort (blobs, by_strength);
  for (guint i = 0; i < MIN (blobs->len, most); i++)
    {
      const Blob *blob = &g_array_index (blobs, Blob, i);

      rsp_describe (&self->blurs[blob->step], blob->at,
                    sigma_of (blob->step - (double) blob->finer), features);
    }
}

static RspRaster
blurred_further (const RspRaster *raster, double from, double to)
{
  return rsp_raster_blurred (raster, sqrt (to * to - from * from));
}

GArray *
rsp_features_of (const RspGreyPyramid *pyramid, double *pixel)
{
  GArray *features = g_array_new (FALSE, FALSE, sizeof (RspFeature));
  g_auto (RspRaster) picture = rsp_raster_new (pyramid, LONGEST_SIDE, 2);
  g_auto (RspRaster) first = blurred_further (&picture, OWN_SIGMA, FIRST_SIGMA);

  *pixel = picture.spacing.x;
  for (guint most = MOST_IN_FIRST_OCTAVE; MIN (first.width, first.height) >= SHORTEST_SIDE;
       most = most * 2 / 3)
    {
      Octave octave = { { first } };

      for (int step = 1; step < STEPS + 3; step++)
        octave.blurs[step] =
            blurred_further (&octave.blurs[step - 1], sigma_of (step - 1), sigma_of (step));
      describe_octave (&octave, most, features);
      first = rsp_raster_halved (&octave.blurs[STEPS]);
      for (int step = 0; step < STEPS + 3; step++)
        rsp_raster_clear (&octave.blurs[step]);
    }
  return features;
}
