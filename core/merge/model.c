/* The filter between fine pixels and coefficients. */
#include "core/merge/model.h"

#include "core/align/solve.h"

#define TAPS (2 * RSP_FILTER_REACH + 1)
#define FREQUENCIES 64

static double
sinc (double x)
{
  return sin (x) / x;
}

/* It undoes the fine pixel's own area and the B-spline's response, and applies the coarse pixel's area. It is
 * fitted for a spectrum that falls as a photograph's does, and keeps the mean exactly. */
void
rsp_fine_filter_init (float filter[TAPS], double zoom)
{
  static const int unknowns[] = { 0, 1, 2, 3 };
  g_auto (RspNormals) normals = rsp_normals_new (RSP_FILTER_REACH, RSP_FILTER_REACH);
  float *middle = filter + RSP_FILTER_REACH;

  for (int i = 0; i < FREQUENCIES; i++)
    {
      const double w = G_PI * (i + 0.5) / FREQUENCIES;
      double factors[RSP_FILTER_REACH];

      for (int k = 0; k < RSP_FILTER_REACH; k++)
        factors[k] = 2 * cos ((k + 1) * w) - 2;
      rsp_normals_add (&normals, unknowns, factors, RSP_FILTER_REACH,
                       sinc (zoom * w / 2) / sinc (w / 2) / ((2 + cos (w)) / 3) - 1, pow (w, -3));
    }
  rsp_normals_solve (&normals, 0);
  *middle = 1;
  for (int k = 1; k <= RSP_FILTER_REACH; k++)
    {
      middle[k] = middle[-k] = (float) normals.right[k - 1];
      *middle -= 2 * middle[k];
    }
}

float *
rsp_fine_plane_take (const RspFineGrid *grid, RspWorker *worker)
{
  const gsize count = (grid->height + 2 * RSP_PATCH_BORDER) * grid->stride;
  float *all = rsp_worker_take (worker, count, sizeof (float));

  return all ? (float *) memset (all, 0, count * sizeof (float)) + RSP_PATCH_BORDER * grid->stride
             : NULL;
}

void
rsp_fine_filter (const RspFineGrid *grid, float *out, const float *in, float *spare)
{
  for (int axis = 0; axis < 2; axis++)
    for (gssize y = 0; y < grid->height; y++)
      {
        const float *rows[TAPS];

        for (gssize t = 0; t < TAPS; t++)
          rows[t] = (axis ? spare : in) + y * grid->stride
                    + (t - RSP_FILTER_REACH) * (axis ? grid->stride : 1);
        grid->loops->combine ((axis ? out : spare) + y * grid->stride, rows, grid->filter[axis],
                              TAPS, grid->width);
      }
}
