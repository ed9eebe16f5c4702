/* Blends the terms of each stored filter, sorts its weights into orbits, and rounds and transforms those. */
#include "core/adaptive/layers.h"

/* Takes the plane that fits best from a square of weights, so that the filter is blind to gradients. */
static void
remove_plane (float *square, int side)
{
  const double middle = (side - 1) / 2.0, spread = side * side * (side * side - 1) / 12.0;
  double mean = 0, across = 0, down = 0;

  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++)
      {
        mean += (double) square[y * side + x] / (side * side);
        across += square[y * side + x] * (x - middle) / spread;
        down += square[y * side + x] * (y - middle) / spread;
      }
  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++)
      square[y * side + x] -= (float) (mean + across * (x - middle) + down * (y - middle));
}

/* Reads a table from layer to layer. */
typedef struct
{
  const float *next;
  GPtrArray *memory;
} Reader;

/* It is all zero, and lives as long as the layers. */
static gpointer
new_array (const Reader *reader, gsize count, gsize size)
{
  gpointer memory = g_malloc0_n (count, size);

  g_ptr_array_add (reader->memory, memory);
  return memory;
}

/* The weighted sum of the next so many runs of `count` weights. */
static float *
blend (Reader *reader, const float *gates, int terms, gsize count)
{
  float *sum = new_array (reader, count, sizeof (float));

  for (int term = 0; term < terms; term++, reader->next += count)
    for (gsize i = 0; i < count && gates[term] != 0; i++)
      sum[i] += gates[term] * reader->next[i];
  return sum;
}

/* The weights of a layer before they are rounded. */
typedef float Exact[RSP_MOST_FIELDS][RSP_MOST_ORBITS][RSP_SYMMETRIES];

/* The least power of two with which no spectrum leaves 16 bits, and no sum 32, whatever the values are. Rounding
 * adds up to a half to each weight. */
static float
find_unit (const RspLayer *layer, Exact exact)
{
  const double most_of_orbit = G_MAXINT16 / 2.0 - RSP_SYMMETRIES,
               most_of_field = (G_MAXINT32 >> RSP_VALUE_BITS) / (double) RSP_SYMMETRIES
                               - RSP_MOST_ORBITS * RSP_SYMMETRIES;
  double unit = 0x1p-20;

  for (int field = 0; field < layer->fields; field++)
    {
      double of_field = 0;

      for (int orbit = 0; orbit < layer->orbits; orbit++)
        {
          double of_orbit = 0;

          for (int g = 0; g < RSP_SYMMETRIES; g++)
            of_orbit += fabsf (exact[field][orbit][g]);
          of_field += of_orbit;
          while (of_orbit > unit * most_of_orbit || of_field > unit * most_of_field)
            unit *= 2;
        }
    }
  return (float) unit;
}

/* Two orbits share each word. They are laid out in the order in which the products need them. */
static const guint32 *
transform (const Reader *reader, const RspLayer *layer)
{
  const gssize fields = layer->fields, pairs = layer->orbits / 2;
  guint32 *spectra = new_array (reader, 12 * pairs * fields, sizeof *spectra);

  for (gssize i = 0; i < fields * layer->orbits; i++)
    {
      const gssize field = i / layer->orbits, orbit = i % layer->orbits;
      guint32 *next = spectra + field;
      int spectrum[RSP_SYMMETRIES];

      for (int g = 0; g < RSP_SYMMETRIES; g++)
        spectrum[g] = layer->weights[i * RSP_SYMMETRIES + g];
      for (int k = 0; k < RSP_BUTTERFLIES; k++)
        RSP_BUTTERFLY (spectrum, k);
      for (int k = 0; k < RSP_SYMMETRIES; k++)
        {
          const int terms = k < RSP_NUMBERS ? 1 : 2,
                    first = k < RSP_NUMBERS ? k : RSP_NUMBERS + k % 2 * 2;

          for (int term = 0; term < terms; term++)
            next[(orbit / 2 * terms + term) * fields] |=
                (guint32) (guint16) (terms * spectrum[rsp_frequencies[first + term]])
                << (orbit % 2 * 16);
          next += pairs * terms * fields;
        }
    }
  return spectra;
}

