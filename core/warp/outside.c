/* What lies around a frame. */
#include "core/warp/outside.h"

static float
look_up (const float *table, float value)
{
  rsp_loops_plain.curve (&value, table, 1, 1);
  return value;
}

/* Grey is the colour's luminance. */
RspBackdrop
rsp_outside_colour (const RspLayout *layout, const RspOptions *options, const RspBackdrop *backdrop)
{
  const int rgb = options->outside;

  if (rgb == RSP_OUTSIDE_NUMBER)
    {
      const double top = layout->sample == RSP_SAMPLE_U8 ? G_MAXUINT8 : G_MAXUINT16;
      const float value = (float) (layout->sample == RSP_SAMPLE_FLOAT
                                       ? options->outside_number
                                       : CLAMP (options->outside_number / top, 0, 1));

      return (RspBackdrop){ { value, value, value } };
    }
  if (rgb < 0)
    return *backdrop;

  const float *linear = rsp_curve_srgb ()->from_bytes.values;
  RspBackdrop stored = { { linear[rgb >> 16], linear[(rgb >> 8) & 255], linear[rgb & 255] } };
  float *colour = stored.colour;

  if (layout->channels < 3)
    colour[0] = (float) rsp_grey (colour);
  for (int c = 0; c < 3 && layout->curve; c++)
    colour[c] = look_up (layout->curve->from_linear, colour[c]);
  return stored;
}

RspOutside
rsp_outside_new (const RspLayout *stored, const RspOptions *options, const RspBackdrop *backdrop,
                 const RspCurve *working)
{
  RspOutside outside = { .shown = TRUE,
                         .clear = options->outside == RSP_OUTSIDE_TRANSPARENT
                                  && (!backdrop || rsp_has_alpha (stored->channels)) };

  if (outside.clear)
    return outside;

  const RspBackdrop values = rsp_outside_colour (stored, options, backdrop);

  for (int c = 0; c < 3; c++)
    outside.colour[c] = working ? look_up (working->to_linear, values.colour[c]) : values.colour[c];
  return outside;
}

static void
compose_pixel (const RspOutside *outside, float *pixel, float coverage, int channels)
{
  const int colours = channels - rsp_has_alpha (channels);
  const float own = coverage == 0 ? 0 : colours < channels ? coverage * pixel[colours] : coverage;
  const float behind = outside->clear ? 0 : 1 - coverage;

  for (int c = 0; c < colours; c++)
    if (own == 0)
      pixel[c] = outside->colour[c];
    else if (behind > 0)
      pixel[c] += (outside->colour[c] - pixel[c]) * behind / (own + behind);
  if (colours < channels)
    pixel[colours] = own + behind;
}

static gboolean
is_covered (const float *coverage)
{
  static const float ones[RSP_BLOCK] = { 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1 };

  /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): 1 has only one representation */
  return memcmp (coverage, ones, sizeof ones) == 0;
}

/* In most rows, nearly all pixels are covered; those are passed over a block at a time. */
void
rsp_outside_lay (const RspOutside *outside, float *row, const float *coverage, int channels,
                 int count)
{
  for (int block = 0; block < count; block += RSP_BLOCK)
    for (int x = is_covered (coverage + block) ? count : block; x < MIN (block + RSP_BLOCK, count);
         x++)
      if (coverage[x] < 1)
        compose_pixel (outside, row + x * channels, coverage[x], channels);
}
