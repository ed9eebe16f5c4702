/* The vector loop that parts interleaved samples into a plane for each channel. See loops.h for
 * what it does. */
#pragma once

#include "core/simd/levels/vector-interleave.h"
#include "core/simd/pixels/vector-pixels.h"

/* All but the rows of `in` is constant in one version of the loop. */
INLINE gboolean
part_samples (float *planes, gssize plane, RspSamples in, int pixels, gssize ahead)
{
  const gssize size = LANES * rsp_sample_size (in.sample);
  const guint8 *from = in.rows[0];
  Integers all_finite = ~(Integers){ 0 };

  for (gssize i = 0; i < pixels; i += LANES)
    {
      Vector v[4];

      if (in.srgb)
        decode_srgb (v, from, in.channels);
      EACH (c, in.channels)
        {
          if (c * size % RSP_CACHE_LINE == 0)
            rsp_prefetch (from, ahead);
          if (!in.srgb)
            v[c] = load_sample (from, in.sample) * unit_of (in.sample);
          if (in.sample == RSP_SAMPLE_FLOAT && !in.decoded)
            v[c] = finite_or_zero (v[c], &all_finite);
          from += size;
        }
      part_channels (v, in.channels);
      if (rsp_has_alpha (in.channels) && !in.decoded)
        EACH (c, in.channels - 1)
          v[c] *= v[in.channels - 1];
      EACH (c, in.channels)
        store (planes + c * plane + i, v[c]);
    }
  return any_negative (~all_finite);
}

#define PART_SAMPLES(sample, decoded, srgb)                                                       \
  part_samples (planes, plane, (RspSamples){ in->rows, sample, channels, decoded, srgb }, pixels, \
                ahead)

INLINE gboolean
part_pixels (float *planes, gssize plane, const RspSamples *in, int channels, int pixels,
             gssize ahead)
{
  if (in->decoded)
    return PART_SAMPLES (RSP_SAMPLE_FLOAT, TRUE, FALSE);
  if (in->srgb && !rsp_has_alpha (channels))
    return PART_SAMPLES (RSP_SAMPLE_U8, FALSE, TRUE);
  if (in->sample == RSP_SAMPLE_U8)
    return PART_SAMPLES (RSP_SAMPLE_U8, FALSE, FALSE);
  if (in->sample == RSP_SAMPLE_U16)
    return PART_SAMPLES (RSP_SAMPLE_U16, FALSE, FALSE);
  return PART_SAMPLES (RSP_SAMPLE_FLOAT, FALSE, FALSE);
}

static gboolean
to_planes (float *planes, gssize plane, const RspSamples *in, int pixels, gssize ahead)
{
  gboolean non_finite;

  FOR_CHANNELS (in->channels, non_finite = part_pixels (planes, plane, in, CHANNELS, pixels, ahead))
  return non_finite;
}
