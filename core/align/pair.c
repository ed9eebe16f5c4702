/* The geometry of a pair. */
#include "core/align/pair.h"

#include "core/align/constants.h"

double
rsp_pair_size_ratio (const RspPair *self)
{
  const RspRect frame = rsp_pair_frame (self), other = self->moving->levels[0].place;

  return sqrt ((double) other.width * other.height / frame.width / frame.height);
}

int
rsp_pair_level_of_side (const RspPair *self, int side)
{
  const RspRect frame = rsp_pair_frame (self), other = self->moving->levels[0].place;

  return rsp_grey_pyramid_level (
      self->reference,
      (double) MIN (MAX (frame.width, frame.height), MAX (other.width, other.height)) / side);
}

gboolean
rsp_pair_looks_at (const RspPair *self, RspPoint point)
{
  const RspImage *region = self->region;
  float share = 0;

  if (!region)
    return TRUE;

  const RspLayout *layout = rsp_image_layout (region);

  if (rsp_matrix_apply (&self->to_region, point, &point) && MIN (point.x, point.y) >= 0
      && point.x < layout->width && point.y < layout->height)
    rsp_loops_plain.unpack (&share,
                            rsp_source_address (&region->source, (int) point.x, (int) point.y),
                            layout->sample, 1, 0);
  return share >= 0.5F;
}

double
rsp_estimate_scale (const RspEstimate *self, RspRect frame)
{
  const RspPoint centre = rsp_rect_centre (frame);
  RspPoint p[4];

  rsp_matrix_apply_to_corners (&self->back, (RspRect){ (int) centre.x, (int) centre.y, 1, 1 }, p);
  return sqrt (
      fabs ((p[1].x - p[0].x) * (p[3].y - p[0].y) - (p[1].y - p[0].y) * (p[3].x - p[0].x)));
}

double
rsp_pair_motion (const RspPair *self, const RspMatrix *back)
{
  const RspMatrix none = rsp_matrix_shift (0, 0);

  return rsp_matrix_distance (back, &none, rsp_pair_frame (self));
}

const RspPyramidLevel *
rsp_pair_other_level (const RspPair *self, const RspPyramidLevel *own, const RspEstimate *estimate)
{
  return &self->moving->levels[rsp_grey_pyramid_level (
      self->moving, rsp_estimate_scale (estimate, own->place) / own->scale.x)];
}

gboolean
rsp_is_mark (const RspPyramidLevel *own, const RspPyramidLevel *other, RspPoint at)
{
  RspProbe first, second;

  if (!rsp_level_probe (own, at, &first) || !rsp_level_probe (other, at, &second))
    return FALSE;
  for (int axis = 0; axis < 2; axis++)
    second.slope[axis] -= first.slope[axis];
  return rsp_probe_squared_gradient (&second) < UNCHANGED * rsp_probe_squared_gradient (&first);
}
