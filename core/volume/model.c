/* Holds a volume's coefficients, and evaluates them. */
#include "core/volume/model.h"

#include "core/resample/recipes.h"
#include "core/system.h"
#include "core/warp/weights.h"

static int
padded (const RspVolumeModel *self, int axis)
{
  return self->size[axis] + 2 * self->pad;
}

static int
count_copies (const RspVolumeModel *self)
{
  return 1 + (self->antiring > 0);
}

/* The loops address floats by 32 bits. */
static gboolean
take_memory (RspVolumeModel *self, int channels, GError **error)
{
  const int plane = rsp_round_up (padded (self, 0), RSP_BLOCK),
            stride = plane * channels + RSP_BLOCK;
  const double floats = (double) stride * padded (self, 1) * padded (self, 2),
               bytes = floats * sizeof (float) * count_copies (self);
  gboolean fits = floats < G_MAXINT && bytes < 0.8 * rsp_system_memory ();
  g_autofree char *amount = g_format_size ((guint64) MIN (bytes, 1e19));

  for (int i = 0; fits && i < count_copies (self); i++)
    fits = (self->memory[i] = rsp_try_alloc ((gsize) floats, sizeof (float), NULL)) != NULL;
  if (!fits)
    return rsp_fail (
        error, RSP_ERROR_TOO_LARGE,
        _ ("Turning this stack needs %s of memory at once, which is more than there is. "
           "Resize it first"),
        amount);
  self->lattice = (RspLattice){ self->memory[0], stride * padded (self, 1), stride, plane,
                                .channels = channels };
  for (int axis = 0; axis < 3; axis++)
    self->lattice.last[axis] = padded (self, axis) - self->weights.taps;
  return TRUE;
}

static gboolean
plan_copy (RspVolumeModel *self, int index, const RspVolume *source, const RspKernel *kernel,
           double precision, GError **error)
{
  RspGrid grids[3];
  RspRecipe recipes[3];

  for (int axis = 0; axis < 3; axis++)
    {
      RspGrid *grid = &grids[axis];

      *grid = rsp_grid (rsp_volume_size (source, axis), self->size[axis]);
      grid->out = rsp_span_grow (grid->out, self->pad);
      recipes[axis] = grid->from == grid->to
                          ? rsp_recipe_identity (grid)
                          : rsp_recipe_resize (grid, kernel, RSP_METHOD_STRETCH, precision);
      if (index == 0)
        rsp_recursion_add (&recipes[axis].after, &kernel->poles, precision);
    }
  return rsp_separable_volume_init (&self->makers[index], source->layout,
                                    rsp_float_layout (0, 0, source->layout.channels, index == 0),
                                    grids, recipes, self->edge, index == 0 ? 0 : self->antiring,
                                    error);
}

gboolean
rsp_volume_model_init (RspVolumeModel *self, const RspVolume *source, const int size[3],
                       const RspOptions *options, double precision, GError **error)
{
  RspRecursion prefilter = { 0 };
  RspKernel kernel;

  rsp_kernel_init_for (&kernel, options, precision);
  rsp_recursion_add (&prefilter, &kernel.poles, precision);
  *self = (RspVolumeModel){ { size[0], size[1], size[2] },
                            .edge = options->edge,
                            .antiring = options->antiring };
  self->lead = rsp_weights_init (&self->weights, &kernel, precision);
  /* The other edge rules fold points back. Beyond a repeated border, the coefficients settle. */
  self->pad = self->weights.taps / 2 + 2
              + (self->edge == RSP_EDGE_CLAMP ? prefilter.margin + self->weights.taps / 2 : 0);
  if (!take_memory (self, source->layout.channels, error))
    return FALSE;
  for (int i = 0; i < count_copies (self); i++)
    if (!plan_copy (self, i, source, &kernel, precision, error))
      return FALSE;
  return TRUE;
}

void
rsp_volume_model_clear (RspVolumeModel *self)
{
  rsp_weights_clear (&self->weights);
  for (int i = 0; i < 2; i++)
    {
      rsp_separable_volume_clear (&self->makers[i]);
      g_free (self->memory[i]);
    }
}

