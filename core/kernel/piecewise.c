/* Even functions made of polynomial pieces, and integrals over such pieces. */
#include "core/kernel/piecewise.h"

static double
piece_value (const RspPiecewise *f, int piece, double u)
{
  double value = 0;

  if (piece < rsp_piecewise_count (f))
    for (int power = f->degree; power >= 0; power--)
      value = value * u + f->pieces[piece][power];
  return value;
}

double
rsp_piecewise_value (const RspPiecewise *f, double x)
{
  const double position = fabs (x) + (f->width % 2) / 2.0;

  if (position > RSP_MAX_PIECES)
    return 0;

  const int piece = (int) position;

  if (position == piece && piece > 0)
    return (piece_value (f, piece - 1, 1) + piece_value (f, piece, 0)) / 2;
  return piece_value (f, piece, position - piece);
}

void
rsp_polynomial_differentiate (double *coefficients, int degree)
{
  for (int power = 1; power <= degree; power++)
    coefficients[power - 1] = power * coefficients[power];
  coefficients[degree] = 0;
}

double
rsp_piecewise_derivative (const RspPiecewise *f, int order, double x)
{
  RspPiecewise derivative = *f;
  const int side = (x > 0) - (x < 0);

  for (int piece = 0; piece < rsp_piecewise_count (f); piece++)
    for (int i = 0; i < order; i++)
      rsp_polynomial_differentiate (derivative.pieces[piece], f->degree);
  return rsp_piecewise_value (&derivative, x) * (order % 2 ? side : 1);
}

/* Adds a multiple of a piece of f to `sum`. Pieces left of the origin have negative numbers. */
static void
add_piece (double *sum, const RspPiecewise *f, int piece, double factor)
{
  const int mirrored = -piece - 1 + f->width % 2;
  const int stored = piece < 0 ? mirrored : piece;
  double p[RSP_MAX_DEGREE + 1];

  if (stored >= rsp_piecewise_count (f))
    return;
  memcpy (p, f->pieces[stored], sizeof p);
  if (piece < 0)
    {
      /* p (1 - u): Taylor's shift by one, then a change of sign. */
      for (int i = 0; i < f->degree; i++)
        for (int power = f->degree - 1; power >= i; power--)
          p[power] += p[power + 1];
      for (int power = 1; power <= f->degree; power += 2)
        p[power] = -p[power];
    }
  for (int power = 0; power <= f->degree; power++)
    sum[power] += factor * p[power];
}

RspPiecewise
rsp_piecewise_filter (const RspPiecewise *f, const double *taps, int reach)
{
  RspPiecewise sum = { .width = f->width + 2 * reach, .degree = f->degree };

  g_assert (rsp_piecewise_count (&sum) <= RSP_MAX_PIECES);
  for (int piece = 0; piece < rsp_piecewise_count (&sum); piece++)
    for (int k = -reach; k <= reach; k++)
      add_piece (sum.pieces[piece], f, piece - k, taps[ABS (k)]);
  return sum;
}

void
rsp_piecewise_overlap (const RspPiecewise *f, const RspPiecewise *g, double centre, double scale,
                       double *overlaps, int count)
{
  const RspQuadrature *rule = rsp_quadrature ((f->degree + g->degree) / 2 + 1);
  const double radius = f->width / 2.0;

  memset (overlaps, 0, count * sizeof *overlaps);
  for (int piece = 0; piece < g->width; piece++)
    {
      double from = centre + (piece - g->width / 2.0) * scale;
      const double end = from + scale;

      /* Between two knots, the copies of f that are not zero begin with number `first`. */
      for (int first = (int) floor (from - radius) + 1; from < end; first++)
        {
          const double to = MIN (end, first + radius);

          for (int i = 0; i < rule->count; i++)
            {
              const double x = from + (to - from) * rule->nodes[i];
              const double mass = rule->weights[i] * (to - from) / scale
                                  * rsp_piecewise_value (g, (x - centre) / scale);

              for (int k = MAX (first, 0); k < MIN (first + f->width, count); k++)
                overlaps[k] += mass * rsp_piecewise_value (f, x - k);
            }
          from = to;
        }
    }
}

/* The nodes are the roots of Legendre's polynomial, found by Newton's method. */
static RspQuadrature
compute_quadrature (int count)
{
  RspQuadrature rule = { .count = count };

  for (int i = 0; i < count; i++)
    {
      double x = cos (G_PI * (i + 0.75) / (count + 0.5)), slope = 1;

      for (int step = 0; step < 8; step++)
        {
          double value = 1, previous = 0;

          for (int n = 1; n <= count; n++)
            {
              const double next = ((2 * n - 1) * x * value - (n - 1) * previous) / n;

              previous = value;
              value = next;
            }
          slope = count * (x * value - previous) / (x * x - 1);
          x -= value / slope;
        }
      rule.nodes[i] = (1 - x) / 2;
      rule.weights[i] = 1 / ((1 - x * x) * slope * slope);
    }
  return rule;
}

const RspQuadrature *
rsp_quadrature (int count)
{
  static RspQuadrature rules[RSP_MAX_NODES + 1];
  static gsize ready[RSP_MAX_NODES + 1];

  g_assert (count >= 1 && count <= RSP_MAX_NODES);
  if (g_once_init_enter (&ready[count]))
    {
      rules[count] = compute_quadrature (count);
      g_once_init_leave (&ready[count], TRUE);
    }
  return &rules[count];
}
