/* The normal equations of a least-squares problem, which are symmetric and may be banded. */
#pragma once

#include "core/base.h"

typedef struct
{
  int size, band; /* no entry lies further than that from the diagonal */
  double *matrix; /* only the lower triangle counts */
  double *right;
} RspNormals;

RspNormals rsp_normals_new (int size, int band);
void rsp_normals_clear (RspNormals *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspNormals, rsp_normals_clear)

/* Asks that the sum of factors[i] x[unknowns[i]] be `value`. The unknowns ascend. */
static inline void
rsp_normals_add (const RspNormals *self, const int *unknowns, const double *factors, int count,
                 double value, double weight)
{
  for (int i = 0; i < count; i++)
    {
      double *row = self->matrix + (gssize) unknowns[i] * self->size;
      const double weighted = weight * factors[i];

      self->right[unknowns[i]] += weighted * value;
      for (int j = 0; j <= i; j++)
        row[unknowns[j]] += weighted * factors[j];
    }
}

double rsp_normals_mean_diagonal (const RspNormals *self);

/* Leaves the solution in `right`. The diagonal is first raised by the share `damping` (Marquardt,
 * 1963). FALSE if the equations do not settle it. */
gboolean rsp_normals_solve (const RspNormals *self, double damping);
