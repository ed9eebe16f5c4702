/* The border of the source's frame in the result, and what lies outside it. */
#include "core/warp/engine.h"

#define SLACK 1e-6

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

  if (rgb < 0)
    return *backdrop;
  const float *linear = rsp_curve_srgb ()->from_bytes.values;
  RspBackdrop stored = { { linear[rgb >> 16], linear[(rgb >> 8) & 255], linear[rgb & 255] } };
  float *colour = stored.colour;

  if (layout->channels < 3)
    colour[0] = 0.2126F * colour[0] + 0.7152F * colour[1] + 0.0722F * colour[2];
  for (int c = 0; c < 3 && layout->curve; c++)
    colour[c] = look_up (layout->curve->from_linear, colour[c]);
  return stored;
}

/* A projective mapping keeps a rectangle convex, so its corners tell. */
static RspCover
cover_of (const RspMapping *mapping, const RspLayout *source, RspRect rect)
{
  RspPoint corners[4];

  if (!mapping->projective || !rsp_matrix_apply_to_corners (&mapping->matrix, rect, corners))
    return RSP_PARTLY_COVERED;

  const RspBox box = rsp_box_around (corners, 4);

  if (box.right < SLACK || box.bottom < SLACK || box.left > source->width - SLACK
      || box.top > source->height - SLACK)
    return RSP_UNCOVERED;
  if (box.left > -SLACK && box.top > -SLACK && box.right < source->width + SLACK
      && box.bottom < source->height + SLACK)
    return RSP_COVERED;
  return RSP_PARTLY_COVERED;
}

RspOutside
rsp_outside_of (const RspLayout *stored, const RspMapping *mapping, const RspOptions *options,
                const RspBackdrop *backdrop, RspLayout *result)
{
  RspOutside outside = { .shown = options->outside != RSP_OUTSIDE_EXTEND
                                  && cover_of (mapping, stored, rsp_layout_rect (result))
                                         != RSP_COVERED };

  if (!outside.shown)
    return outside;
  if (options->outside == RSP_OUTSIDE_TRANSPARENT
      && (!backdrop || rsp_has_alpha (stored->channels)))
    {
      outside.clear = TRUE;
      result->channels += !rsp_has_alpha (stored->channels);
      return outside;
    }

  const RspBackdrop values = rsp_outside_colour (stored, options, backdrop);

  for (int c = 0; c < 3; c++)
    outside.colour[c] =
        result->curve ? look_up (result->curve->to_linear, values.colour[c]) : values.colour[c];
  return outside;
}

/* The part of a pixel between two parallel borders; `pitch` is its extent across them. */
static double
between (double position, double pitch, int size)
{
  if (position >= pitch / 2 && size - position >= pitch / 2)
    return 1;

  const double scale = 1 / MAX (pitch, 1e-12);
  const double after = CLAMP (position * scale + 0.5, 0, 1),
               before = CLAMP ((size - position) * scale + 0.5, 0, 1);

  return after + before - 1;
}

static float
pixel_coverage (const RspWarp *warp, int x, int y)
{
  const RspLayout *source = &warp->plan.source;
  const double softness = warp->copies ? 0 : 1;
  RspLocal local;

  if (!warp->mapping.locate (&warp->mapping, (RspPoint){ x + 0.5, y + 0.5 }, &local))
    return 0;

  const double across = between (
      local.at.x, softness * rsp_length ((RspPoint){ local.right.x, local.down.x }), source->width);
  const double down =
      between (local.at.y, softness * rsp_length ((RspPoint){ local.right.y, local.down.y }),
               source->height);

  /* Rolled up, the source has only its bottom border left. */
  const double coverage = !warp->mapping.wraps                ? across * down
                          : local.at.y < source->height / 2.0 ? 1
                                                              : down;

  return (float) (warp->copies ? round (coverage) : coverage);
}

RspCover
rsp_frame_cover (const RspWarp *warp, RspRect rect)
{
  return cover_of (&warp->mapping, &warp->plan.source, rsp_rect_grow (rect, 1));
}

static RspRect
cover_pixels (const RspWarp *warp, RspRect rect, float *coverage, int stride)
{
  gboolean touched = FALSE;

  for (int y = 0; y < rect.height; y++, coverage += stride)
    for (int x = 0; x < rect.width; x++)
      {
        coverage[x] = pixel_coverage (warp, rect.x + x, rect.y + y);
        touched |= coverage[x] > 0;
      }
  return touched ? rect : (RspRect){ 0 };
}

RspRect
rsp_frame_coverage (const RspWarp *warp, RspRect rect, float *coverage, int stride)
{
  const RspCover cover = rsp_frame_cover (warp, rect);
  RspRect touched = { 0 };

  if (cover != RSP_PARTLY_COVERED)
    {
      for (int y = 0; y < rect.height; y++, coverage += stride)
        for (int x = 0; x < rect.width; x++)
          coverage[x] = cover == RSP_COVERED ? 1 : 0;
      return cover == RSP_COVERED ? rect : touched;
    }
  if (!warp->mapping.projective || rect.width * rect.height <= 64)
    return cover_pixels (warp, rect, coverage, stride);

  for (int i = 0; i < 2; i++)
    {
      const RspRect half = rsp_rect_half (rect, i);
      float *part = coverage + (half.y - rect.y) * stride + half.x - rect.x;

      touched = rsp_rect_union (touched, rsp_frame_coverage (warp, half, part, stride));
    }
  return touched;
}

static void
add_alpha (float *out, const float *in, int channels, int count)
{
  for (int x = 0; x < count && channels == 1; x++)
    {
      out[2 * x] = in[x];
      out[2 * x + 1] = 1;
    }
  for (int x = 0; x < count && channels == 3; x++)
    {
      memcpy (out + 4 * x, in + 3 * x, 4 * sizeof (float));
      out[4 * x + 3] = 1;
    }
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

float *
rsp_frame_compose (const RspWarp *warp, float *row, const float *coverage, float *spare, int count)
{
  const int channels = warp->plan.result.channels;

  if (channels > warp->plan.source.channels)
    {
      add_alpha (spare, row, channels - 1, count);
      row = spare;
    }
  if (!coverage)
    return row;

  /* In most rows, nearly all pixels are covered; those are passed over a block at a time. */
  for (int block = 0; block < count; block += RSP_BLOCK)
    for (int x = is_covered (coverage + block) ? count : block; x < MIN (block + RSP_BLOCK, count);
         x++)
      if (coverage[x] < 1)
        compose_pixel (&warp->outside, row + x * channels, coverage[x], channels);
  return row;
}
