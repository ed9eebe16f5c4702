/* Responses and figures of merit of a kernel. */
#include "core/kernel/analysis.h"

#include "core/kernel/formulas.h"
#include "core/kernel/sharpening.h"

/* Nodes for each half of a sample's distance; the knots of every kernel lie between halves. */
#define NODES RSP_MAX_NODES
#define PHASES (2 * NODES)

static double
phase_position (int phase)
{
  return ((phase >= NODES) + rsp_quadrature (NODES)->nodes[phase % NODES]) / 2;
}

static double
phase_mass (int phase)
{
  return rsp_quadrature (NODES)->weights[phase % NODES] / 2;
}

/* The normalised weights at x in [0, 1]. Weight i belongs to sample i - reach. */
typedef struct
{
  int reach, count;
  double weights[RSP_MAX_TAPS + 4];
} Row;

static Row
row_at (const RspKernel *kernel, double x)
{
  Row row = { .reach = kernel->width / 2, .count = 2 * (kernel->width / 2) + 2 };

  rsp_kernel_weights (kernel, x + row.reach, 1, 1, row.weights, row.count);
  return row;
}

/* The prefilter's impulse response at k >= 0, by partial fractions over its poles; or, with
 * `onward`, its sum from there on. */
static double
prefilter_terms (const RspKernel *kernel, int k, gboolean onward)
{
  const RspSymmetricFilter *b = &kernel->samples;
  double sum = kernel->poles.count == 0 && k == 0;

  for (int i = 0; i < kernel->poles.count; i++)
    {
      const double z = creal (kernel->poles.z[i]);
      double slope = 0, power = z; /* the slope is z B' (z) */

      for (int n = 1; n <= b->reach; n++, power *= z)
        slope += n * b->taps[n] * (power - 1 / power);
      sum += pow (z, k) / slope / (onward ? 1 - z : 1);
    }
  return sum;
}

static double
prefilter_at (const RspKernel *kernel, int k)
{
  return prefilter_terms (kernel, ABS (k), FALSE);
}

/* Beyond this, the cardinal kernel is below 1e-9. */
static int
cardinal_reach (const RspKernel *kernel)
{
  return (kernel->width + 1) / 2
         + (kernel->poles.count ? (int) ceil (log (1e-9) / log (cabs (kernel->poles.z[0]))) : 0);
}

/* A function of the kernel, through the correction filter. */
static double
sharpened (double (*function) (const RspKernel *, double), const RspKernel *kernel, double x)
{
  double taps[RSP_SHARPENING_REACH + 1], sum = 0;

  if (kernel->sharpen == 0)
    return function (kernel, x);
  rsp_sharpening_taps (kernel->sharpen, taps);
  for (int k = -RSP_SHARPENING_REACH; k <= RSP_SHARPENING_REACH; k++)
    if (fabs (taps[ABS (k)]) > 1e-4)
      sum += taps[ABS (k)] * function (kernel, x - k);
  return sum;
}

/* What the prefilter and the correction filter divide a wave by. */
static double
divisor (const RspKernel *kernel, double frequency)
{
  return rsp_symmetric_filter_response (&kernel->samples, 2 * G_PI * frequency)
         / rsp_sharpening_response (kernel->sharpen, frequency);
}

static double
cardinal (const RspKernel *kernel, double x)
{
  double sum = 0;

  if (kernel->poles.count == 0)
    return rsp_kernel_value (kernel, x);
  for (int k = (int) ceil (x - kernel->width / 2.0); k <= x + kernel->width / 2.0; k++)
    sum += prefilter_at (kernel, k) * rsp_kernel_value (kernel, x - k);
  return sum;
}

double
rsp_analysis_cardinal (const RspKernel *kernel, double x)
{
  return sharpened (cardinal, kernel, x);
}

double
rsp_analysis_transform (const RspKernel *kernel, double frequency)
{
  double sum = 0;

  for (int half = 0; half < kernel->width; half++)
    for (int node = 0; node < NODES; node++)
      {
        const double x = half / 2.0 + phase_position (node);

        sum +=
            2 * phase_mass (node) * rsp_kernel_value (kernel, x) * cos (2 * G_PI * frequency * x);
      }
  return sum;
}

double
rsp_analysis_response (const RspKernel *kernel, double frequency)
{
  return rsp_analysis_transform (kernel, frequency) / divisor (kernel, frequency);
}

static void
tabulate_rows (const RspKernel *kernel, Row rows[PHASES])
{
  for (int phase = 0; phase < PHASES; phase++)
    rows[phase] = row_at (kernel, phase_position (phase));
}

/* The model of a wave, relative to that wave: 1 at every phase for an ideal kernel. */
static double complex
reproduced (const Row *row, double x, double omega)
{
  const double complex turn = cexp (I * omega);
  double complex sum = 0;

  for (int i = row->count - 1; i >= 0; i--)
    sum = sum * turn + row->weights[i];
  return sum * cexp (-I * omega * (x + row->reach));
}

