/* The definition of the loops that find the ranges for a separable plan's halo control. */
#include "core/simd/ranges/plain.h"

#include "core/simd/scalar.h"

void
rsp_plain_extremes (float *low, float *high, const float *const *lows, const float *const *highs,
                    int taps, gboolean resume, int count)
{
  for (int i = 0; i < count; i++)
    {
      low[i] = resume ? low[i] : INFINITY;
      high[i] = resume ? high[i] : -INFINITY;
      for (int t = 0; t < taps; t++)
        {
          low[i] = lesser (lows[t][i], low[i]);
          high[i] = greater (highs[t][i], high[i]);
        }
    }
}

void
rsp_plain_window (float *low, float *high, const float *lows, const float *highs, int origin,
                  const RspSpan *windows, int channels, int pixels)
{
  const int size = channels * RSP_BLOCK;

  for (int j = 0; j < pixels; j++)
    for (int t = 0; t < windows[j].length; t++)
      {
        const int at = (windows[j].start - origin + t) * size;

        rsp_plain_extremes (low + j * size, high + j * size, &(const float *){ lows + at },
                            &(const float *){ highs + at }, 1, t > 0, size);
      }
}

void
rsp_plain_byte_extremes (guint8 *low, guint8 *high, const guint8 *const *lows,
                         const guint8 *const *highs, int taps, gboolean resume, int count)
{
  for (int i = 0; i < count; i++)
    for (int t = 0; t < taps; t++)
      {
        low[i] = resume || t > 0 ? MIN (low[i], lows[t][i]) : lows[t][i];
        high[i] = resume || t > 0 ? MAX (high[i], highs[t][i]) : highs[t][i];
      }
}

void
rsp_plain_to_byte_columns (RspByteColumn *columns, guint8 *const rows[2], gssize stride, int count)
{
  for (int i = 0; i < count; i++)
    for (int row = 0; row < RSP_BLOCK; row++)
      {
        columns[i].sides[0][row] = rows[0][row * stride + i];
        columns[i].sides[1][row] = 255 - rows[1][row * stride + i];
      }
}

void
rsp_plain_byte_window (RspByteColumn *out, const RspByteColumn *in, int origin,
                       const RspSpan *windows, int channels, int pixels)
{
  const gsize size = channels * sizeof *in;

  memset (out, 255, pixels * size);
  for (int j = 0; j < pixels; j++, out += channels)
    for (int x = windows[j].start; x < rsp_span_end (windows[j]); x++)
      {
        const guint8 *pixel = (const guint8 *) (in + (x - origin) * channels);
        guint8 *least = (guint8 *) out;

        for (gsize i = 0; i < size; i++)
          least[i] = MIN (least[i], pixel[i]);
      }
}

void
rsp_plain_to_byte_rows (guint8 *const rows[2], gssize stride, const RspByteColumn *columns,
                        int count)
{
  for (int i = 0; i < count; i++)
    for (int row = 0; row < RSP_BLOCK; row++)
      {
        rows[0][row * stride + i] = columns[i].sides[0][row];
        rows[1][row * stride + i] = 255 - columns[i].sides[1][row];
      }
}
