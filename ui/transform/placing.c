/* The model of the Transform dialog. */
#include "ui/transform/placing.h"

#define LEAST_SCALE 0.001

void
rsp_placing_reset (RspPlacing *self, RspRect frame)
{
  self->frame = frame;
  self->affine = (RspAffine){ .scale_x = 1, .scale_y = 1 };
  memset (self->offsets, 0, sizeof self->offsets);
  rsp_listeners_tell (&self->listeners);
}

/* A flip is not passed on. */
void
rsp_placing_set_affine (RspPlacing *self, RspAffine affine)
{
  const RspAffine before = self->affine;

  if (self->listeners.telling)
    return;
  if (self->chained && affine.scale_x != before.scale_x && affine.scale_x * before.scale_x != 0)
    affine.scale_y = before.scale_y * fabs (affine.scale_x / before.scale_x);
  else if (self->chained && affine.scale_y * before.scale_y != 0)
    affine.scale_x *= fabs (affine.scale_y / before.scale_y);
  self->affine = affine;
  rsp_listeners_tell (&self->listeners);
}

void
rsp_placing_set_offset (RspPlacing *self, int corner, RspPoint offset)
{
  if (self->listeners.telling)
    return;
  self->offsets[corner] = offset;
  rsp_listeners_tell (&self->listeners);
}

static RspMatrix
affine_of (const RspPlacing *self)
{
  return rsp_matrix_affine (&self->affine, rsp_rect_centre (self->frame));
}

/* Gives whether any corner has been moved. */
static gboolean
corners_of (const RspPlacing *self, RspPoint corners[4])
{
  const RspMatrix affine = affine_of (self);
  gboolean moved = FALSE;

  rsp_matrix_apply_to_corners (&affine, self->frame, corners);
  for (int i = 0; i < 4; i++)
    {
      corners[i] =
          (RspPoint){ corners[i].x + self->offsets[i].x, corners[i].y + self->offsets[i].y };
      moved |= rsp_length (self->offsets[i]) > 0;
    }
  return moved;
}

static RspPoint
between (RspPoint a, RspPoint b, double share)
{
  return (RspPoint){ a.x + share * (b.x - a.x), a.y + share * (b.y - a.y) };
}

static double
distance (RspPoint a, RspPoint b)
{
  return hypot (a.x - b.x, a.y - b.y);
}

void
rsp_placing_handles (const RspPlacing *self, double reach, RspPoint handles[RSP_HANDLES])
{
  RspPoint *sides = handles + RSP_HANDLE_SIDE, *centre = handles + RSP_HANDLE_MOVE;

  corners_of (self, handles);
  for (int i = 0; i < 4; i++)
    sides[i] = between (handles[i], handles[(i + 1) % 4], 0.5);
  *centre = between (sides[0], sides[2], 0.5);
  handles[RSP_HANDLE_TURN] =
      between (*centre, sides[0], 1 + reach / MAX (distance (*centre, sides[0]), 1e-6));
}

static double
rounded (double value, double step)
{
  return round (value / step) * step;
}

/* Sides scale about the centre, and the turning handle turns about it. */
void
rsp_placing_drag (RspPlacing *self, RspHandle handle, RspPoint to)
{
  RspAffine affine = self->affine;
  RspPoint handles[RSP_HANDLES];

  rsp_placing_handles (self, 0, handles);

  const RspPoint centre = handles[RSP_HANDLE_MOVE], from = handles[handle],
                 old = { from.x - centre.x, from.y - centre.y },
                 new = { to.x - centre.x, to.y - centre.y };
  const double along = old.x * new.x + old.y *new.y, around = old.x *new.y - old.y *new.x;
  double *scale = handle % 2 ? &affine.scale_x : &affine.scale_y;

  if (handle < RSP_HANDLE_SIDE)
    {
      rsp_placing_set_offset (self, (int) handle,
                              (RspPoint){ round (self->offsets[handle].x + to.x - from.x),
                                          round (self->offsets[handle].y + to.y - from.y) });
      return;
    }
  if (handle == RSP_HANDLE_MOVE)
    {
      affine.shift_x = round (affine.shift_x + new.x);
      affine.shift_y = round (affine.shift_y + new.y);
    }
  else if (handle == RSP_HANDLE_TURN)
    affine.degrees =
        rounded (remainder (affine.degrees + atan2 (around, along) * 180 / G_PI, 360), 0.1);
  else if (rsp_length (old) > 0)
    *scale =
        copysign (CLAMP (rounded (fabs (*scale) * along / pow (rsp_length (old), 2), LEAST_SCALE),
                         LEAST_SCALE, 100),
                  *scale);
  rsp_placing_set_affine (self, affine);
}

RspProportions
rsp_placing_proportions (const RspPlacing *self)
{
  RspPoint corners[4];

  corners_of (self, corners);
  return rsp_proportions_of (&self->camera, corners);
}

static double
ratio_of (const RspPlacing *self)
{
  const double seen = rsp_placing_proportions (self).ratio;

  if (self->ratio == 0)
    return seen;
  return self->turns && (seen < 1) != (self->ratio < 1) ? 1 / self->ratio : self->ratio;
}

/* It is large enough that no side of the shape loses pixels. */
static RspRect
rectangle_for (double ratio, const RspPoint corners[4])
{
  const double proportions = CLAMP (ratio, 0.01, 100);
  const double width = MAX (
      MAX (distance (corners[0], corners[1]), distance (corners[3], corners[2])),
      proportions * MAX (distance (corners[0], corners[3]), distance (corners[1], corners[2])));
  const RspPoint centre = between (between (corners[0], corners[2], 0.5),
                                   between (corners[1], corners[3], 0.5), 0.5),
                 size = { CLAMP (round (width), 1, RSP_MAX_SIDE),
                          CLAMP (round (width / proportions), 1, RSP_MAX_SIDE) };

  return (RspRect){ (int) round (centre.x - size.x / 2), (int) round (centre.y - size.y / 2),
                    (int) size.x, (int) size.y };
}

gboolean
rsp_placing_matrix (const RspPlacing *self, RspMatrix *matrix, RspRect *rectangle, GError **error)
{
  RspPoint corners[4], check[4];

  *rectangle = (RspRect){ 0 };
  *matrix = corners_of (self, corners) ? rsp_matrix_from_corners (self->frame, corners)
                                       : affine_of (self);
  if (!rsp_matrix_apply_to_corners (matrix, self->frame, check))
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("The corners must form a convex shape"));
  if (!rsp_matrix_check (matrix, self->frame, error))
    return FALSE;
  if (self->corrective)
    {
      *rectangle = rectangle_for (ratio_of (self), corners);

      const RspMatrix to_shape = rsp_matrix_from_corners (*rectangle, corners);

      *matrix = rsp_matrix_invert (&to_shape);
    }
  return TRUE;
}