static double
squared (double complex z)
{
  return creal (z) * creal (z) + cimag (z) * cimag (z);
}

/* The mean square distance of that ratio from a target. */
static double
spread (const Row rows[PHASES], double omega, double complex target)
{
  double sum = 0;

  for (int phase = 0; phase < PHASES; phase++)
    sum += phase_mass (phase)
           * squared (reproduced (&rows[phase], phase_position (phase), omega) - target);
  return sum;
}

static double
interpolation_error (const RspKernel *kernel, const Row rows[PHASES], double omega)
{
  const double b = divisor (kernel, omega / (2 * G_PI));

  return spread (rows, omega, b) / (b * b);
}

double
rsp_analysis_interpolation_error (const RspKernel *kernel, double frequency)
{
  Row rows[PHASES];

  tabulate_rows (kernel, rows);
  return interpolation_error (kernel, rows, 2 * G_PI * frequency);
}

/* Unser (2006), slide 2-21. The ratio's mean is the transform, and its mean square the sum of the
 * squares of all its aliases; written as a variance, small errors suffer no cancellation. */
double
rsp_analysis_projection_error (const RspKernel *kernel, double frequency)
{
  const double omega = 2 * G_PI * frequency;
  double complex mean = 0;
  Row rows[PHASES];

  tabulate_rows (kernel, rows);
  for (int phase = 0; phase < PHASES; phase++)
    mean += phase_mass (phase) * reproduced (&rows[phase], phase_position (phase), omega);
  return spread (rows, omega, mean) / spread (rows, omega, 0);
}

/* The coefficient at k of samples that are 1 from sample 0 on. */
static double
step_coefficient (const RspKernel *kernel, int k)
{
  return k < 0 ? prefilter_terms (kernel, -k, TRUE) : 1 - prefilter_terms (kernel, k + 1, TRUE);
}

static double
step_response (const RspKernel *kernel, double x)
{
  const double whole = floor (x - 0.5);
  const Row row = row_at (kernel, x - 0.5 - whole);
  double sum = 0;

  for (int i = 0; i < row.count; i++)
    sum += row.weights[i] * step_coefficient (kernel, (int) whole + i - row.reach);
  return sum;
}

double
rsp_analysis_step (const RspKernel *kernel, double x)
{
  return sharpened (step_response, kernel, x);
}

double
rsp_analysis_overshoot (const RspKernel *kernel)
{
  double peak = 1;

  for (int i = 0; i <= 3 * 64; i++)
    peak = MAX (peak, rsp_analysis_step (kernel, i / 64.0));
  return peak - 1;
}

double
rsp_analysis_dc_error (const RspKernel *kernel, double ratio)
{
  const int reach = (int) ceil (cardinal_reach (kernel) / ratio), steps = 8;
  const int length = 2 * cardinal_reach (kernel) + 4;
  g_autofree double *prefilter = g_new0 (double, length);
  double worst = 0;

  for (int k = 0; k < length; k++)
    prefilter[k] = prefilter_at (kernel, k);
  /* The sum is even and periodic in the position, so half a period tells all. */
  for (int step = 0; step <= steps; step++)
    {
      double sum = 0;

      for (int k = -reach; k <= reach; k++)
        {
          const double x = ratio * (0.5 * step / steps - k);

          for (int n = (int) ceil (x - kernel->width / 2.0); n <= x + kernel->width / 2.0; n++)
            if (ABS (n) < length && prefilter[ABS (n)] != 0)
              sum += ratio * prefilter[ABS (n)] * rsp_kernel_value (kernel, x - n);
        }
      worst = MAX (worst, fabs (sum - 1));
    }
  return worst;
}

/* The sum of (x - k)^order w_k (x). `size` is the same sum of magnitudes. */
static double
moment (const Row *row, double x, int order, double *size)
{
  double sum = 0;

  *size = 0;
  for (int i = 0; i < row->count; i++)
    {
      const double term = pow (x + row->reach - i, order) * row->weights[i];

      sum += term;
      *size += fabs (term);
    }
  return sum;
}

/* The order is that of the first moment that depends on the position. */
static void
find_order (const RspKernel *kernel, const Row rows[PHASES], RspFigures *figures)
{
  const Row origin = row_at (kernel, 0);

  for (int order = 0; order <= RSP_MAX_DEGREE + 1; order++)
    {
      double size, values[PHASES], mean = 0, variance = 0, scale = 0;
      const double at_origin = moment (&origin, 0, order, &size);

      for (int phase = 0; phase < PHASES; phase++)
        {
          values[phase] = moment (&rows[phase], phase_position (phase), order, &size) - at_origin;
          mean += phase_mass (phase) * values[phase];
          scale = MAX (scale, size);
        }
      for (int phase = 0; phase < PHASES; phase++)
        variance += phase_mass (phase) * pow (values[phase] - mean, 2);

      figures->order = order;
      figures->c_projection = sqrt (variance) / tgamma (order + 1);
      figures->c_interpolation = sqrt (variance + mean * mean) / tgamma (order + 1);
      if (sqrt (variance) > 1e-11 * scale)
        return;
    }
}

