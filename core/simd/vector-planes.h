/* The vector loop that parts interleaved samples into a plane for each channel. See loops.h for
 * what it does. */
#pragma once

#include "core/simd/vector-interleave.h"
#include "core/simd/vector-pixels.h"

INLINE gboolean
part_samples (float *planes, gssize plane, const RspSamples *in, RspSample sample, gboolean decoded,
              int channels, int pixels)
{
  const gssize size = LANES * rsp_sample_size (sample), ahead = in->ahead;
  const guint8 *from = in->rows[0];
  Integers all_finite = ~(Integers){ 0 };

  for (gssize i = 0; i < pixels; i += LANES)
    {
      Vector v[4];

      EACH (c, channels)
        {
          if (c * size % CACHE_LINE == 0)
            prefetch (from, ahead);
          v[c] = load_sample (from, sample) * unit_of (sample);
          if (sample == RSP_SAMPLE_FLOAT && !decoded)
            v[c] = finite_or_zero (v[c], &all_finite);
          from += size;
        }
      part_channels (v, channels);
      if (rsp_has_alpha (channels) && !decoded)
        EACH (c, channels - 1)
          v[c] *= v[channels - 1];
      EACH (c, channels)
        store (planes + c * plane + i, v[c]);
    }
  return any_negative (~all_finite);
}

INLINE gboolean
part_pixels (float *planes, gssize plane, const RspSamples *in, int channels, int pixels)
{
  if (in->decoded)
    return part_samples (planes, plane, in, RSP_SAMPLE_FLOAT, TRUE, channels, pixels);
  if (in->sample == RSP_SAMPLE_U8)
    return part_samples (planes, plane, in, RSP_SAMPLE_U8, FALSE, channels, pixels);
  if (in->sample == RSP_SAMPLE_U16)
    return part_samples (planes, plane, in, RSP_SAMPLE_U16, FALSE, channels, pixels);
  return part_samples (planes, plane, in, RSP_SAMPLE_FLOAT, FALSE, channels, pixels);
}

static gboolean
to_planes (float *planes, gssize plane, const RspSamples *in, int pixels)
{
  gboolean non_finite;

  FOR_CHANNELS (in->channels, non_finite = part_pixels (planes, plane, in, CHANNELS, pixels))
  return non_finite;
}
