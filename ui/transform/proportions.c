/* Finds the focal length, and from that the proportions. */
#include "ui/transform/proportions.h"

/* Lenses from 13 to 130 mm, as diagonals of the picture; and a phone's 28 mm, which most pages are
 * taken with. */
#define SHORTEST 0.3
#define LONGEST 3.0
#define USUAL 0.65

/* A corner is placed this exactly, as a share of the diagonal. */
#define CORNER_ERROR 0.0005
#define TOLERANCE 0.02

/* From the unit square to the corners, about the axis. */
static RspMatrix
view_of (const RspCamera *camera, const RspPoint corners[4])
{
  return rsp_matrix_then (rsp_matrix_from_corners ((RspRect){ 0, 0, 1, 1 }, corners),
                          rsp_matrix_shift (-camera->axis.x, -camera->axis.y));
}

static double
ratio_at (const RspMatrix *view, double focal_length)
{
  const double *m = view->m;

  return hypot (hypot (m[0], m[3]), focal_length * m[6])
         / hypot (hypot (m[1], m[4]), focal_length * m[7]);
}

/* The focal length makes the sides perpendicular. Where two of them look parallel, any would. */
static double
ratio_from_corners (const RspCamera *camera, const RspPoint corners[4])
{
  const RspMatrix view = view_of (camera, corners);
  const double *m = view.m, length = sqrt (-(m[0] * m[1] + m[3] * m[4]) / (m[6] * m[7]));

  return length > SHORTEST * camera->diagonal && length < LONGEST * camera->diagonal
             ? ratio_at (&view, length)
             : NAN;
}

static gboolean
agree (double a, double b)
{
  return fabs (a / b - 1) <= TOLERANCE;
}

/* The errors of the eight coordinates add up as independent ones do. */
static gboolean
is_stable (const RspCamera *camera, const RspPoint corners[4], double ratio)
{
  double error = 0;

  for (int i = 0; i < 8; i++)
    {
      RspPoint moved[4] = { corners[0], corners[1], corners[2], corners[3] };

      *(i % 2 ? &moved[i / 2].y : &moved[i / 2].x) += CORNER_ERROR * camera->diagonal;
      error = hypot (error, ratio_from_corners (camera, moved) - ratio);
    }
  return agree (ratio + 2 * error, ratio);
}

RspProportions
rsp_proportions_of (const RspCamera *camera, const RspPoint corners[4])
{
  const RspMatrix view = view_of (camera, corners);

  if (camera->focal_length > 0)
    return (RspProportions){ ratio_at (&view, camera->focal_length), RSP_FROM_METADATA };

  const double found = ratio_from_corners (camera, corners),
               usual = ratio_at (&view, USUAL * camera->diagonal);

  if (is_stable (camera, corners, found))
    return (RspProportions){ found, RSP_FROM_CORNERS };
  if (agree (ratio_at (&view, SHORTEST * camera->diagonal), usual)
      && agree (ratio_at (&view, LONGEST * camera->diagonal), usual))
    return (RspProportions){ usual, RSP_FROM_CORNERS };
  return (RspProportions){ usual, RSP_FROM_GUESS };
}
