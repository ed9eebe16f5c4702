/* The definitions, computed the slow and obvious way. Of the core, this uses only a kernel's value,
 * which the tests of the kernels check against the reference. */
#include "tests/core/support.h"

#define REACH 64 /* of an inverse filter's taps */

static int
fold (RspEdge edge, int size, int i)
{
  while (size > 1 && (i < 0 || i >= size))
    if (edge == RSP_EDGE_CLAMP)
      i = CLAMP (i, 0, size - 1);
    else if (edge == RSP_EDGE_WRAP)
      i += i < 0 ? size : -size;
    else
      i = i < 0 ? -i - (edge == RSP_EDGE_REFLECT) : 2 * (size - 1) - i + (edge == RSP_EDGE_REFLECT);
  return size > 1 ? i : 0;
}

typedef struct
{
  double taps[REACH + 1];
} Filter;

static const Filter identity = { { 1 } };

static double
response (const Filter *filter, double omega)
{
  double sum = filter->taps[0];

  for (int k = 1; k <= 6; k++)
    sum += 2 * filter->taps[k] * cos (k * omega);
  return sum;
}

/* The quotient of two short filters, by the inverse Fourier transform. */
static Filter
divide (const Filter *above, const Filter *below)
{
  Filter quotient = { { 0 } };

  for (int i = 0; i < 2 * REACH; i++)
    {
      const double omega = G_PI * (i + 0.5) / (2 * REACH),
                   gain = response (above, omega) / response (below, omega);

      for (int k = 0; k <= REACH; k++)
        quotient.taps[k] += gain * cos (k * omega) / (2 * REACH);
    }
  return quotient;
}

static Filter
samples_of (const RspKernel *kernel)
{
  Filter b = identity;

  for (int k = 0; k <= 6 && (kernel->spec.family->flags & RSP_FAMILY_SPLINE); k++)
    b.taps[k] = rsp_kernel_value (kernel, k);
  return b;
}

/* The integral of phi (x - k) psi ((x - t) / s) / s. All knots are multiples of `cell`. */
static double
inner (const RspKernel *phi, const RspKernel *psi, int k, double t, double s, double cell)
{
  static const double nodes[3] = { 0.2386191860831969, 0.6612093864662645, 0.9324695142031521 };
  static const double weights[3] = { 0.4679139345726910, 0.3607615730481386, 0.1713244923791704 };
  double sum = 0;

  for (int i = 0; i < round (phi->width / cell); i++)
    for (int n = 0; n < 6; n++)
      {
        const double x =
            k - phi->width / 2.0 + cell * (i + 0.5 + (n % 2 ? 0.5 : -0.5) * nodes[n / 2]);

        sum += weights[n / 2] * cell / 2 * rsp_kernel_value (phi, x - k)
               * rsp_kernel_value (psi, (x - t) / s) / s;
      }
  return sum;
}

typedef struct
{
  int from, to, taps;
  RspEdge edge;
  Filter before, after;
  int *starts; /* for the outputs from -REACH on */
  double *weights;
} Axis;

static Axis
axis_new (int from, int to, const RspOptions *options)
{
  const RspKernel box = kernel_named ("bspline:0");
  const double s = (double) from / to;
  const gboolean integrates =
      options->method == RSP_METHOD_PROJECT || options->method == RSP_METHOD_AREA;
  int period = 1;
  RspKernel phi;

  while ((gint64) period * from % to)
    period++;
  rsp_kernel_init (&phi, &options->kernel, RSP_FLOAT_CUT);

  const RspKernel *psi = options->method == RSP_METHOD_AREA ? &box : &phi;
  const gboolean stretched =
      options->method == RSP_METHOD_STRETCH && s > 1 && !rsp_kernel_copies (&phi);
  const Filter b = samples_of (&phi);
  Filter overlap = { { 0 } };
  Axis axis = { from, to,  (int) ceil (phi.width * (1 + s)) + 4, options->edge, identity, identity,
                NULL, NULL };

  for (int k = 0; k <= 6 && integrates; k++)
    overlap.taps[k] = inner (&phi, psi, k, 0, 1, 0.5);
  *(stretched ? &axis.after : &axis.before) =
      divide (&identity, options->method == RSP_METHOD_AREA ? &overlap : &b);
  if (options->method == RSP_METHOD_PROJECT)
    axis.after = divide (&b, &overlap);

  axis.starts = g_new0 (int, to + 2 * REACH);
  axis.weights = g_new0 (double, (gsize) (to + 2 * REACH) * axis.taps);
  for (int row = 0; row < to + 2 * REACH; row++)
    {
      const double twice = (2.0 * (row - REACH) + 1) * from - to, t = twice / (2 * to);
      double *weights = axis.weights + (gsize) row * axis.taps, sum = 0;

      axis.starts[row] = (int) floor (t) - axis.taps / 2 + 1;
      for (int i = 0; i < axis.taps; i++)
        {
          const int k = axis.starts[row] + i;

          if (row >= period)
            weights[i] = weights[i - (gssize) period * axis.taps];
          else if (integrates)
            weights[i] = inner (&phi, psi, k, t, s, 0.5 / period);
          else
            weights[i] =
                rsp_kernel_value (&phi, (twice - 2.0 * to * k) / (2 * (stretched ? from : to)));
          sum += weights[i];
        }
      for (int i = 0; i < axis.taps; i++)
        weights[i] /= sum;
    }
  return axis;
}

