/* Blends the terms of each stored filter, unfolds it into its eight images, and transforms those for
 * Winograd's products. */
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

/* Reads a table from layer to layer. */
typedef struct
{
  const float *next;
  GPtrArray *memory;
} Reader;

/* All zero, and aligned to a cache line. */
static float *
new_floats (const Reader *reader, gsize count)
{
  const gsize line = 64;
  guint8 *memory = g_malloc0 (count * sizeof (float) + line);

  g_ptr_array_add (reader->memory, memory);
  return (float *) (memory + (line - (guintptr) memory % line) % line);
}

/* The weighted sum of the next so many runs of `count` weights. */
static float *
blend (Reader *reader, const float *gates, int terms, gsize count)
{
  float *sum = new_floats (reader, count);

  for (int term = 0; term < terms; term++, reader->next += count)
    for (gsize i = 0; i < count && gates[term] != 0; i++)
      sum[i] += gates[term] * reader->next[i];
  return sum;
}

/* From so many squares for each field to [square][row][column][channel]. */
static float *
unfold_squares (const Reader *reader, const float *stored, int fields, int squares, int side,
                gboolean blind_to_planes)
{
  const gssize taps = (gssize) side * side, channels = (gssize) fields * SYMMETRIES;
  float *weights = new_floats (reader, squares * taps * channels);

  for (gssize i = 0; i < (gssize) fields * squares; i++)
    {
      double square[RSP_BIAS_PERIOD * RSP_BIAS_PERIOD] = { 0 };

      for (int tap = 0; tap < taps; tap++)
        square[tap] = *stored++;
      if (blind_to_planes)
        remove_plane (square, side);
      for (int g = 0; g < SYMMETRIES; g++)
        for (int tap = 0; tap < taps; tap++)
          weights[(i % squares * taps + moved_tap (g, tap, side)) * channels
                  + i / squares * SYMMETRIES + g] = (float) square[tap];
    }
  return weights;
}

static const float *
transform (const Reader *reader, const float *weights, gssize channels)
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
  float *points = new_floats (reader, RSP_WINOGRAD_POINTS * size);

  for (int p = 0; p < RSP_WINOGRAD_POINTS; p++)
    for (int tap = 0; tap < 9; tap++)
      {
        const float factor = (float) (to_points[p / RSP_WINOGRAD_SIDE][tap / 3]
                                      * to_points[p % RSP_WINOGRAD_SIDE][tap % 3]);

        for (gssize i = 0; i < size && factor != 0; i++)
          points[p * size + i] += factor * weights[tap * size + i];
      }
  return points;
}

/* In the last layer, each image of a filter adds to the quarter to which it takes the last one. */
static RspLayer
unfold_layer (const Reader *reader, const float *stored, int filters, gssize channels,
              gboolean residual)
{
  float *weights = new_floats (reader, 9 * channels * channels);

  for (int g = 0; g < SYMMETRIES; g++)
    for (int channel = 0; channel < channels; channel++)
      {
        const Offset quarter = moved (g, (Offset){ 1, 1 });
        const int input = channel / SYMMETRIES * SYMMETRIES + composed (channel % SYMMETRIES, g);

        for (int tap = 0; tap < 9; tap++)
          {
            float *outputs = weights + (moved_tap (g, tap, 3) * channels + input) * channels;

            for (int filter = 0; filter < filters; filter++)
              outputs[residual ? filter * SYMMETRIES + g
                               : filter * 4 + 2 * (quarter.y > 0) + (quarter.x > 0)] +=
                  stored[(filter * channels + channel) * 9 + tap] / (residual ? 1.0F : SYMMETRIES);
          }
      }
  return (RspLayer){ (int) channels, residual ? (int) channels : 4 * filters, residual, weights,
                     transform (reader, weights, channels) };
}

/* NULL if it is all zero. The network then treats any multiple of a picture alike. */
static float *
unfold_bias (Reader *reader, const RspNetworkShape *shape, int period, float jpeg,
             const RspBlend *mix)
{
  const gsize places = (gsize) period * period;
  float *bias = blend (reader, &jpeg, 1, shape->fields * places);
  const float *thresholds = blend (reader, mix->levels, shape->levels, shape->fields);
  gboolean any = FALSE;

  for (gsize i = 0; i < shape->fields * places; i++)
    {
      bias[i] = (bias[i] + thresholds[i / places]) / RSP_BIAS_PERIOD;
      any |= bias[i] != 0;
    }
  return any ? unfold_squares (reader, bias, shape->fields, 1, period, FALSE) : NULL;
}

static gsize
first_count (const RspNetworkShape *shape)
{
  return (gsize) shape->fields * shape->planes * shape->side * shape->side;
}

static gsize
later_count (const RspNetworkShape *shape, int filters)
{
  return (gsize) filters * shape->fields * SYMMETRIES * 9;
}

float *
rsp_weights_unpack (const RspWeightTable *weights, gsize *end)
{
  const RspNetworkShape *shape = &weights->shape;
  gsize size;
  g_autofree guint8 *bytes = g_base64_decode (weights->digits, &size);
  float *all = g_new0 (float, size), *next = all;

  for (const guint8 *pair = bytes; pair < bytes + size; pair += 3)
    {
      *next++ = (float) ((pair[0] << 4 | pair[1] >> 4) - 2048) / 512;
      *next++ = (float) (((pair[1] & 15) << 8 | pair[2]) - 2048) / 512;
    }
  *end =
      shape->terms
      * (first_count (shape) + later_count (shape, shape->depth * shape->fields + shape->outputs));
  return all;
}

RspLayers
rsp_layers_of (const RspWeightTable *weights, const RspConditions *conditions)
{
  const RspNetworkShape *shape = &weights->shape;
  const RspBlend mix = rsp_conditions_blend (conditions);
  const int channels = shape->fields * SYMMETRIES;
  g_autofree float *all = rsp_weights_unpack (weights, &(gsize){ 0 });
  Reader reader = { all, g_ptr_array_new_with_free_func (g_free) };
  const float *first = blend (&reader, mix.gates, shape->terms, first_count (shape));
  RspLayers self = { { shape->planes, shape->side, shape->stride, channels,
                       unfold_squares (&reader, first, shape->fields, shape->planes, shape->side,
                                       TRUE) },
                     .period = RSP_BIAS_PERIOD / shape->stride,
                     .memory = reader.memory };

  for (; self.count <= shape->depth; self.count++)
    {
      const gboolean residual = self.count < shape->depth;
      const int filters = residual ? shape->fields : shape->outputs;
      const float *stored = blend (&reader, mix.gates, shape->terms, later_count (shape, filters));

      self.rest[self.count] = unfold_layer (&reader, stored, filters, channels, residual);
    }
  if (shape->levels)
    self.bias = unfold_bias (&reader, shape, self.period, (float) conditions->jpeg, &mix);
  return self;
}

void
rsp_layers_clear (RspLayers *self)
{
  g_ptr_array_unref (self->memory);
}
