/* Solves normal equations by Cholesky's factors. */
#include "core/align/solve.h"

RspNormals
rsp_normals_new (int size, int band)
{
  return (RspNormals){ size, band, g_new0 (double, (gsize) size *size), g_new0 (double, size) };
}

void
rsp_normals_clear (RspNormals *self)
{
  g_free (self->matrix);
  g_free (self->right);
}

static double *
row_of (const RspNormals *self, int index)
{
  return self->matrix + (gssize) index * self->size;
}

double
rsp_normals_mean_diagonal (const RspNormals *self)
{
  double sum = 0;

  for (int i = 0; i < self->size; i++)
    sum += row_of (self, i)[i];
  return sum / self->size;
}

gboolean
rsp_normals_solve (const RspNormals *self, double damping)
{
  double *x = self->right;

  for (int i = 0; i < self->size; i++)
    {
      const int first = MAX (0, i - self->band);
      double *row = row_of (self, i);

      row[i] *= 1 + damping;
      for (int j = first; j <= i; j++)
        {
          const double *above = row_of (self, j);
          double rest = row[j];

          for (int k = first; k < j; k++)
            rest -= row[k] * above[k];
          if (j == i && !(rest > 0 && isfinite (rest)))
            return FALSE;
          row[j] = j < i ? rest / above[j] : sqrt (rest);
        }
      for (int k = first; k < i; k++)
        x[i] -= row[k] * x[k];
      x[i] /= row[i];
    }
  for (int i = self->size - 1; i >= 0; i--)
    {
      x[i] /= row_of (self, i)[i];
      for (int k = MAX (0, i - self->band); k < i; k++)
        x[k] -= row_of (self, i)[k] * x[i];
    }
  return TRUE;
}