static void
axis_apply (const Axis *axis, const double *in, double *out, gssize in_step, gssize out_step)
{
  const int rows = axis->to + 2 * REACH, first = axis->starts[0],
            count = axis->starts[rows - 1] + axis->taps - first;
  const int reach = fabs (axis->before.taps[1]) > 1e-13 ? REACH : 0;
  g_autofree double *endless = g_new0 (double, count + 2 * REACH);
  g_autofree double *c = g_new0 (double, count);
  g_autofree double *d = g_new0 (double, rows);

  for (int k = 0; k < count + 2 * REACH; k++)
    endless[k] = in[fold (axis->edge, axis->from, first + k - REACH) * in_step];
  for (int k = 0; k < count; k++)
    for (int n = -reach; n <= reach; n++)
      c[k] += axis->before.taps[ABS (n)] * endless[k + REACH + n];
  for (int row = 0; row < rows; row++)
    for (int i = 0; i < axis->taps; i++)
      d[row] += axis->weights[(gsize) row * axis->taps + i] * c[axis->starts[row] - first + i];
  for (int j = 0; j < axis->to; j++)
    {
      out[j * out_step] = 0;
      for (int n = -REACH; n <= REACH; n++)
        out[j * out_step] += axis->after.taps[ABS (n)] * d[j + REACH + n];
    }
}

RspImage *
define_resize (const RspImage *image, int width, int height, const RspOptions *options)
{
  const int from_width = width_of (image), from_height = height_of (image);
  const Axis across = axis_new (from_width, width, options),
             down = axis_new (from_height, height, options);
  RspImage *result = image_new (width, height, channels_of (image), RSP_SAMPLE_FLOAT);
  g_autofree double *line = g_new0 (double, MAX (from_width, height));
  g_autofree double *middle = g_new0 (double, (gsize) width *from_height);

  for (int c = 0; c < channels_of (image); c++)
    {
      for (int y = 0; y < from_height; y++)
        {
          for (int x = 0; x < from_width; x++)
            line[x] = get (image, x, y, c);
          axis_apply (&across, line, middle + (gsize) y * width, 1, 1);
        }
      for (int x = 0; x < width; x++)
        {
          axis_apply (&down, middle + x, line, width, 1);
          for (int y = 0; y < height; y++)
            set (result, x, y, c, line[y]);
        }
    }
  g_free (across.starts);
  g_free (across.weights);
  g_free (down.starts);
  g_free (down.weights);
  return result;
}

/* The weight of each sample in the model's value at a point. */
static void
cardinal_weights (const RspKernel *kernel, const Filter *prefilter, RspEdge edge, int size,
                  double point, double *weights)
{
  double sum = 0;

  memset (weights, 0, size * sizeof *weights);
  for (int k = (int) floor (point) - kernel->width / 2 - 2; k <= point + kernel->width / 2.0; k++)
    {
      const double phi = rsp_kernel_value (kernel, point - 0.5 - k);

      sum += phi;
      for (int n = -REACH; n <= REACH; n++)
        if (fabs (prefilter->taps[ABS (n)]) > 1e-13)
          weights[fold (edge, size, k + n)] += phi * prefilter->taps[ABS (n)];
    }
  for (int k = 0; k < size; k++)
    weights[k] /= sum;
}

RspImage *
define_warp (const RspImage *image, const double inverse[6], const RspOptions *options)
{
  const int width = width_of (image), height = height_of (image);
  RspImage *result = image_new (width, height, channels_of (image), RSP_SAMPLE_FLOAT);
  g_autofree double *across = g_new (double, width);
  g_autofree double *down = g_new (double, height);
  RspKernel kernel;

  rsp_kernel_init (&kernel, &options->kernel, RSP_FLOAT_CUT);

  const Filter b = samples_of (&kernel), prefilter = divide (&identity, &b);

  FOR_PIXELS (result, 0)
    {
      cardinal_weights (&kernel, &prefilter, options->edge, width,
                        inverse[0] * (x + 0.5) + inverse[1] * (y + 0.5) + inverse[2], across);
      cardinal_weights (&kernel, &prefilter, options->edge, height,
                        inverse[3] * (x + 0.5) + inverse[4] * (y + 0.5) + inverse[5], down);
      for (int c = 0; c < channels_of (image); c++)
        {
          double sum = 0;

          for (int row = 0; row < height; row++)
            for (int column = 0; column < width; column++)
              sum += down[row] * across[column] * get (image, column, row, c);
          set (result, x, y, c, sum);
        }
    }
  return result;
}

/* The systems are symmetric and positive definite, so they need no pivoting. */
void
solve_dense (double *rows, int n)
{
  for (int i = 0; i < n; i++)
    {
      double *pivot = rows + i * (n + 1);

      for (int column = n; column >= i; column--)
        pivot[column] /= pivot[i];
      for (double *row = rows; row < rows + n * (n + 1); row += n + 1)
        for (int column = n; row != pivot && column >= i; column--)
          row[column] -= row[i] * pivot[column];
    }
}
