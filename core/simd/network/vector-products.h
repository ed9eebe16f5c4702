/* Multiplies the spectra of a layer's orbits with those of its weights, and adds the result to its channels. Each
 * lane is a pixel, and holds two orbits. */
#pragma once

#include "core/simd/levels/vector-lanes.h"

/* So many vectors of pixels are multiplied at once, with so many fields. Their sums fill half of AVX2's registers. */
#define BATCH 2
#define FIELDS_AT_ONCE 4

typedef struct
{
  /* The frequencies go two by two, so that a row of the matrix is one run. */
  Words spectra[RSP_SYMMETRIES / 2][RSP_MOST_ORBITS / 2][2][BATCH];
  Vector scales[BATCH];
} Batch;

/* The greatest power of two that is not above the peak. */
INLINE Vector
scale_of (Vector peak)
{
  return (Vector) ((Integers) greater (peak * RSP_PEAK_MARGIN, splat (RSP_LEAST_PEAK))
                   & 0x7f800000);
}

/* 2^bits over a power of two. */
INLINE Vector
steps_for (Vector scale, int bits)
{
  return (Vector) (((guint32) (2 * 127 + bits) << 23) - (Naturals) scale);
}

INLINE void
put_orbits (Batch *batch, gssize pair, gssize v, Words values[RSP_SYMMETRIES])
{
  EACH (i, RSP_BUTTERFLIES)
    RSP_BUTTERFLY (values, i);
  EACH (k, RSP_SYMMETRIES)
    batch->spectra[k / 2][pair][k % 2][v] = values[rsp_frequencies[k]];
}

/* On their way the sums may wrap around. The weights are so small that their final values do not. */
typedef Naturals FieldSpectra[RSP_MOST_FIELDS][BATCH][RSP_SYMMETRIES];

/* Frequency k of `count` fields, from the field `first` on. Pairs of orbits come in threes. */
INLINE void
multiply_frequency (FieldSpectra out, const Batch *batch, const guint32 *weights, gssize k,
                    gssize pairs, gssize fields, gssize first, int count)
{
  const gssize step = k < RSP_NUMBERS ? 2 * BATCH : BATCH;
  const Words *values =
                  (const Words *) batch->spectra[k / 2] + (k < RSP_NUMBERS ? k % 2 * BATCH : 0),
              *end = values + pairs * 2 * BATCH;
  Naturals sums[FIELDS_AT_ONCE][BATCH] = { 0 };

  do
    EACH (term, 3)
      {
        EACH (i, count)
          EACH (v, BATCH)
            sums[i][v] = add_products (sums[i][v], values[v], weights[first + i]);
        values += step;
        weights += fields;
      }
  while (values < end);
  EACH (i, count)
    EACH (v, BATCH)
      out[first + i][v][rsp_frequencies[k]] = sums[i][v];
}

INLINE void
multiply_fields (FieldSpectra sums, const Batch *batch, const RspLayer *layer, int fields)
{
  const gssize pairs = layer->orbits / 2;
  const guint32 *weights = layer->spectra;

  for (gssize k = 0; k < RSP_SYMMETRIES; k++)
    {
      for (gssize first = 0; first < fields; first += FIELDS_AT_ONCE)
        multiply_frequency (sums, batch, weights, k, pairs, fields, first,
                            MIN (fields, FIELDS_AT_ONCE));
      weights += (k < RSP_NUMBERS ? 1 : 2) * pairs * fields;
    }
}

static void
multiply (FieldSpectra sums, const Batch *batch, const RspLayer *layer)
{
  if (layer->fields == 1)
    multiply_fields (sums, batch, layer, 1);
  else if (layer->fields == 2)
    multiply_fields (sums, batch, layer, 2);
  else if (layer->fields == 4)
    multiply_fields (sums, batch, layer, 4);
  else
    multiply_fields (sums, batch, layer, 8);
}

/* Adds a field's channels, or its quarters, to what `base` has. */
INLINE void
add_field (RspPlanar out, const float *base, gssize base_plane, const Naturals *spectrum,
           Vector step, int planes)
{
  Naturals sums[RSP_SYMMETRIES];

  EACH (g, RSP_SYMMETRIES)
    sums[g] = spectrum[g];
  EACH (i, RSP_BUTTERFLIES)
    RSP_BUTTERFLY (sums, RSP_BUTTERFLIES - 1 - i);
  EACH (i, planes)
    {
      const Vector sum =
          planes == 4 ? to_floats ((Integers) sums[3 - i]) + to_floats ((Integers) sums[7 - i])
                      : to_floats ((Integers) sums[i]);

      store (out.data + i * out.plane, load (base + i * base_plane) + step * sum);
    }
}

/* For the `count` vectors of pixels from x on. Where the picture is flat, the spectra are not read. */
static void
apply_batch (const RspPlanar *out, gssize x, gssize count, const Batch *batch, gboolean flat,
             const RspLayer *layer, const float *bias)
{
  const gssize planes = layer->quarters ? 4 : RSP_SYMMETRIES;
  const float unit = layer->unit / (RSP_SYMMETRIES << (RSP_VALUE_BITS - 1));
  FieldSpectra sums;

  if (flat)
    memset (sums, 0, layer->fields * sizeof sums[0]);
  else
    multiply (sums, batch, layer);
  for (gssize v = 0; v < count; v++, x += LANES)
    for (gssize k = 0; k < layer->fields; k++)
      {
        const RspPlanar to = { out->data + k * planes * out->plane + x, .plane = out->plane };
        const float *base = bias ? bias + k * planes * RSP_BLOCK + x % RSP_BLOCK : to.data;
        const gssize base_plane = bias ? RSP_BLOCK : to.plane;

        if (layer->quarters)
          add_field (to, base, base_plane, sums[k][v], unit * batch->scales[v], 4);
        else
          add_field (to, base, base_plane, sums[k][v], unit * batch->scales[v], RSP_SYMMETRIES);
      }
}
