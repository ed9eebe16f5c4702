/* The kernels that are piecewise polynomials in closed form. */
#include "core/kernel/formulas.h"

typedef double Polynomial[RSP_MAX_DEGREE + 1];

/* sum += p (u) * (constant + slope * u) */
static void
add_product (Polynomial sum, const Polynomial p, double constant, double slope)
{
  for (int power = 0; power <= RSP_MAX_DEGREE; power++)
    sum[power] += constant * p[power] + (power ? slope * p[power - 1] : 0);
}

/* The recurrence of Cox and de Boor (1972), on the coefficients of each piece. */
RspPiecewise
rsp_bspline_of_degree (int degree)
{
  RspPiecewise spline = { .width = degree + 1, .degree = degree };
  Polynomial pieces[RSP_MAX_DEGREE + 1] = { { 1 } };

  for (int n = 1; n <= degree; n++)
    for (int i = n; i >= 0; i--)
      {
        Polynomial raised = { 0 };

        add_product (raised, pieces[i], (double) i / n, 1.0 / n);
        if (i > 0)
          add_product (raised, pieces[i - 1], (double) (n + 1 - i) / n, -1.0 / n);
        memcpy (pieces[i], raised, sizeof raised);
      }
  memcpy (spline.pieces, pieces[spline.width / 2],
          rsp_piecewise_count (&spline) * sizeof (Polynomial));
  return spline;
}

RspPiecewise
rsp_pieces_box (const double *values G_GNUC_UNUSED)
{
  return rsp_bspline_of_degree (0);
}

RspPiecewise
rsp_pieces_linear (const double *values G_GNUC_UNUSED)
{
  return rsp_bspline_of_degree (1);
}

RspPiecewise
rsp_pieces_bspline (const double *values)
{
  return rsp_bspline_of_degree ((int) values[0]);
}

/* Blu, Thévenaz and Unser (1998), (7) and (9): P_L (d/dx) applied to the B-spline of order L. */
RspPiecewise
rsp_pieces_omoms (const double *values)
{
  const int degree = (int) values[0];
  RspPiecewise derivative = rsp_bspline_of_degree (degree);
  RspPiecewise moms = { .width = degree + 1, .degree = degree };
  Polynomial p[RSP_MAX_DEGREE + 2] = { [1] = { 1 }, [2] = { 1 } };

  for (int order = 2; order <= degree; order++)
    for (int power = 0; power <= degree; power++)
      p[order + 1][power] =
          p[order][power]
          + (power >= 2 ? p[order - 1][power - 2] / (4 * (4 * order * order - 1)) : 0);

  for (int piece = 0; piece < rsp_piecewise_count (&moms); piece++)
    for (int power = 0; power <= degree; power++)
      {
        add_product (moms.pieces[piece], derivative.pieces[piece], p[degree + 1][power], 0);
        rsp_polynomial_differentiate (derivative.pieces[piece], degree);
      }
  return moms;
}

/* Mitchell and Netravali (1988). */
RspPiecewise
rsp_pieces_mitchell (const double *values)
{
  const double b = values[0], c = values[1];

  return (RspPiecewise){ .width = 4,
                         .degree = 3,
                         .pieces = { { 1 - b / 3, 0, -3 + 2 * b + c, 2 - 1.5 * b - c },
                                     { b / 6, -b / 2 - c, b / 2 + 2 * c, -b / 6 - c } } };
}

/* Keys (1981): the cubics of Mitchell's family that interpolate. */
RspPiecewise
rsp_pieces_keys (const double *values)
{
  return rsp_pieces_mitchell ((double[]){ 0, -values[0] });
}

/* Meijering (2000), (6.8) and (6.10): piece i is the Lagrange coefficient of sample -i. */
RspPiecewise
rsp_pieces_lagrange (const double *values)
{
  const int degree = (int) values[0];
  const double shift = degree % 2 ? 0 : 0.5;
  RspPiecewise kernel = { .width = degree + 1, .degree = degree };

  for (int piece = 0; piece < rsp_piecewise_count (&kernel); piece++)
    {
      kernel.pieces[piece][0] = 1;
      for (int node = -(degree / 2); node <= (degree + 1) / 2; node++)
        if (node != -piece)
          {
            Polynomial product = { 0 };

            add_product (product, kernel.pieces[piece], (node + shift) / (piece + node),
                         -1.0 / (piece + node));
            memcpy (kernel.pieces[piece], product, sizeof product);
          }
    }
  return kernel;
}

/* Dodgson (1997). */
RspPiecewise
rsp_pieces_dodgson (const double *values G_GNUC_UNUSED)
{
  return (RspPiecewise){ .width = 3, .degree = 2, .pieces = { { 0.5, 2, -2 }, { 0.5, -1.5, 1 } } };
}

/* After German (1997): quartic, of width 8, C1, interpolating and of order 5. That leaves two
 * parameters free, which here minimise the fifth and then the sixth moment. */
RspPiecewise
rsp_pieces_german (const double *values G_GNUC_UNUSED)
{
  return (RspPiecewise){ .width = 8, .degree = 4, .pieces = {
    { 1, 0, -1533.0 / 704, 6991.0 / 6336, 235.0 / 3168 },
    { 0, -431.0 / 576, 3239.0 / 2640, -11329.0 / 31680, -213.0 / 1760 },
    { 0, 107.0 / 720, -801.0 / 3520, 811.0 / 31680, 169.0 / 3168 },
    { 0, -47.0 / 2880, 23.0 / 880, -7.0 / 2112, -103.0 / 15840 },
  }, };
}
