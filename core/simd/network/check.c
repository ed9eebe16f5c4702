/* The checks of the loops that run a network, with the fitted weights, and that double a picture. */
#include "core/adaptive/layers.h"
#include "core/simd/check-run.h"

#define TOLERANCE 1e-4

static RspLayers
draw_layers (const Run *run)
{
  const RspWeightTable *const tables[] = { &rsp_weights_luma, &rsp_weights_later,
                                           &rsp_weights_chroma, &rsp_weights_estimator };

  return rsp_layers_of (tables[draw (run, 0, RSP_COUNT (tables) - 1)],
                        &(RspConditions){ .blur = 0.4, .jpeg = 0.2 });
}

static RspPlanar
take_planar (Run *run, Shape shape, int planes)
{
  shape.rows *= planes;

  const Buffer *rows = take (run, shape);

  return (RspPlanar){ (float *) rows->first, planes * stride_of (rows), stride_of (rows) };
}

static const float *
take_bias (Run *run, int planes)
{
  return take_floats (run, planes * RSP_BLOCK, FILL_SIGNED, 0);
}

/* A network's loops must agree to the bit. */
static void
check_convolve_planes (Run *run)
{
  RspLayers layers = draw_layers (run);
  const RspLayer *layer = &layers.first;
  const int pixels = RSP_BLOCK * draw (run, 1, 3), channels = layer->fields * RSP_SYMMETRIES;
  const RspPlanar in = take_planar (run,
                                    (Shape){ RSP_SAMPLE_FLOAT, pixels * layer->stride + layer->side,
                                             FILL_SIGNED, layer->side, .unaligned = TRUE },
                                    layer->orbits / RSP_WINDOW_ORBITS),
                  out = take_planar (run, (Shape){ RSP_SAMPLE_FLOAT, pixels, .rows = 1 }, channels);
  const float *bias = take_bias (run, channels);

  CALL (run, run->loops->convolve_planes (&out, &in, layer, bias, pixels));
  rsp_layers_clear (&layers);
}

/* Its pixels differ much in brightness, and some have nothing above 0. */
static RspPlanar
take_channels (Run *run, int fields, int pixels)
{
  const RspPlanar row = take_planar (
      run, (Shape){ RSP_SAMPLE_FLOAT, pixels, FILL_SIGNED, .rows = 1 }, fields * RSP_SYMMETRIES);
  const gboolean flat = !draw (run, 0, 2);

  for (int x = 0; x < pixels; x++)
    {
      const float brightness = flat || !draw (run, 0, 7) ? 0 : exp2f (draw_real (run, -16, 4));

      for (gssize k = 0; k < (gssize) fields * RSP_SYMMETRIES; k++)
        row.data[k * row.plane + x] *= brightness;
    }
  return row;
}

static RspRectified
take_rectified (Run *run, int fields, int pixels)
{
  const Buffer *pairs =
      take (run, (Shape){ RSP_SAMPLE_U16, 2 * pixels, .rows = fields / 2 * RSP_SYMMETRIES });

  return (RspRectified){ take_floats (run, pixels, FILL_NOTHING, 0), (guint32 *) pairs->first,
                         stride_of (pairs) };
}

static void
check_rectify (Run *run)
{
  const int fields = 2 * draw (run, 1, 2), pixels = draw_count (run);
  const RspPlanar in = take_channels (run, fields, pixels);
  const RspRectified out = take_rectified (run, fields, pixels);

  CALL (run, run->loops->rectify (&out, &in, fields, pixels));
}

/* Gives the first pixel the greatest sum that it can have, or the least. */
static void
saturate (const RspRectified rows[3], const RspLayer *layer, int sign)
{
  const gssize fields = layer->orbits / 9;

  for (gssize i = 0; i < (gssize) layer->orbits * RSP_SYMMETRIES; i++)
    {
      const gssize orbit = i / RSP_SYMMETRIES, field = orbit % fields, g = i % RSP_SYMMETRIES;
      const RspTap tap = rsp_tap_moved ((int) g, rsp_layer_tap ((int) (orbit / fields)));
      const RspRectified *row = &rows[1 + tap.y / 2];
      const guint32 value =
          sign * layer->weights[i] > 0 ? (guint32) ((1 << RSP_PIXEL_BITS) / RSP_PEAK_MARGIN) : 0;
      guint32 *pair = row->pairs + (field / 2 * RSP_SYMMETRIES + g) * row->plane + tap.x / 2;

      *pair = field % 2 ? *pair | value << 16 : value;
      row->scales[tap.x / 2] = 1;
    }
}

static void
check_convolve (Run *run)
{
  RspLayers layers = draw_layers (run);
  const RspLayer *layer = &layers.rest[draw (run, 0, layers.count - 1)];
  const int pixels = RSP_BLOCK * draw (run, 1, 3), fields = layers.first.fields,
            planes = layer->fields * (layer->quarters ? 4 : RSP_SYMMETRIES);
  const RspPlanar out =
      take_planar (run, (Shape){ RSP_SAMPLE_FLOAT, pixels, FILL_SIGNED, .rows = 1 }, planes);
  const float *bias = layer->quarters ? take_bias (run, planes) : NULL;
  RspRectified rows[3];

  for (int y = 0; y < 3; y++)
    {
      const RspPlanar in = take_channels (run, fields, pixels + 2);

      rows[y] = take_rectified (run, fields, pixels + 2);
      rsp_loops_plain.rectify (&rows[y], &in, fields, pixels + 2);
      rows[y].scales++;
      rows[y].pairs++;
    }
  if (draw (run, 0, 1))
    saturate (rows, layer, draw (run, 0, 1) ? 1 : -1);
  CALL (run, run->loops->convolve (&out, rows, layer, bias, pixels));
  rsp_layers_clear (&layers);
}

static void
check_double_row (Run *run)
{
  const int pixels = RSP_BLOCK * draw (run, 1, 4), channels = draw (run, 1, 4),
            around = 2 * RSP_SMOOTH_REACH;
  RspPlanar in = take_planar (
      run, (Shape){ RSP_SAMPLE_FLOAT, pixels + around, FILL_UNIT, .rows = around + 1 }, channels);
  const RspPlanar added = take_planar (
                      run, (Shape){ RSP_SAMPLE_FLOAT, pixels, FILL_SIGNED, .rows = 1 }, 8),
                  out = take_planar (
                      run,
                      (Shape){ RSP_SAMPLE_FLOAT, 2 * pixels, .rows = 2, .tolerance = TOLERANCE },
                      channels);
  RspDoubling doubling = { channels, .strength = draw_real (run, 0, 1) };

  doubling.rounding = draw_real (run, 0, 0.01);
  doubling.restores = draw (run, 0, 1);
  doubling.tinting = (float) draw (run, 0, 1);
  doubling.bounded = draw (run, 0, 1);
  for (gssize y = 0; y <= around && rsp_has_alpha (channels); y++)
    for (gssize i = 0; i < (gssize) (channels - 1) * (pixels + around); i++)
      {
        float *pixel = in.data + y * in.stride + i % (pixels + around);

        pixel[i / (pixels + around) * in.plane] *= pixel[(channels - 1) * in.plane];
      }
  in.data += RSP_SMOOTH_REACH * (in.stride + 1);
  CALL (run, run->loops->double_row (&out, &in, &added, &doubling, pixels));
}

const Check network_checks[] = {
  CHECK (convolve_planes), CHECK (rectify), CHECK (convolve), CHECK (double_row), { NULL, 0, NULL }
};
