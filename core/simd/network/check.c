/* The checks of the loops that run a network, with the fitted weights, and that double a picture. */
#include "core/adaptive/layers.h"
#include "core/simd/check-run.h"

/* Winograd's transforms magnify rounding some hundred times. */
#define TOLERANCE 1e-4

static RspLayers
draw_layers (const Run *run)
{
  const RspWeightTable *const tables[] = { &rsp_weights_luma, &rsp_weights_later,
                                           &rsp_weights_chroma };

  return rsp_layers_of (tables[draw (run, 0, 2)], &(RspConditions){ .blur = 0.4, .jpeg = 0.2 });
}

static void
check_convolve_planes (Run *run)
{
  RspLayers layers = draw_layers (run);
  const RspFirstLayer *layer = &layers.first;
  const int pixels = RSP_BLOCK * draw (run, 1, 3);
  const Buffer *rows =
      take (run, (Shape){ RSP_SAMPLE_FLOAT, pixels * layer->stride + layer->side, FILL_SIGNED,
                          layer->planes * layer->side, .unaligned = TRUE });
  const RspPlanar in = { (float *) rows->first, layer->planes * stride_of (rows),
                         stride_of (rows) };
  const float *bias = take_floats (run, RSP_BIAS_PERIOD * layer->channels, FILL_SIGNED, 0);
  float *out = take_floats (run, pixels * layer->channels, FILL_NOTHING, TOLERANCE);

  CALL (run, run->loops->convolve_planes (out, &in, layer, bias, pixels));
  rsp_layers_clear (&layers);
}

/* Only the result's own pixels and channels are defined afterwards. Some pictures are flat. */
static void
check_convolve (Run *run)
{
  RspLayers layers = draw_layers (run);
  const RspLayer *layer = &layers.rest[draw (run, 0, layers.count - 1)];
  const int width = RSP_WINOGRAD_TILE * draw (run, 1, 5),
            height = RSP_WINOGRAD_TILE * draw (run, 1, 3);
  const Buffer *pixels = take (run, (Shape){ RSP_SAMPLE_FLOAT, (width + 2) * layer->channels,
                                             FILL_SIGNED, height + 2, .tolerance = UNDEFINED });
  float *first = (float *) pixels->first,
        *out = take_floats (run, width * height * layer->outputs, FILL_NOTHING, TOLERANCE);

  for (int y = 0, flat = !draw (run, 0, 7); flat && y < height + 2; y++)
    memset (first + y * stride_of (pixels), 0, pixels->shape.count * sizeof (float));
  CALL (run, run->loops->convolve (first, stride_of (pixels), layer, width, height));
  for (gssize i = 0; i < (gssize) width * height; i++)
    memcpy (out + i * layer->outputs,
            first + i / width * stride_of (pixels) + i % width * layer->channels,
            layer->outputs * sizeof (float));
  rsp_layers_clear (&layers);
}

static RspPlanar
take_planar (Run *run, Shape shape, int planes)
{
  shape.rows *= planes;

  const Buffer *rows = take (run, shape);

  return (RspPlanar){ (float *) rows->first, planes * stride_of (rows), stride_of (rows) };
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
  CHECK (convolve_planes), CHECK (convolve), CHECK (double_row), { NULL, 0, NULL }
};
