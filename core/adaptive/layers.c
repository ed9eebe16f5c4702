/* Unfolds each stored filter into its eight images, and transforms them for Winograd's products. */
#include "core/adaptive/layers.h"

#define SYMMETRIES 8

typedef struct
{
  int x, y;
} Offset;

static Offset
moved (int symmetry, Offset from)
{
  const Offset to = symmetry & 4 ? (Offset){ from.y, from.x } : from;

  return (Offset){ symmetry & 1 ? -to.x : to.x, symmetry & 2 ? -to.y : to.y };
}

/* No two symmetries take the point (1, 2) to the same place. */
static int
composed (int first, int second)
{
  const Offset probe = { 1, 2 }, wanted = moved (second, moved (first, probe));
  int both = 0;

  while (moved (both, probe).x != wanted.x || moved (both, probe).y != wanted.y)
    both++;
  return both;
}

/* Taps are counted row by row through a square. */
static gssize
moved_tap (int symmetry, int tap, int side)
{
  const Offset to =
      moved (symmetry, (Offset){ 2 * (tap % side) + 1 - side, 2 * (tap / side) + 1 - side });

  return (to.y + side) / 2 * side + (to.x + side) / 2;
}

/* Takes the plane that fits best from a square of weights, so that the filter is blind to gradients. */
static void
remove_plane (double *square, int side)
{
  const double middle = (side - 1) / 2.0, spread = side * side * (side * side - 1) / 12.0;
  double mean = 0, across = 0, down = 0;

  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++)
      {
        mean += square[y * side + x] / (side * side);
        across += square[y * side + x] * (x - middle) / spread;
        down += square[y * side + x] * (y - middle) / spread;
      }
  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++)
      square[y * side + x] -= mean + across * (x - middle) + down * (y - middle);
}

/* Reads so many squares for each field, and gives [square][row][column][channel]. */
static float *
unfold_squares (const gint16 **next, int fields, int squares, int side, gboolean blind_to_planes)
{
  const gssize taps = (gssize) side * side, channels = (gssize) fields * SYMMETRIES;
  float *weights = g_new (float, squares *taps *channels);

  for (gssize i = 0; i < (gssize) fields * squares; i++)
    {
      double square[RSP_BIAS_PERIOD * RSP_BIAS_PERIOD] = { 0 };

      for (int tap = 0; tap < taps; tap++)
        square[tap] = (double) *(*next)++ / RSP_WEIGHT_UNIT;
      if (blind_to_planes)
        remove_plane (square, side);
      for (int g = 0; g < SYMMETRIES; g++)
        for (int tap = 0; tap < taps; tap++)
          weights[(i % squares * taps + moved_tap (g, tap, side)) * channels
                  + i / squares * SYMMETRIES + g] = (float) square[tap];
    }
  return weights;
}

/* Aligned to a cache line, and all zero. */
static float *
new_matrices (gsize count, gsize channels)
{
  const gsize line = 64;
  guint8 *memory = g_malloc0 (count * channels * channels * sizeof (float) + line);

  return (float *) (memory + (line - (guintptr) memory % line) % line);
}

static const float *
transform (const float *weights, gssize channels)
{
  static const double to_points[RSP_WINOGRAD_SIDE][3] = {
    { 1 / 4.0, 0, 0 },
    { -1 / 6.0, -1 / 6.0, -1 / 6.0 },
    { -1 / 6.0, 1 / 6.0, -1 / 6.0 },
    { 1 / 24.0, 1 / 12.0, 1 / 6.0 },
    { 1 / 24.0, -1 / 12.0, 1 / 6.0 },
    { 0, 0, 1 },
  };
  const gssize size = channels * channels;
  float *points = new_matrices (RSP_WINOGRAD_POINTS, channels);

  for (int p = 0; p < RSP_WINOGRAD_POINTS; p++)
    for (gssize i = 0; i < size; i++)
      {
        double sum = 0;

        for (int tap = 0; tap < 9; tap++)
          sum += to_points[p / RSP_WINOGRAD_SIDE][tap / 3]
                 * to_points[p % RSP_WINOGRAD_SIDE][tap % 3] * weights[tap * size + i];
        points[p * size + i] = (float) sum;
      }
  return points;
}

/* In the last layer, each image of a filter adds to the quarter to which it takes the last one. */
static RspLayer
unfold_layer (const gint16 **next, int filters, int channels, gboolean residual)
{
  float *weights = new_matrices (9, channels);

  for (int filter = 0; filter < filters; filter++)
    for (int channel = 0; channel < channels; channel++, *next += 9)
      for (int g = 0; g < SYMMETRIES; g++)
        {
          const Offset quarter = moved (g, (Offset){ 1, 1 });
          const int input = channel / SYMMETRIES * SYMMETRIES + composed (channel % SYMMETRIES, g),
                    output = residual ? filter * SYMMETRIES + g
                                      : filter * 4 + 2 * (quarter.y > 0) + (quarter.x > 0);

          for (int tap = 0; tap < 9; tap++)
            weights[(moved_tap (g, tap, 3) * channels + input) * channels + output] +=
                (float) (*next)[tap] / RSP_WEIGHT_UNIT / (residual ? 1.0F : SYMMETRIES);
        }
  return (RspLayer){ channels, residual ? channels : 4 * filters, residual, weights,
                     transform (weights, channels) };
}

RspLayers
rsp_layers_of (const RspWeightTable *weights)
{
  const RspNetworkShape *shape = &weights->shape;
  const int channels = shape->fields * SYMMETRIES;
  const gint16 *next = weights->table;
  RspLayers self = { { shape->planes, shape->side, shape->stride, channels,
                       unfold_squares (&next, shape->fields, shape->planes, shape->side, TRUE) },
                     .period = RSP_BIAS_PERIOD / shape->stride };

  while (self.count < shape->depth)
    self.rest[self.count++] = unfold_layer (&next, shape->fields, channels, TRUE);
  self.rest[self.count++] = unfold_layer (&next, shape->outputs, channels, FALSE);
  if (shape->biased)
    self.bias = unfold_squares (&next, shape->fields, 1, self.period, FALSE);
  return self;
}
