/* Between two knots every weight is a smooth function of the position, so a polynomial gives it:
 * exactly for a polynomial kernel, and to float precision for nearly all others. */
#include "core/warp/weights.h"

#define MAX_FIT_DEGREE 13

G_STATIC_ASSERT (RSP_MAX_TAPS <= RSP_MAX_WEIGHT_TAPS);

typedef struct
{
  const RspKernel *kernel;
  int taps;
  double lead;
} Taps;

static void
exact_weights (const Taps *taps, double fraction, double *values)
{
  rsp_kernel_weights (taps->kernel, fraction + taps->lead, 1, 1, values, taps->taps);
}

/* Interpolates at Chebyshev's nodes, by Newton's divided differences. */
static void
fit (const Taps *taps, int degree, float *polynomials)
{
  double nodes[MAX_FIT_DEGREE + 1], values[MAX_FIT_DEGREE + 1][RSP_MAX_TAPS];

  for (int i = 0; i <= degree; i++)
    {
      nodes[i] = cos (G_PI * (i + 0.5) / (degree + 1)) / 2;
      exact_weights (taps, nodes[i] + 0.5, values[i]);
    }
  for (int tap = 0; tap < taps->taps; tap++)
    {
      for (int order = 1; order <= degree; order++)
        for (int i = degree; i >= order; i--)
          values[i][tap] = (values[i][tap] - values[i - 1][tap]) / (nodes[i] - nodes[i - order]);
      for (int order = degree - 1; order >= 0; order--)
        for (int i = order; i < degree; i++)
          values[i][tap] -= nodes[order] * values[i + 1][tap];
      for (int power = 0; power <= degree; power++)
        *polynomials++ = (float) values[degree - power][tap];
    }
}

static double
fit_error (const Taps *taps, int degree, const float *polynomials)
{
  const int probes = 2 * degree + 2;
  double values[RSP_MAX_TAPS], worst = 0;

  for (int i = 0; i <= probes; i++)
    {
      const double u = 0.4999 * cos (G_PI * i / probes);

      exact_weights (taps, u + 0.5, values);
      for (int tap = 0; tap < taps->taps; tap++)
        {
          float weight = 0;

          for (int power = 0; power <= degree; power++)
            weight = weight * (float) u + polynomials[tap * (degree + 1) + power];
          worst = MAX (worst, fabs (weight - values[tap]));
        }
    }
  return worst;
}

static float *
tabulate (const Taps *taps)
{
  float *table = g_new (float, taps->taps *RSP_WEIGHT_ENTRIES);
  double values[RSP_MAX_TAPS];

  for (int step = 0; step < RSP_WEIGHT_ENTRIES; step++)
    {
      exact_weights (taps, MIN (1, (double) step / RSP_WEIGHT_STEPS), values);
      for (int tap = 0; tap < taps->taps; tap++)
        table[tap * RSP_WEIGHT_ENTRIES + step] = (float) values[tap];
    }
  return table;
}

double
rsp_weights_init (RspWeights *weights, const RspKernel *kernel, double precision)
{
  /* On a knot, a kernel with jumps touches one more sample. */
  const gboolean jumps = kernel->jumps && !rsp_kernel_copies (kernel);
  const Taps taps = { kernel, kernel->width + jumps, kernel->width / 2.0 - 1 + jumps };
  const gboolean polynomial = kernel->polynomial.width > 0;

  *weights = (RspWeights){ .taps = taps.taps,
                           .degree = polynomial ? kernel->polynomial.degree : 3,
                           .polynomials = g_new (float, taps.taps *(MAX_FIT_DEGREE + 1)) };
  for (;; weights->degree++)
    {
      fit (&taps, weights->degree, weights->polynomials);
      if (polynomial
          || fit_error (&taps, weights->degree, weights->polynomials) < MAX (precision / 4, 5e-7))
        break;
      if (weights->degree == MAX_FIT_DEGREE)
        {
          weights->table = tabulate (&taps);
          break;
        }
    }

  if (jumps)
    {
      double values[RSP_MAX_TAPS];

      exact_weights (&taps, 0, values);
      weights->on_knot = g_new (float, taps.taps);
      for (int tap = 0; tap < taps.taps; tap++)
        weights->on_knot[tap] = (float) values[tap];
    }
  return taps.lead;
}

void
rsp_weights_clear (RspWeights *weights)
{
  g_free (weights->polynomials);
  g_free (weights->table);
  g_free (weights->on_knot);
}
