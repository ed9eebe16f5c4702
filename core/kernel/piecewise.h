/* Even functions made of polynomial pieces of unit length, and integrals over such pieces. */
#pragma once

#include "core/base.h"

#define RSP_MAX_DEGREE 9
#define RSP_MAX_PIECES 6
#define RSP_MAX_NODES 16

/* The function is zero beyond width / 2, so its knots lie at the integers if the width is even
 * and halfway between them if it is odd. Piece i is a polynomial in u, the distance from its
 * inner knot; with an odd width, piece 0 straddles the origin and u = |x| + 1/2 there. */
typedef struct
{
  int width, degree;
  double pieces[RSP_MAX_PIECES][RSP_MAX_DEGREE + 1]; /* the coefficients of 1, u, u², … */
} RspPiecewise;

static inline int
rsp_piecewise_count (const RspPiecewise *f)
{
  return (f->width + 1) / 2;
}

/* At a jump, the mean of both sides. */
double rsp_piecewise_value (const RspPiecewise *f, double x);

/* The same for a derivative of any order. */
double rsp_piecewise_derivative (const RspPiecewise *f, int order, double x);

/* Replaces a polynomial by its derivative. */
void rsp_polynomial_differentiate (double *coefficients, int degree);

/* The sum of taps[|k|] f (x - k) for |k| <= reach. */
RspPiecewise rsp_piecewise_filter (const RspPiecewise *f, const double *taps, int reach);

/* Sets overlaps[k], for 0 <= k < count, to the integral of f (x - k) g ((x - centre) / scale)
 * divided by `scale`. The quadrature runs between the knots of both, so it is exact. */
void rsp_piecewise_overlap (const RspPiecewise *f, const RspPiecewise *g, double centre,
                            double scale, double *overlaps, int count);

/* The Gauss-Legendre rule on [0, 1], exact below degree 2 * count. */
typedef struct
{
  int count;
  double nodes[RSP_MAX_NODES], weights[RSP_MAX_NODES];
} RspQuadrature;

const RspQuadrature *rsp_quadrature (int count);
