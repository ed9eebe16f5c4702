/* Places a frame on the reference, and reads it. */
#include "core/merge/frame.h"

#include "core/pixels/rgba.h"

/* Of a frame's white. Noise and compression leave clipped samples a little below it. */
#define CLIPPED 0.96F

RspPoint
rsp_frame_locate (const RspBurstFrame *self, const RspBurstFrame *reference, RspPoint point)
{
  RspPoint at = { NAN, NAN };

  rsp_matrix_apply (&self->forward, point, &at);
  for (int i = 0; self->field && i < 3 && isfinite (at.x); i++)
    {
      const RspPoint move = rsp_field_at (
          self->field, (RspPoint){ at.x + reference->corner.x, at.y + reference->corner.y });

      rsp_matrix_apply (&self->forward, (RspPoint){ point.x - move.x, point.y - move.y }, &at);
    }
  return at;
}

RspRect
rsp_frame_under (const RspBurstFrame *self, RspRect rect)
{
  const RspMatrix back = rsp_matrix_invert (&self->forward);
  const RspRect whole = rsp_layout_rect (rsp_image_layout (self->image));
  RspPoint corners[4];

  if (!rsp_matrix_apply_to_corners (&back, rect, corners))
    return whole;
  return rsp_rect_intersect (
      whole, rsp_rect_grow (rsp_box_to_rect (rsp_box_around (corners, 4)),
                            self->field ? (int) ceil (rsp_field_reach (self->field)) : 0));
}

static float
largest_colour (RspFour pixel)
{
  return MAX (pixel[0], MAX (pixel[1], pixel[2]));
}

/* A darker frame is clipped as the reference is. */
static void
expose (const RspBurstFrame *self, const RspBurstFrame *reference, RspFour *pixels, int count)
{
  const RspCurve *curve = rsp_image_layout (reference->image)->curve;

  for (int i = 0; i < count && self->exposure < 1; i++)
    pixels[i][3] = largest_colour (pixels[i]) < CLIPPED * self->white ? pixels[i][3] : 0;
  if (curve)
    rsp_loops_plain.curve ((float *) pixels, curve->to_linear, 4, 4 * count);
  for (int i = 0; i < count; i++)
    for (int c = 0; c < 3; c++)
      pixels[i][c] = MIN (pixels[i][c] * self->exposure, reference->white > 1 ? INFINITY : 1);
  if (curve)
    rsp_loops_plain.curve ((float *) pixels, curve->from_linear, 4, 4 * count);
}

void
rsp_frame_read (const RspBurstFrame *self, const RspBurstFrame *reference, const RspImage *image,
                int x, int y, int count, RspFour *out)
{
  rsp_rgba_read (image, x, y, count, rsp_image_layout (reference->image)->curve, (float *) out);
  if (self->exposure != 1)
    expose (self, reference, out, count);
  for (int i = 0; i < count; i++)
    out[i] = rsp_to_planes (out[i]) * self->gain + self->lift;
}

RspBurstFrame
rsp_frame_new (RspImage *image, RspPoint corner, const RspAlignment *alignment,
               const RspBurstFrame *reference)
{
  RspBurstFrame self = { rsp_image_ref (image),  corner,        rsp_matrix_shift (0, 0),
                         .gain = { 1, 1, 1, 1 }, .exposure = 1, .weight = 1 };

  if (alignment)
    {
      self.forward = rsp_matrix_then (
          rsp_matrix_then (rsp_matrix_shift (corner.x, corner.y), alignment->matrix),
          rsp_matrix_shift (-reference->corner.x, -reference->corner.y));
      self.field = rsp_field_ref (alignment->field);
    }
  return self;
}

void
rsp_frame_clear (RspBurstFrame *self)
{
  rsp_image_unref (self->image);
  rsp_plan_free (self->warp);
  rsp_field_unref (self->field);
}