static void
round_weights (const Reader *reader, RspLayer *layer, Exact exact)
{
  gint16 *weights =
      new_array (reader, (gsize) layer->fields * layer->orbits * RSP_SYMMETRIES, sizeof *weights);

  layer->unit = find_unit (layer, exact);
  layer->weights = weights;
  for (int field = 0; field < layer->fields; field++)
    for (int orbit = 0; orbit < layer->orbits; orbit++)
      for (int g = 0; g < RSP_SYMMETRIES; g++)
        *weights++ = (gint16) lrintf (exact[field][orbit][g] / layer->unit);
  layer->spectra = transform (reader, layer);
}

/* A tap that comes up several times in its orbit shares its weight among them. */
static RspLayer
first_layer (const Reader *reader, float *stored, const RspNetworkShape *shape)
{
  const int side = shape->side;
  RspLayer self = { side, shape->stride, shape->planes * RSP_WINDOW_ORBITS,
                    .fields = shape->fields };
  Exact exact = { 0 };

  for (int i = 0; i < shape->fields * shape->planes; i++, stored += (gssize) side * side)
    {
      remove_plane (stored, side);
      for (int orbit = 0; orbit < RSP_WINDOW_ORBITS; orbit++)
        {
          const RspTap tap = rsp_window_tap (orbit, side);
          const int repeats = (tap.x ? 1 : 2) * (tap.y ? 1 : 2) * (tap.x == tap.y ? 2 : 1);

          for (int g = 0; g < RSP_SYMMETRIES; g++)
            exact[i / shape->planes][i % shape->planes * RSP_WINDOW_ORBITS + orbit][g] =
                stored[rsp_tap_offset (rsp_tap_moved (g, tap), side, side)] / (float) repeats;
        }
    }
  round_weights (reader, &self, exact);
  return self;
}

/* The last layer gives `outputs` fields, as quarters. */
static RspLayer
later_layer (const Reader *reader, const float *stored, const RspNetworkShape *shape, gboolean last)
{
  const int inputs = shape->fields;
  RspLayer self = { 3, 1, 9 * inputs, last ? shape->outputs : inputs, .quarters = last };
  Exact exact = { 0 };

  for (int i = 0; i < self.fields * inputs; i++)
    for (int g = 0; g < RSP_SYMMETRIES; g++, stored += 9)
      for (int number = 0; number < 9; number++)
        exact[i / inputs][number * inputs + i % inputs][g] =
            stored[rsp_tap_offset (rsp_tap_moved (g, rsp_layer_tap (number)), 3, 3)]
            / (last ? RSP_SYMMETRIES : 1.0F);
  round_weights (reader, &self, exact);
  return self;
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
  if (!any)
    return NULL;

  float *unfolded = new_array (reader, shape->fields * places * RSP_SYMMETRIES, sizeof (float));

  for (gsize k = 0; k < (gsize) shape->fields * RSP_SYMMETRIES; k++)
    for (int i = 0; i < period * period; i++)
      {
        const RspTap place = { 2 * (i % period) + 1 - period, 2 * (i / period) + 1 - period };

        unfolded[k * places
                 + rsp_tap_offset (rsp_tap_moved (k % RSP_SYMMETRIES, place), period, period)] =
            bias[k / RSP_SYMMETRIES * places + i];
      }
  return unfolded;
}

static gsize
first_count (const RspNetworkShape *shape)
{
  return (gsize) shape->fields * shape->planes * shape->side * shape->side;
}

static gsize
later_count (const RspNetworkShape *shape, int filters)
{
  return (gsize) filters * shape->fields * RSP_SYMMETRIES * 9;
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
  g_autofree float *all = rsp_weights_unpack (weights, &(gsize){ 0 });
  Reader reader = { all, g_ptr_array_new_with_free_func (g_free) };
  float *first = blend (&reader, mix.gates, shape->terms, first_count (shape));
  RspLayers self = { first_layer (&reader, first, shape), .period = RSP_BIAS_PERIOD / shape->stride,
                     .memory = reader.memory };

  for (; self.count <= shape->depth; self.count++)
    {
      const gboolean last = self.count == shape->depth;
      const float *stored = blend (&reader, mix.gates, shape->terms,
                                   later_count (shape, last ? shape->outputs : shape->fields));

      self.rest[self.count] = later_layer (&reader, stored, shape, last);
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
