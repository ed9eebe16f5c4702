/* The definition of the loops that filter rows and columns. */
#include "core/simd/filters/plain.h"

#include "core/simd/pixels/plain.h"
#include "core/simd/scalar.h"

void
rsp_plain_combine (float *out, const float *const *rows, const float *weights, int taps, int count)
{
  for (int i = 0; i < count; i++)
    out[i] = weighted_sum (rows, i, weights, taps);
}

static gboolean
scatter_block (const RspScatter *steps, int at, const RspSamples *in, int first)
{
  float sums[RSP_SUMS][RSP_BLOCK] = { { 0 } }, values[RSP_BLOCK];
  gboolean non_finite = FALSE;

  for (int slot = 0; slot < RSP_SUMS; slot++)
    if (steps->resumes[slot])
      memcpy (sums[slot], steps->sums[slot].out + at + first, sizeof *sums);
  for (int i = 0, row = 0; i < steps->count; i++)
    {
      for (; row < steps->sums[i].end; row++)
        {
          non_finite |= rsp_plain_read_samples (values, in, row, first, RSP_BLOCK);
          for (int slot = 0; slot < RSP_SUMS; slot++)
            for (int k = 0; k < RSP_BLOCK; k++)
              sums[slot][k] += steps->weights[row][slot] * values[k];
        }
      memcpy (steps->sums[i].out + at + first, sums[i % RSP_SUMS], sizeof *sums);
      memset (sums[i % RSP_SUMS], 0, sizeof *sums);
    }
  return non_finite;
}

gboolean
rsp_plain_scatter (const RspScatter *steps, int at, const RspSamples *in, int count,
                   const RspWanted *wanted G_GNUC_UNUSED)
{
  gboolean non_finite = FALSE;

  for (int i = 0; i < count; i += RSP_BLOCK)
    non_finite |= scatter_block (steps, at, in, i);
  return non_finite;
}

static void
recurse_one_way (float *value, gssize step, int length, const RspSection *section)
{
  const float first = *value;

  for (int n = 0; n < length; n++)
    {
      float next = section->gain * value[n * step];

      for (int age = section->order; age > 0; age--)
        next += section->feedback[age - 1] * (n >= age ? value[(n - age) * step] : first);
      value[n * step] = fabsf (next) < RSP_TINY ? 0 : next;
    }
}

void
rsp_plain_recurse (float *rows, gssize stride, int length, const RspSection *section, int count)
{
  for (int i = 0; i < count; i++)
    {
      recurse_one_way (rows + i, stride, length, section);
      recurse_one_way (rows + i + (length - 1) * stride, -stride, length, section);
    }
}

void
rsp_plain_cascade (float *out, const float *in, const RspCascade *factors, int count,
                   guintptr wanted G_GNUC_UNUSED)
{
  for (int i = 0; i < count; i++)
    {
      float window[2 << RSP_MAX_STAGES] = { 0 };
      int length = 2 * rsp_cascade_reach (factors->stages) + 1;

      memcpy (window, in + i, length * sizeof *window);
      for (int k = 0; k < factors->stages; k++)
        {
          length -= 2 << k;
          for (int n = 0; n < length; n++)
            window[n] =
                window[n + (1 << k)] + factors->sides[k] * (window[n] + window[n + (2 << k)]);
        }
      out[i] = factors->gain * window[0];
    }
}

void
rsp_plain_to_columns (float *columns, const float *rows, gssize stride, int count)
{
  for (int i = 0; i < count; i++)
    for (int row = 0; row < RSP_BLOCK; row++)
      *columns++ = rows[row * stride + i];
}

void
rsp_plain_to_rows (float *rows, gssize stride, const float *columns, int count)
{
  for (int i = 0; i < count; i++)
    for (int row = 0; row < RSP_BLOCK; row++)
      rows[row * stride + i] = *columns++;
}

void
rsp_plain_band (float *out, const float *in, int origin, const RspBand *matrix, int channels,
                int pixels)
{
  const gssize size = channels * RSP_BLOCK;

  for (int j = 0; j < pixels; j++)
    for (int i = 0; i < size; i++)
      {
        const float *weights = matrix->weights + (gssize) matrix->phases[j] * matrix->taps;
        double sum = 0;

        for (int t = 0; t < matrix->taps; t++)
          sum += weights[t] * in[(matrix->starts[j] - origin + t) * size + i];
        *out++ = (float) sum;
      }
}
