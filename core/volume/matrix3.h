/* Affine maps of space. */
#pragma once

#include "core/base.h"

typedef struct
{
  double m[3][4];
} RspMatrix3;

static inline double
rsp_matrix3_row (const RspMatrix3 *self, int row, const double point[3])
{
  const double *m = self->m[row];

  return m[0] * point[0] + m[1] * point[1] + m[2] * point[2] + m[3];
}

RspMatrix3 rsp_matrix3_then (const RspMatrix3 *first, const RspMatrix3 *second);
RspMatrix3 rsp_matrix3_scale (const double factors[3]);
/* FALSE if it is singular. */
gboolean rsp_matrix3_invert (const RspMatrix3 *self, RspMatrix3 *inverse);

/* About x, then y, then z. The last turn is clockwise on a slice, as in two dimensions. */
RspMatrix3 rsp_matrix3_rotation (const double degrees[3]);
void rsp_matrix3_angles (const RspMatrix3 *rotation, double degrees[3]);
