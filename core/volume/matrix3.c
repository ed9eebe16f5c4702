/* The arithmetic of 3x4 matrices. */
#include "core/volume/matrix3.h"

#define DEGREE (G_PI / 180)

RspMatrix3
rsp_matrix3_then (const RspMatrix3 *first, const RspMatrix3 *second)
{
  RspMatrix3 both = { 0 };

  for (int row = 0; row < 3; row++)
    {
      both.m[row][3] = second->m[row][3];
      for (int column = 0; column < 4; column++)
        for (int k = 0; k < 3; k++)
          both.m[row][column] += second->m[row][k] * first->m[k][column];
    }
  return both;
}

RspMatrix3
rsp_matrix3_scale (const double factors[3])
{
  return (RspMatrix3){ { { factors[0] }, { 0, factors[1] }, { 0, 0, factors[2] } } };
}

gboolean
rsp_matrix3_invert (const RspMatrix3 *self, RspMatrix3 *inverse)
{
  const double (*m)[4] = self->m;
  double determinant = 0, lengths = 1;

  for (int i = 0; i < 3; i++)
    for (int k = 0; k < 3; k++)
      inverse->m[k][i] = m[(i + 1) % 3][(k + 1) % 3] * m[(i + 2) % 3][(k + 2) % 3]
                         - m[(i + 1) % 3][(k + 2) % 3] * m[(i + 2) % 3][(k + 1) % 3];
  for (int i = 0; i < 3; i++)
    {
      determinant += m[0][i] * inverse->m[i][0];
      lengths *= hypot (hypot (m[i][0], m[i][1]), m[i][2]);
    }
  if (!isnormal (determinant) || !(fabs (determinant) > 1e-9 * lengths))
    return FALSE;
  for (int i = 0; i < 3; i++)
    {
      inverse->m[i][3] = 0;
      for (int k = 0; k < 3; k++)
        {
          inverse->m[i][k] /= determinant;
          inverse->m[i][3] -= inverse->m[i][k] * m[k][3];
        }
    }
  return TRUE;
}

RspMatrix3
rsp_matrix3_rotation (const double degrees[3])
{
  const RspMatrix3 still = rsp_matrix3_scale ((double[]){ 1, 1, 1 });
  RspMatrix3 all = still;

  for (int axis = 0; axis < 3; axis++)
    {
      const int a = (axis + 1) % 3, b = (axis + 2) % 3;
      const double angle = remainder (degrees[axis], 360) * DEGREE;
      RspMatrix3 turn = still;

      turn.m[a][a] = turn.m[b][b] = cos (angle);
      turn.m[b][a] = sin (angle);
      turn.m[a][b] = -sin (angle);
      all = rsp_matrix3_then (&all, &turn);
    }
  return all;
}

/* At a quarter turn about y, the other two axes coincide; x then takes their whole turn. */
void
rsp_matrix3_angles (const RspMatrix3 *rotation, double degrees[3])
{
  const double (*m)[4] = rotation->m, level = hypot (m[0][0], m[1][0]);

  degrees[0] = (level > 1e-9 ? atan2 (m[2][1], m[2][2]) : atan2 (-m[1][2], m[1][1])) / DEGREE;
  degrees[1] = atan2 (-m[2][0], level) / DEGREE;
  degrees[2] = level > 1e-9 ? atan2 (m[1][0], m[0][0]) / DEGREE : 0;
}
