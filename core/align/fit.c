/* Linear fits, about the points' centres and in units of their spread. */
#include "core/align/fit.h"

#include "core/align/solve.h"

/* In variances: what a parameter must explain. Noise alone explains 1 in the mean. */
#define PARAMETER_COST 5

/* How far the matrix leaves the point from its other. */
static double
error_of (const RspCorrespondence *self, const RspMatrix *back)
{
  RspPoint to;

  return rsp_matrix_apply (back, self->own, &to)
             ? rsp_length ((RspPoint){ to.x - self->other.x, to.y - self->other.y })
             : INFINITY;
}

double
rsp_fit_error (const GArray *all, const RspMatrix *back)
{
  double sum = 0, weights = DBL_MIN;

  for (guint i = 0; i < all->len; i++)
    {
      const double error = error_of (rsp_correspondence (all, i), back);

      sum += rsp_correspondence (all, i)->weight * error * error;
      weights += rsp_correspondence (all, i)->weight;
    }
  return sum / weights;
}

static RspCorrespondence
centre_of (const GArray *all)
{
  RspCorrespondence sum = { .weight = DBL_MIN };

  for (guint i = 0; i < all->len; i++)
    {
      const RspCorrespondence *one = rsp_correspondence (all, i);
      const double w = one->weight;

      sum = (RspCorrespondence){ { sum.own.x + w * one->own.x, sum.own.y + w * one->own.y },
                                 { sum.other.x + w * one->other.x, sum.other.y + w * one->other.y },
                                 sum.weight + w };
    }
  return (RspCorrespondence){ { sum.own.x / sum.weight, sum.own.y / sum.weight },
                              { sum.other.x / sum.weight, sum.other.y / sum.weight },
                              sum.weight };
}

/* The unknowns are a shift, a turn with a scale, a stretch, a shear and a tilt. */
static gboolean
fit_centred (const GArray *all, const RspCorrespondence *centre, RspMotion model, RspMatrix *matrix)
{
  static const int unknowns[] = { 0, 1, 2, 3, 4, 5, 6, 7 };
  const int count = rsp_motion_parameters (MAX (model, RSP_MODEL_SIMILARITY));
  g_auto (RspNormals) normals = rsp_normals_new (count, count);
  double p[RSP_COUNT (unknowns)] = { 0 };

  for (guint i = 0; i < all->len; i++)
    {
      const RspCorrespondence *one = rsp_correspondence (all, i);
      const double x = one->own.x - centre->own.x, y = one->own.y - centre->own.y,
                   u = one->other.x - centre->other.x, v = one->other.y - centre->other.y;

      rsp_normals_add (&normals, unknowns, (double[]){ 1, 0, x, -y, x, y, -u * x, -u * y }, count,
                       u, one->weight);
      rsp_normals_add (&normals, unknowns, (double[]){ 0, 1, y, x, -y, x, -v * x, -v * y }, count,
                       v, one->weight);
    }
  if (!rsp_normals_solve (&normals, 1e-12))
    return FALSE;
  memcpy (p, normals.right, count * sizeof (double));

  const double scale = model == RSP_MODEL_RIGID ? hypot (p[2], p[3]) : 1, c = p[2] / scale,
               s = p[3] / scale;

  *matrix = (RspMatrix){ { c + p[4], p[5] - s, p[0], p[5] + s, c - p[4], p[1], p[6], p[7], 1 } };
  return matrix->m[0] * matrix->m[4] > matrix->m[1] * matrix->m[3];
}

gboolean
rsp_fit (const GArray *all, RspMotion model, RspMatrix *back)
{
  const RspCorrespondence centre = centre_of (all);
  RspMatrix matrix = rsp_matrix_shift (0, 0);

  if (2 * (int) all->len < rsp_motion_parameters (model)
      || (model > RSP_MODEL_TRANSLATION && !fit_centred (all, &centre, model, &matrix)))
    return FALSE;
  *back =
      rsp_matrix_then (rsp_matrix_then (rsp_matrix_shift (-centre.own.x, -centre.own.y), matrix),
                       rsp_matrix_shift (centre.other.x, centre.other.y));
  return TRUE;
}

gboolean
rsp_fit_simplest (const GArray *all, RspMotion richest, RspMatrix *back, RspMotion *chosen)
{
  double variance = 0, least = INFINITY;

  for (int model = richest; model >= RSP_MODEL_TRANSLATION; model--)
    {
      const int parameters = rsp_motion_parameters (model), spare = 2 * (int) all->len - parameters;
      RspMatrix matrix;

      if (spare < parameters / 2 || !rsp_fit (all, model, &matrix))
        continue;

      const double error = rsp_fit_error (all, &matrix);

      variance = variance > 0 ? variance : error / spare + DBL_MIN;
      if (error / variance + PARAMETER_COST * parameters < least)
        {
          least = error / variance + PARAMETER_COST * parameters;
          *back = matrix;
          if (chosen)
            *chosen = model;
        }
    }
  return least < INFINITY;
}

GArray *
rsp_inliers_of (const GArray *all, const RspMatrix *back, double tolerance)
{
  GArray *inliers = rsp_correspondences_new ();

  for (guint i = 0; i < all->len; i++)
    if (error_of (rsp_correspondence (all, i), back) < tolerance)
      g_array_append_vals (inliers, rsp_correspondence (all, i), 1);
  return inliers;
}
