/* Test charts. Each is a function of the position from the centre, and of the shorter side. */
#include "core/measure/charts.h"

const RspChoice rsp_charts[] = {
  { "chirp", N_ ("Chirp") },
  { "zone-plate", N_ ("Zone plate") },
  { "edges", N_ ("Slanted edges") },
  { "lines", N_ ("Fine lines") },
  { NULL, NULL },
};

/* After Thévenaz, Blu and Unser (2000): 0.4 cycles per pixel at the centre, slower outwards. */
static double
chirp (double x, double y, double side)
{
  const double r = hypot (x, y);

  return 0.5 + 0.4 * cos (2 * G_PI * 0.4 * (r - r * r / side));
}

/* The frequency grows with the radius, to the Nyquist limit at the nearer border. */
static double
zone_plate (double x, double y, double side)
{
  return 0.5 + 0.4 * cos (G_PI * (x * x + y * y) / side);
}

/* How much of a pixel lies inside a border that is `depth` away. */
static double
inside (double depth)
{
  return CLAMP (depth + 0.5, 0, 1);
}

/* Nested squares, each turned five degrees further. Both greys leave room for halos. */
static double
edges (double x, double y, double side)
{
  double value = 0.8;

  for (int square = 1; square <= 3; square++)
    {
      const double c = cos (square * G_PI / 36), s = sin (square * G_PI / 36),
                   half = side * (0.52 - 0.14 * square);

      value += ((square % 2 ? 0.2 : 0.8) - value) * inside (half - fabs (c * x + s * y))
               * inside (half - fabs (c * y - s * x));
    }
  return value;
}

/* Above, stripes with periods of 2 to 9 pixels; below, a fan of lines one pixel wide. */
static double
lines (double x, double y, double side)
{
  const double spacing = G_PI / 36;

  if (y < 0)
    {
      const int period = 2 + (int) CLAMP (8 * (x / side + 0.5), 0, 7);
      const double along = y < -side / 4 ? x : y;

      return along - period * floor (along / period) < period / 2.0 ? 0.1 : 0.9;
    }
  return 0.9 - 0.8 * inside (0.5 - hypot (x, y) * fabs (sin (remainder (atan2 (y, x), spacing))));
}

RspImage *
rsp_chart_new (RspChart chart, int width, int height, GError **error)
{
  static double (*const patterns[]) (double, double, double) = { chirp, zone_plate, edges, lines };
  RspImage *image =
      rsp_image_new (&(RspLayout){ width, height, 1, RSP_SAMPLE_FLOAT, .curve = NULL }, error);

  for (int y = 0; image && y < height; y++)
    {
      float *row = rsp_image_row (image, y);

      for (int x = 0; x < width; x++)
        row[x] = (float) patterns[chart](x + 0.5 - width / 2.0, y + 0.5 - height / 2.0,
                                         MIN (width, height));
    }
  return image;
}
