/* Compares a result with its reference. */
#include "core/measure/score.h"

#include "core/options/text.h"

static double
range_of (const RspImage *image)
{
  const RspLayout *layout = rsp_image_layout (image);
  const float *values = rsp_image_row (image, 0);
  float low = values[0], high = values[0];

  for (gsize i = 0; i < (gsize) layout->width * layout->height * layout->channels; i++)
    {
      low = MIN (low, values[i]);
      high = MAX (high, values[i]);
    }
  return high > low ? high - low : 1;
}

static RspSpan
central_half (int size)
{
  return (RspSpan){ size / 4, size - 2 * (size / 4) };
}

RspScore
rsp_score (const RspImage *original, const RspImage *result)
{
  const RspLayout *layout = rsp_image_layout (original);
  const RspSpan columns = central_half (layout->width), rows = central_half (layout->height);
  const double range = range_of (original);
  double signal = 0, noise = 0, largest = 0;

  for (int y = rows.start; y < rsp_span_end (rows); y++)
    {
      const float *f = rsp_image_row (original, y), *g = rsp_image_row (result, y);

      for (int i = columns.start * layout->channels; i < rsp_span_end (columns) * layout->channels;
           i++)
        {
          const double error = (double) f[i] - g[i];

          signal += (double) f[i] * f[i];
          noise += error * error;
          largest = MAX (largest, fabs (error));
        }
    }

  const double rmse =
      sqrt (noise / ((double) columns.length * rows.length * layout->channels)) / range;

  return (RspScore){ .snr = noise > 0 ? 10 * log10 (signal / noise) : INFINITY,
                     .psnr = -20 * log10 (rmse),
                     .rmse = rmse,
                     .lae = largest / range };
}

RspImage *
rsp_difference_new (const RspImage *result, const RspImage *reference, double gain, GError **error)
{
  RspLayout layout = *rsp_image_layout (result);
  const int channels = layout.channels, other = rsp_image_layout (reference)->channels;

  /* Mid-grey is meant as it looks. */
  layout.curve = rsp_curve_srgb ();
  layout.channels -= rsp_has_alpha (channels);

  RspImage *difference = rsp_image_new (&layout, error);
  const float *a = rsp_image_row (result, 0), *b = rsp_image_row (reference, 0);
  float *out = difference ? rsp_image_row (difference, 0) : NULL;

  for (gsize i = 0; out && i < (gsize) layout.width * layout.height; i++, a += channels, b += other)
    for (int c = 0; c < layout.channels; c++)
      *out++ = (float) (0.5
                        + gain
                              * (a[c] * (rsp_has_alpha (channels) ? a[channels - 1] : 1)
                                 - b[c] * (rsp_has_alpha (other) ? b[other - 1] : 1)));
  return difference;
}

gboolean
rsp_score_is_best_trade_off (const RspScore *scores, int count, int index)
{
  for (int i = 0; i < count; i++)
    if (scores[i].rmse < scores[index].rmse && scores[i].seconds <= scores[index].seconds)
      return FALSE;
  return TRUE;
}

static void
append_text (GString *csv, const char *text)
{
  g_autoptr (GString) field = g_string_new (text);

  /* An apostrophe tells a spreadsheet that text follows. */
  if (!g_unichar_isalpha (g_utf8_get_char (text)))
    g_string_prepend_c (field, '\'');
  g_string_replace (field, "\"", "\"\"", 0);
  g_string_append_printf (csv, "\"%s\"", field->str);
}

char *
rsp_scores_to_csv (const char *const *names, const RspScore *scores, int count)
{
  GString *csv = g_string_new ("kernel,snr,psnr,rmse,lae,seconds\r\n");

  for (int i = 0; i < count; i++)
    {
      const double values[] = { scores[i].snr, scores[i].psnr, scores[i].rmse, scores[i].lae,
                                scores[i].seconds };
      char number[G_ASCII_DTOSTR_BUF_SIZE];

      append_text (csv, names[i]);
      for (int k = 0; k < RSP_COUNT (values); k++)
        g_string_append_printf (
            csv, ",%s",
            isnan (values[k]) ? "" : g_ascii_formatd (number, sizeof number, "%.6g", values[k]));
      g_string_append (csv, "\r\n");
    }
  return g_string_free (csv, FALSE);
}
