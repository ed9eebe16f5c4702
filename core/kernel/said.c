/* Said's tunable kernel. */
#include "core/kernel/said.h"

#include "core/kernel/analysis.h"

const RspLandmark rsp_said_landmarks[] = {
  { N_ ("Lanczos 2"), "lanczos:2", 0.414, 0.61 },
  { N_ ("Lanczos 3"), "lanczos:3", 0.284, 0.64 },
  { N_ ("Lanczos 4"), "lanczos:4", 0.212, 0.65 },
  { N_ ("Lanczos 5"), "lanczos:5", 0.170, 0.65 },
  { N_ ("Blackman-Harris"), "blackman-harris3:3", 0.411, 0.23 },
  { N_ ("Cubic spline"), "bspline:3", 0.310, 0 },
  { N_ ("Mitchell"), "mitchell", 0.550, 0.32 },
  { NULL, NULL, 0, 0 },
};

RspKernelSpec
rsp_said_spec (double chi, double eta)
{
  const RspFamily *family = rsp_family_find ("said");
  RspKernelSpec spec = { family, { chi, eta } };

  for (int i = 0; i < 2; i++)
    spec.values[i] = CLAMP (round (spec.values[i] * 1000) / 1000, family->parameters[i].min,
                            family->parameters[i].max);
  return spec;
}

/* (29), whose exponent is misprinted in the paper: it lacks the factor 2. */
static double
edge_profile (double f, double eta)
{
  const double w = G_PI / 17;
  double sum = f / 17;

  if (fabs (f) > 8)
    return copysign (0.5, f);
  for (int n = 1; n <= 22; n++)
    sum +=
        exp (-2 * w * w * n * n) / (G_PI * n) * cosh (2 * w * n * sqrt (eta)) * sin (2 * w * n * f);
  return sum;
}

double
rsp_said_response (double chi, double eta, double frequency)
{
  const double scale = (2 - eta) / (G_SQRT2 * chi);

  return edge_profile ((2 * frequency + 1) * scale, eta)
         - edge_profile ((2 * frequency - 1) * scale, eta);
}

#define SAMPLES_PER_UNIT 8
#define SAMPLES (SAMPLES_PER_UNIT * RSP_MAX_TAPS / 2)

static void
sample_cardinal (const RspKernelSpec *spec, double *samples)
{
  RspKernel kernel;

  rsp_kernel_init (&kernel, spec, RSP_FLOAT_CUT);
  for (int i = 0; i < SAMPLES; i++)
    samples[i] = rsp_analysis_cardinal (&kernel, (i + 0.5) / SAMPLES_PER_UNIT);

  /* As it is applied: the weights at each position sum to one. */
  for (int phase = 0; phase < SAMPLES_PER_UNIT / 2; phase++)
    {
      const int opposite = SAMPLES_PER_UNIT - 1 - phase;
      double sum = 0;

      for (int i = 0; i < SAMPLES; i += SAMPLES_PER_UNIT)
        sum += samples[i + phase] + samples[i + opposite];
      for (int i = 0; i < SAMPLES; i += SAMPLES_PER_UNIT)
        {
          samples[i + phase] /= sum;
          samples[i + opposite] /= sum;
        }
    }
}

static double
distance_to (const RspKernelSpec *spec, gpointer data)
{
  const double *target = data;
  double samples[SAMPLES], sum = 0;

  sample_cardinal (spec, samples);
  for (int i = 0; i < SAMPLES; i++)
    sum += 2 * pow (samples[i] - target[i], 2) / SAMPLES_PER_UNIT;
  return sum;
}

double
rsp_kernel_distance (const RspKernelSpec *a, const RspKernelSpec *b)
{
  double target[SAMPLES];

  sample_cardinal (b, target);
  return distance_to (a, target);
}

RspKernelSpec
rsp_said_fit (const RspKernelSpec *target)
{
  double samples[SAMPLES];

  if (target->family == rsp_family_find ("said"))
    return *target;
  sample_cardinal (target, samples);
  return rsp_said_search (distance_to, samples, 12, 200);
}

typedef struct
{
  RspSaidCost cost;
  gpointer data;
  RspKernelSpec best;
  double least;
  gboolean stopped;
} Search;

static gboolean
improves (Search *search, double chi, double eta)
{
  const RspKernelSpec spec = rsp_said_spec (chi, eta);

  if (search->stopped || (isfinite (search->least) && rsp_kernel_spec_equal (&spec, &search->best)))
    return FALSE;

  const double cost = search->cost (&spec, search->data);

  search->stopped = isnan (cost);
  if (!(cost < search->least))
    return FALSE;
  search->best = spec;
  search->least = cost;
  return TRUE;
}

RspKernelSpec
rsp_said_search (RspSaidCost cost, gpointer data, int grid, int steps)
{
  static const int directions[8][2] = { { 1, 0 }, { -1, 0 },  { 0, 1 },  { 0, -1 },
                                        { 1, 1 }, { -1, -1 }, { 1, -1 }, { -1, 1 } };
  Search search = { cost, data, rsp_kernel_spec ("said"), INFINITY, FALSE };
  const RspParameter *chi = &search.best.family->parameters[0], *eta = chi + 1;
  double step = 0.2 / grid;

  /* The look of the kernel changes with the logarithm of chi. */
  for (int i = 0; i < grid; i++)
    for (int j = 0; j < grid; j++)
      improves (&search, chi->min * pow (chi->max / chi->min, (i + 0.5) / grid),
                eta->max * j / grid);

  for (int round = 0; round < steps && step > 0.0004; round++)
    {
      const RspKernelSpec from = search.best;
      gboolean moved = FALSE;

      for (int i = 0; i < 8 && !moved; i++)
        moved = improves (&search, from.values[0] + directions[i][0] * step,
                          from.values[1] + directions[i][1] * 5 * step);
      step /= moved ? 1 : 2;
    }
  return search.best;
}