gboolean
rsp_volume_model_load (RspVolumeModel *self, const RspVolume *source, RspJob *job, GError **error)
{
  const RspLattice *lattice = &self->lattice;
  const gssize size = sizeof (float);
  g_autofree float *copy = g_new (float, lattice->stride);

  for (int i = 0; i < count_copies (self); i++)
    {
      const RspBrick all = {
        { { 0, padded (self, 0) }, { 0, padded (self, 1) }, { 0, padded (self, 2) } },
        (guint8 *) self->memory[i],
        { size * lattice->channels, size * lattice->stride, size * lattice->page }
      };

      if (!rsp_separable_volume_render (&self->makers[i], source, &all, job, error))
        return FALSE;
    }
  for (int y = 0; lattice->channels > 1 && y < padded (self, 1) * padded (self, 2); y++)
    {
      float *row = self->memory[0] + y * lattice->stride;
      const guint8 *pixels = memcpy (copy, row, lattice->stride * size);

      job->loops->to_planes (
          row, lattice->plane,
          &(RspSamples){ &pixels, RSP_SAMPLE_FLOAT, lattice->channels, .decoded = TRUE },
          lattice->plane, 0);
    }
  self->loops = job->loops;
  return TRUE;
}

/* Brings one coordinate of a ray into the model by the edge rule, and gives how many of its points
 * then follow in a straight line. */
static double
fold (const RspVolumeModel *self, int axis, double *start, double *step)
{
  const double origin = self->edge == RSP_EDGE_MIRROR ? 0.5 : 0,
               length = self->size[axis] - 2 * origin;

  if (self->edge == RSP_EDGE_CLAMP || length == 0)
    return INFINITY;

  const double cell = floor ((*start - origin) / length), inner = *start - origin - cell * length;
  const double room = (*step > 0 ? length - inner : inner) / MAX (fabs (*step), 1e-30);
  const gboolean turned = self->edge != RSP_EDGE_WRAP && fmod (cell, 2) != 0;

  *start = origin + (turned ? length - inner : inner);
  *step = turned ? -*step : *step;
  return MAX (room, 0) + 1;
}

/* The extremes of the samples that are less than a voxel from a point. */
static void
find_range (const RspVolumeModel *self, const double at[3], float *low, float *high)
{
  const int channels = self->lattice.channels, colours = channels - rsp_has_alpha (channels);
  const int strides[3] = { channels, self->lattice.stride, self->lattice.page };
  const float *first = self->memory[1];
  int steps[3];

  for (int axis = 0; axis < 3; axis++)
    {
      const double position = CLAMP (at[axis] + self->lead, 0, padded (self, axis) - 2);

      first += (int) position * strides[axis];
      steps[axis] = position - (int) position > 2 * RSP_KNOT_SLACK ? strides[axis] : 0;
    }
  for (int c = 0; c < channels; c++)
    {
      low[c] = INFINITY;
      high[c] = -INFINITY;
    }
  for (int i = 0; i < 8; i++)
    {
      const float *voxel = first + i % 2 * steps[0] + i / 2 % 2 * steps[1] + i / 4 * steps[2];

      for (int c = colours < channels && voxel[colours] == 0 ? colours : 0; c < channels; c++)
        {
          low[c] = MIN (low[c], voxel[c]);
          high[c] = MAX (high[c], voxel[c]);
        }
    }
}

static void
restrain (const RspVolumeModel *self, float *values, const RspRay *ray, int count)
{
  const int channels = self->lattice.channels;
  float low[4 * RSP_LONGEST_RAY], high[4 * RSP_LONGEST_RAY];

  for (int i = 0; i < count; i++)
    find_range (self,
                (double[]){ ray->start[0] + i * ray->step[0], ray->start[1] + i * ray->step[1],
                            ray->start[2] + i * ray->step[2] },
                low + i * channels, high + i * channels);
  self->loops->resolve (values, low, high, rsp_halos_of_antiring (self->antiring), channels,
                        count * channels);
}

void
rsp_volume_model_sample (const RspVolumeModel *self, float *out, const RspRay *ray, int count)
{
  const int channels = self->lattice.channels;
  float values[4 * RSP_LONGEST_RAY];

  for (int done = 0, run; done < count; done += run)
    {
      RspRay own = *ray;

      run = count - done;
      for (int axis = 0; axis < 3; axis++)
        {
          own.start[axis] += done * own.step[axis];
          run = (int) fmin (run, fold (self, axis, &own.start[axis], &own.step[axis]));
          own.start[axis] += self->pad - 0.5 - self->lead + RSP_KNOT_SLACK;
        }
      self->loops->cast (values, &own, &self->lattice, &self->weights,
                         rsp_round_up (run, RSP_BLOCK));
      if (self->antiring > 0)
        restrain (self, values, &own, rsp_round_up (run, RSP_BLOCK));
      memcpy (out + done * channels, values, (gsize) run * channels * sizeof *out);
    }
}
