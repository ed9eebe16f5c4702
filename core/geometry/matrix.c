/* Projective matrices. */
#include "core/geometry/matrix.h"

RspMatrix
rsp_matrix_shift (double x, double y)
{
  return (RspMatrix){ { 1, 0, x, 0, 1, y, 0, 0, 1 } };
}

RspMatrix
rsp_matrix_scale (double x, double y)
{
  return (RspMatrix){ { x, 0, 0, 0, y, 0, 0, 0, 1 } };
}

RspMatrix
rsp_matrix_then (RspMatrix a, RspMatrix b)
{
  RspMatrix product = { { 0 } };

  for (int i = 0; i < 9; i++)
    for (int k = 0; k < 3; k++)
      product.m[i] += b.m[i - i % 3 + k] * a.m[3 * k + i % 3];
  return product;
}

RspMatrix
rsp_matrix_about (RspMatrix matrix, RspPoint origin)
{
  return rsp_matrix_then (rsp_matrix_then (rsp_matrix_shift (-origin.x, -origin.y), matrix),
                          rsp_matrix_shift (origin.x, origin.y));
}

RspMatrix
rsp_matrix_rotation (double degrees, RspPoint centre)
{
  const double angle = remainder (degrees, 360) * G_PI / 180;
  const gboolean square = remainder (degrees, 90) == 0;
  const double c = square ? round (cos (angle)) : cos (angle),
               s = square ? round (sin (angle)) : sin (angle);

  return rsp_matrix_about ((RspMatrix){ { c, -s, 0, s, c, 0, 0, 0, 1 } }, centre);
}

RspMatrix
rsp_matrix_affine (const RspAffine *affine, RspPoint centre)
{
  const RspMatrix scale = rsp_matrix_scale (affine->scale_x, affine->scale_y);
  const RspMatrix shear = { { 1, affine->shear_x, 0, affine->shear_y, 1, 0, 0, 0, 1 } };
  const RspMatrix turned =
      rsp_matrix_then (rsp_matrix_about (rsp_matrix_then (scale, shear), centre),
                       rsp_matrix_rotation (affine->degrees, centre));

  return rsp_matrix_then (turned, rsp_matrix_shift (affine->shift_x, affine->shift_y));
}

/* Heckbert (1989): from the unit square to a quadrilateral. */
RspMatrix
rsp_matrix_from_corners (RspRect frame, const RspPoint corners[4])
{
  const RspPoint *p = corners;
  const RspPoint skew = { p[0].x - p[1].x + p[2].x - p[3].x, p[0].y - p[1].y + p[2].y - p[3].y };
  const RspPoint a = { p[1].x - p[2].x, p[1].y - p[2].y }, b = { p[3].x - p[2].x, p[3].y - p[2].y };
  const double area = a.x * b.y - a.y * b.x;
  const gboolean parallel = hypot (skew.x, skew.y) < 1e-9;
  const double g = parallel ? 0 : (skew.x * b.y - skew.y * b.x) / area;
  const double h = parallel ? 0 : (a.x * skew.y - a.y * skew.x) / area;
  RspMatrix matrix = { { (g + 1) * p[1].x - p[0].x, (h + 1) * p[3].x - p[0].x, p[0].x,
                         (g + 1) * p[1].y - p[0].y, (h + 1) * p[3].y - p[0].y, p[0].y, g, h, 1 } };

  for (int row = 0; row < 9; row += 3)
    {
      matrix.m[row] /= frame.width;
      matrix.m[row + 1] /= frame.height;
    }
  return rsp_matrix_then (rsp_matrix_shift (-frame.x, -frame.y), matrix);
}

static double
cofactor (const RspMatrix *matrix, int row, int column)
{
  const double *above = matrix->m + 3 * ((row + 1) % 3), *below = matrix->m + 3 * ((row + 2) % 3);

  return above[(column + 1) % 3] * below[(column + 2) % 3]
         - above[(column + 2) % 3] * below[(column + 1) % 3];
}

static double
determinant (const RspMatrix *matrix)
{
  return matrix->m[6] * cofactor (matrix, 2, 0) + matrix->m[7] * cofactor (matrix, 2, 1)
         + matrix->m[8] * cofactor (matrix, 2, 2);
}

RspMatrix
rsp_matrix_invert (const RspMatrix *matrix)
{
  RspMatrix inverse;

  for (int i = 0; i < 9; i++)
    inverse.m[i] = cofactor (matrix, i % 3, i / 3) / determinant (matrix);
  return inverse;
}

gboolean
rsp_matrix_apply_to_corners (const RspMatrix *matrix, RspRect frame, RspPoint corners[4])
{
  gboolean bounded = TRUE;

  for (int i = 0; i < 4; i++)
    {
      const RspPoint corner = { frame.x + (i == 1 || i == 2 ? frame.width : 0),
                                frame.y + (i >= 2 ? frame.height : 0) };

      bounded &= rsp_matrix_apply (matrix, corner, &corners[i]);
    }
  return bounded;
}

gboolean
rsp_matrix_check (RspMatrix *matrix, RspRect frame, GError **error)
{
  const RspPoint centre = rsp_rect_centre (frame);
  double *m = matrix->m;
  const double w = m[6] * centre.x + m[7] * centre.y + m[8];

  for (int i = 0; i < 9; i++)
    if (!isfinite (m[i]))
      return rsp_fail (error, RSP_ERROR_INVALID,
                       _ ("The matrix or angle holds a number that is not finite"));
  for (int i = 0; i < 9 && w != 0; i++)
    m[i] /= w;

  /* With w = 1, the determinant is the change of area at the centre. */
  const double area = fabs (determinant (matrix));

  if (!(area > 1e-12 * (fabs (m[0] * m[4]) + fabs (m[1] * m[3]))) || area < 1e-18)
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("The matrix is singular: it flattens the picture to a line or a point"));
  if (area > 1e18)
    return rsp_fail (error, RSP_ERROR_TOO_LARGE,
                     _ ("The matrix enlarges the picture beyond all limits"));
  return TRUE;
}

char *
rsp_matrix_print (const RspMatrix *matrix)
{
  GString *text = g_string_new (NULL);

  for (int i = 0; i < 9; i++)
    g_string_append_printf (text, "%s%s", i ? "," : "", rsp_number_text (matrix->m[i]).text);
  return g_string_free (text, FALSE);
}

gboolean
rsp_matrix_moves_whole_pixels (const RspMatrix *matrix, RspMatrix *whole)
{
  const double *m = whole->m, slack = 1e-9; /* pixels, anywhere in the largest picture */

  for (int i = 0; i < 9; i++)
    {
      whole->m[i] = round (matrix->m[i]);
      if (fabs (matrix->m[i] - m[i]) > (i % 3 == 2 ? slack : slack / RSP_MAX_SIDE)
          || fabs (m[i]) > 1e9)
        return FALSE;
    }
  return rsp_matrix_is_affine (whole) && m[8] == 1 && fabs (m[0]) + fabs (m[1]) == 1
         && fabs (m[3]) == fabs (m[1]) && fabs (m[4]) == fabs (m[0]);
}

double
rsp_matrix_distance (const RspMatrix *a, const RspMatrix *b, RspRect frame)
{
  RspPoint first[4], second[4];
  double distance = 0;

  rsp_matrix_apply_to_corners (a, frame, first);
  rsp_matrix_apply_to_corners (b, frame, second);
  for (int i = 0; i < 4; i++)
    distance = MAX (distance, hypot (first[i].x - second[i].x, first[i].y - second[i].y));
  return distance;
}
