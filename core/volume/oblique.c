/* Chooses the grids of an oblique reslice, and samples the finer one. */
#include "core/volume/oblique.h"

#include "core/warp/warp.h"

#define MOST_SAMPLES 32
/* No recipe's margin, in voxels of the result, reaches beyond this. */
#define SPARE_VOXELS 512
/* A sample that lies further from a voxel of the result has next to no part in it. */
#define FILTER_REACH 24

static gboolean
is_far_outside (const RspOblique *self, const RspRay *ray, int count)
{
  for (int axis = 0; axis < 3; axis++)
    {
      const double first = ray->start[axis], last = first + count * ray->step[axis];

      if (MAX (first, last) < -self->reach[axis]
          || MIN (first, last) > self->model.size[axis] + self->reach[axis])
        return TRUE;
    }
  return FALSE;
}

static gboolean
read_samples (const RspVolume *volume, int z, const RspTile *tile, GError **error G_GNUC_UNUSED)
{
  const RspOblique *self = volume->data;
  const RspRect rect = tile->rect;
  const int size = rsp_pixel_size (&volume->layout);

  /* Short rays, row after row, stay among the same coefficients. */
  for (int x = rect.x; x < rect.x + rect.width; x += RSP_LONGEST_RAY)
    for (int y = rect.y; y < rect.y + rect.height; y++)
      {
        const int count = MIN (RSP_LONGEST_RAY, rect.x + rect.width - x);
        float *out = (float *) rsp_tile_address (tile, x, y, size);
        RspRay ray;

        for (int axis = 0; axis < 3; axis++)
          {
            ray.start[axis] = rsp_matrix3_row (&self->back, axis, (double[]){ x, y, z });
            ray.step[axis] = self->back.m[axis][0];
          }
        if (is_far_outside (self, &ray, count))
          memset (out, 0, (gsize) count * size);
        else
          rsp_volume_model_sample (&self->model, out, &ray, count);
      }
  return TRUE;
}

/* Along each of its axes, the model keeps twice the finest detail that the result can show. So the
 * cost is bounded at any scale. */
static void
choose_model (const RspVolume *source, const RspMatrix3 *back, gboolean filters, int size[3])
{
  RspMatrix3 forth;

  filters &= rsp_matrix3_invert (back, &forth);
  for (int axis = 0; axis < 3; axis++)
    {
      const double share =
          filters
              ? 2 * (fabs (forth.m[0][axis]) + fabs (forth.m[1][axis]) + fabs (forth.m[2][axis]))
              : 1;

      size[axis] = (int) ceil (rsp_volume_size (source, axis) * (share < 0.75 ? share : 1));
    }
}

static void
choose_grids (RspOblique *self, const RspGeometry *geometry, const RspMatrix3 *back,
              gboolean filters)
{
  RspMatrix3 to_result = { 0 };

  for (int axis = 0; axis < 3; axis++)
    {
      const double scale = hypot (hypot (back->m[0][axis], back->m[1][axis]), back->m[2][axis]);
      const int factor =
          filters && scale > RSP_PLAIN_SCALE ? rsp_count_samples (scale, MOST_SAMPLES) : 1;
      const RspSpan result = { 0, geometry->size[axis] },
                    around = rsp_span_grow (result, SPARE_VOXELS);

      self->grids[axis] =
          (RspGrid){ factor, 1, { around.start * factor, around.length * factor }, result };
      to_result.m[axis][axis] = 1.0 / factor;
      to_result.m[axis][3] = around.start + 0.5 / factor;
      for (int row = 0; row < 3; row++)
        self->reach[row] += fabs (back->m[row][axis]) * (factor > 1 ? FILTER_REACH : 1);
    }
  self->back = rsp_matrix3_then (&to_result, back);
}

gboolean
rsp_oblique_init (RspOblique *self, const RspVolume *source, const RspGeometry *geometry,
                  const RspOptions *options, double precision, GError **error)
{
  const gboolean filters =
      options->method != RSP_METHOD_SAMPLE && !(options->kernel.family->flags & RSP_FAMILY_COPIES);
  double shares[3];
  int size[3];

  choose_model (source, &geometry->back, filters, size);
  for (int axis = 0; axis < 3; axis++)
    {
      shares[axis] = (double) size[axis] / rsp_volume_size (source, axis);
      self->reach[axis] = options->outside == RSP_OUTSIDE_EXTEND ? INFINITY : 0;
    }

  const RspMatrix3 to_model = rsp_matrix3_scale (shares),
                   back = rsp_matrix3_then (&geometry->back, &to_model);

  choose_grids (self, geometry, &back, filters);
  self->samples = (RspVolume){ rsp_float_layout (self->grids[0].in.length, self->grids[1].in.length,
                                                 source->layout.channels, options->antiring == 0),
                               self->grids[2].in.length, .read = read_samples, .data = self };
  return rsp_volume_model_init (&self->model, source, size, options, precision, error);
}
