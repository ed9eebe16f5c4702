/* Finds the box of a result, and cuts it into voxels. */
#include "core/volume/geometry.h"

#define SLACK 1e-6
#define CROP_ROUNDS 2000

const int rsp_view_axes[3][3] = { { 0, 1, 2 }, { 0, 2, 1 }, { 1, 2, 0 } };

static RspMatrix3
turn_of (const RspReslice *reslice, const double spacing[3], const double centre[3])
{
  RspMatrix3 turn = rsp_matrix3_rotation (reslice->angles);

  for (int row = 0; row < 3; row++)
    {
      for (int column = 0; column < 3; column++)
        turn.m[row][column] *= spacing[column] / spacing[row];
      turn.m[row][3] = centre[row] - rsp_matrix3_row (&turn, row, centre);
    }
  return turn;
}

/* How far a box of these half sides reaches from its centre along one axis, once it is mapped. */
static double
reach_of (const RspMatrix3 *map, int axis, const double halves[3])
{
  const double *m = map->m[axis];

  return fabs (m[0]) * halves[0] + fabs (m[1]) * halves[1] + fabs (m[2]) * halves[2];
}

/* The proportions of the largest box within the source. Each pair of the source's faces has a
 * price, which rises for as long as the box that is best at those prices sticks out there. */
static void
find_largest (const RspMatrix3 *back, const double source[3], double halves[3])
{
  double prices[3] = { 1, 1, 1 };

  for (int round = 0; round < CROP_ROUNDS; round++)
    {
      for (int side = 0; side < 3; side++)
        {
          double cost = 0;

          for (int axis = 0; axis < 3; axis++)
            cost += prices[axis] * fabs (back->m[axis][side]) / source[axis];
          halves[side] = 1 / cost;
        }
      for (int axis = 0; axis < 3; axis++)
        prices[axis] *= reach_of (back, axis, halves) / source[axis];
    }
}

static void
find_halves (const RspMatrix3 *forth, const RspMatrix3 *back, const double source[3],
             RspBounds bounds, double halves[3])
{
  double excess = 0;

  for (int axis = 0; axis < 3; axis++)
    halves[axis] = bounds == RSP_BOUNDS_EXPAND ? reach_of (forth, axis, source) : source[axis];
  if (bounds == RSP_BOUNDS_EXPAND || bounds == RSP_BOUNDS_KEEP)
    return;
  if (bounds == RSP_BOUNDS_CROP)
    find_largest (back, source, halves);
  for (int axis = 0; axis < 3; axis++)
    excess = MAX (excess, reach_of (back, axis, halves) / source[axis]);
  for (int axis = 0; axis < 3; axis++)
    halves[axis] /= excess;
}

/* A matrix keeps the result on the grid that it maps to. A turn keeps the centre. */
static double
find_side (double centre, double half, RspBounds bounds, gboolean on_grid, double *start)
{
  const gboolean outwards = bounds == RSP_BOUNDS_EXPAND;
  double length = outwards ? ceil (2 * half - SLACK) : floor (2 * half + SLACK);

  *start = bounds == RSP_BOUNDS_KEEP ? 0 : centre - MAX (length, 1) / 2;
  if (on_grid && bounds != RSP_BOUNDS_KEEP)
    {
      *start = outwards ? floor (centre - half + SLACK) : ceil (centre - half - SLACK);
      length = (outwards ? ceil (centre + half - SLACK) : floor (centre + half + SLACK)) - *start;
    }
  return MAX (length, 1);
}

/* Seen from the side, a stack of known spacing gets square pixels. */
static double
count_voxels (const RspReslice *reslice, const double spacing[3], int axis, double length)
{
  const gboolean stretches = axis == 2 && reslice->view != RSP_VIEW_XY && reslice->spacing[0] > 0
                             && !reslice->size[rsp_view_axes[reslice->view][0]];
  const double wanted = reslice->isotropic ? MIN (MIN (spacing[0], spacing[1]), spacing[2])
                        : stretches        ? spacing[rsp_view_axes[reslice->view][0]]
                                           : spacing[axis];

  return reslice->size[axis] ? reslice->size[axis]
                             : MAX (1, round (length * spacing[axis] / wanted));
}

static gboolean
cut_box (RspGeometry *self, const RspReslice *reslice, RspMatrix3 box, GError **error)
{
  const int *axes = rsp_view_axes[reslice->view];
  double counts[3];

  for (int axis = 0; axis < 3; axis++)
    counts[axis] = count_voxels (reslice, self->spacing, axis, box.m[axis][axis]);
  if (!rsp_check_size (counts[axes[0]], counts[axes[1]], error))
    return FALSE;
  if (!(counts[axes[2]] <= RSP_MAX_SIDE))
    return rsp_fail (error, RSP_ERROR_TOO_LARGE, _ ("The result would have more than %d pages"),
                     RSP_MAX_SIDE);
  for (int axis = 0; axis < 3; axis++)
    {
      self->size[axis] = (int) counts[axis];
      box.m[axis][axis] /= counts[axis];
      self->spacing[axis] *= box.m[axis][axis];
    }
  self->back = rsp_matrix3_then (&box, &self->back);
  self->width = self->size[axes[0]];
  self->height = self->size[axes[1]];
  self->pages = reslice->projection ? 1 : self->size[axes[2]];
  return TRUE;
}

gboolean
rsp_geometry_init (RspGeometry *self, const RspReslice *reslice, const int from[3],
                   RspBounds bounds, GError **error)
{
  const double *spacing = reslice->spacing[0] > 0 ? reslice->spacing : (double[]){ 1, 1, 1 };
  const double centre[3] = { from[0] / 2.0, from[1] / 2.0, from[2] / 2.0 };
  const RspMatrix3 forth =
      reslice->has_matrix ? reslice->matrix : turn_of (reslice, spacing, centre);
  const double (*back)[4] = self->back.m;
  RspMatrix3 box = { 0 };
  double halves[3];

  *self =
      (RspGeometry){ .resizes = TRUE, .view = reslice->view, .projection = reslice->projection };
  if (!rsp_matrix3_invert (&forth, &self->back))
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("The matrix flattens the volume"));
  if (reslice->isotropic && spacing != reslice->spacing)
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("The stack's spacing is not known, so it cannot be made isotropic"));
  find_halves (&forth, &self->back, centre, bounds, halves);
  for (int axis = 0; axis < 3; axis++)
    {
      box.m[axis][axis] = find_side (rsp_matrix3_row (&forth, axis, centre), halves[axis], bounds,
                                     reslice->has_matrix, &box.m[axis][3]);
      self->spacing[axis] = hypot (hypot (back[0][axis] * spacing[0], back[1][axis] * spacing[1]),
                                   back[2][axis] * spacing[2]);
    }
  if (!cut_box (self, reslice, box, error))
    return FALSE;
  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 4; column++)
      self->resizes &=
          fabs (back[row][column] - (row == column) * (double) from[row] / self->size[row]) < 1e-12;
  return TRUE;
}