static void
predict_snr (const RspKernel *kernel, const Row rows[PHASES], RspFigures *figures)
{
  const RspQuadrature *rule = rsp_quadrature (8);
  const int parts = 32;
  double white = 0, markov = 0, markov_power = 0;

  for (int part = 0; part < parts; part++)
    for (int i = 0; i < rule->count; i++)
      {
        const double omega = G_PI * (part + rule->nodes[i]) / parts,
                     mass = rule->weights[i] / parts;
        const double error = interpolation_error (kernel, rows, omega),
                     power = 1 / (omega * omega + log (0.9) * log (0.9));

        white += mass * error;
        markov += mass * power * error;
        markov_power += mass * power;
      }
  figures->snr_white = -10 * log10 (white);
  figures->snr_markov = 10 * log10 (markov_power / markov);
}

static int
polynomial_regularity (const RspPiecewise *f)
{
  for (int order = 0; order <= f->degree; order++)
    for (int piece = 0; piece <= rsp_piecewise_count (f); piece++)
      {
        const double knot = MAX (0, piece - (f->width % 2) / 2.0);
        const double jump = rsp_piecewise_derivative (f, order, knot + 1e-13)
                            - rsp_piecewise_derivative (f, order, knot - 1e-13);

        if (fabs (jump) > 1e-10 * tgamma (order + 2))
          return order - 1;
      }
  return f->degree;
}

/* A window that vanishes to order n at its end gives sinc n continuous derivatives there. A window
 * with a corner at the origin gives none. */
static int
window_regularity (const RspKernel *kernel)
{
  const RspKernelSpec *spec = &kernel->spec;
  const double radius = kernel->width / 2.0, h = 1e-3;
  const double near = spec->family->window (radius - h, spec->values),
               far = spec->family->window (radius - 2 * h, spec->values);
  const double dip =
      spec->family->window (0, spec->values) - spec->family->window (1e-6, spec->values);

  if (spec->family->radius)
    return RSP_SMOOTH;
  return fabs (dip) > 1e-8 ? 0 : (int) round (log2 (far / near));
}

/* The B-spline's constant is sqrt (2 zeta (2 L)) / (2 pi)^L. */
static double
spline_constant (int order)
{
  double zeta = pow (1000.5, 1 - 2 * order) / (2 * order - 1);

  for (int n = 1000; n >= 1; n--)
    zeta += pow (n, -2 * order);
  return sqrt (2 * zeta) / pow (2 * G_PI, order);
}

RspFigures
rsp_analysis_figures (const RspKernel *kernel)
{
  RspFigures figures = { .support = kernel->width, .overshoot = rsp_analysis_overshoot (kernel) };
  Row rows[PHASES];

  tabulate_rows (kernel, rows);
  find_order (kernel, rows, &figures);
  predict_snr (kernel, rows, &figures);
  figures.regularity = kernel->polynomial.width ? polynomial_regularity (&kernel->polynomial)
                                                : window_regularity (kernel);
  if (figures.order > 0)
    figures.sampling_gain =
        pow (spline_constant (figures.order) / figures.c_projection, 1.0 / figures.order);
  return figures;
}

/* The root mean square of the response over a band. */
static double
band_gain (const RspKernel *kernel, double from, double to, int steps)
{
  double sum = 0;

  for (int i = 0; i < steps; i++)
    sum += pow (rsp_analysis_response (kernel, from + (to - from) * (i + 0.5) / steps), 2);
  return sqrt (sum / steps);
}

/* The scales are set so that the catalogue spans them. The last quarter of sharpness is for a gain above 1. */
RspGauges
rsp_analysis_gauges (const RspKernel *kernel, double antiring)
{
  const double gain = band_gain (kernel, 0.25, 0.5, 8),
               sharpness = gain < 1 ? (gain - 0.4) / 0.8 : 1.25 - 0.5 / gain;
  const double halos = rsp_analysis_overshoot (kernel)
                       * (1 - rsp_sharpening_antiring (kernel->sharpen, antiring)) / 0.15;
  const double aliasing = band_gain (kernel, 0.55, 2, 29) / 0.2;

  return (RspGauges){ CLAMP (sharpness, 0, 1), CLAMP (halos, 0, 1), CLAMP (aliasing, 0, 1) };
}
