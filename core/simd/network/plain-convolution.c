/* The definition of a network's layers, a pixel at a time. */
#include "core/simd/network/plain.h"

void
rsp_plain_convolve_planes (float *out, const RspPlanar *in, const RspFirstLayer *layer,
                           const float *bias, int pixels)
{
  const gssize channels = layer->channels, side = layer->side;

  for (gssize x = 0; x < pixels; x++, out += channels)
    {
      const float *weights = layer->weights;

      memcpy (out, bias + x % RSP_BIAS_PERIOD * channels, channels * sizeof (float));
      for (gssize tap = 0; tap < layer->planes * side * side; tap++, weights += channels)
        {
          const float *corner = in->data + tap / (side * side) * in->plane + x * layer->stride;
          const float difference = corner[tap / side % side * in->stride + tap % side]
                                   - corner[side / 2 * (in->stride + 1)];

          for (int k = 0; k < channels; k++)
            out[k] += weights[k] * difference;
        }
    }
}

static void
convolve_pixel (float *corner, gssize stride, const RspLayer *layer)
{
  const gssize channels = layer->channels;
  const float *weights = layer->weights;
  float sums[RSP_MOST_CHANNELS] = { 0 };

  if (layer->residual)
    memcpy (sums, corner + stride + channels, channels * sizeof (float));
  for (int row = 0; row < 3; row++)
    for (int i = 0; i < 3 * channels; i++, weights += channels)
      {
        const float value = corner[row * stride + i];

        for (int k = 0; value > 0 && k < layer->outputs; k++)
          sums[k] += weights[k] * value;
      }
  memcpy (corner, sums, layer->outputs * sizeof (float));
}

void
rsp_plain_convolve (float *pixels, gssize stride, const RspLayer *layer, int width, int height)
{
  for (gssize y = 0; y < height; y++)
    for (gssize x = 0; x < width; x++)
      convolve_pixel (pixels + y * stride + x * layer->channels, stride, layer);
}
