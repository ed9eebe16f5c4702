/* The border of the source's frame in the result. */
#include "core/warp/engine.h"

#define SLACK 1e-6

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
  if (options->outside == RSP_OUTSIDE_EXTEND
      || cover_of (mapping, stored, rsp_layout_rect (result)) == RSP_COVERED)
    return (RspOutside){ .shown = FALSE };

  const RspOutside outside = rsp_outside_new (stored, options, backdrop, result->curve);

  result->channels += outside.clear && !rsp_has_alpha (stored->channels);
  return outside;
}

static float
pixel_coverage (const RspWarp *warp, int x, int y)
{
  const RspLayout *source = &warp->plan.source;
  const double softness = warp->copies ? 0 : 1;
  RspLocal local;

  if (!warp->mapping.locate (&warp->mapping, (RspPoint){ x + 0.5, y + 0.5 }, &local))
    return 0;

  const double across = rsp_share_between (
      local.at.x, softness * rsp_length ((RspPoint){ local.right.x, local.down.x }), source->width);
  const double down = rsp_share_between (
      local.at.y, softness * rsp_length ((RspPoint){ local.right.y, local.down.y }),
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

float *
rsp_frame_compose (const RspWarp *warp, const RspLoops *loops, float *row, const float *coverage,
                   float *spare, int count)
{
  const int channels = warp->plan.result.channels;

  if (channels > warp->plan.source.channels)
    {
      loops->add_alpha ((guint8 *) spare, (guint8 *) row, RSP_SAMPLE_FLOAT, channels - 1, count);
      row = spare;
    }
  if (coverage)
    rsp_outside_lay (&warp->outside, row, coverage, channels, count);
  return row;
}
