/* Symmetric filters, and the poles of their inverses. */
#include "core/kernel/poles.h"

#include <stdlib.h>

double
rsp_symmetric_filter_response (const RspSymmetricFilter *filter, double omega)
{
  double response = filter->taps[0];

  for (int k = 1; k <= filter->reach; k++)
    response += 2 * filter->taps[k] * cos (k * omega);
  return response;
}

/* Writes F as a polynomial in y = z + 1/z, which halves its degree. The sums s(k) = z^k + z^-k
 * follow s(k + 1) = y s(k) - s(k - 1). */
static void
fold (const RspSymmetricFilter *filter, long double *polynomial)
{
  long double sums[RSP_MAX_REACH + 1][RSP_MAX_REACH + 1] = { { 2 }, { 0, 1 } };

  polynomial[0] = filter->taps[0];
  for (int k = 1; k <= filter->reach; k++)
    for (int power = 0; power <= k; power++)
      {
        if (k > 1)
          sums[k][power] = (power ? sums[k - 1][power - 1] : 0) - sums[k - 2][power];
        polynomial[power] += filter->taps[k] * sums[k][power];
      }
}

/* All roots at once, by the iteration of Weierstrass, Durand and Kerner. */
static void
find_roots (const long double *polynomial, int degree, long double complex *roots)
{
  long double change = 1;

  for (int i = 0; i < degree; i++)
    roots[i] = i ? roots[i - 1] * (1.2 + 2.7 * I) : -2.5 + 0.5 * I;
  for (int step = 0; step < 500 && change > 1e-30L; step++)
    {
      change = 0;
      for (int i = 0; i < degree; i++)
        {
          long double complex value = 0, slope = polynomial[degree];

          for (int power = degree; power >= 0; power--)
            value = value * roots[i] + polynomial[power];
          for (int other = 0; other < degree; other++)
            if (other != i)
              slope *= roots[i] - roots[other];

          const long double complex relative = value / slope / roots[i];

          roots[i] -= value / slope;
          change += creall (relative * conjl (relative));
        }
    }
}

static int
larger_first (const void *a, const void *b)
{
  const double difference = cabs (*(const double complex *) b) - cabs (*(const double complex *) a);

  return (difference > 0) - (difference < 0);
}

/* Of z and 1/z, it computes the larger, which suffers no cancellation, and inverts that. */
double complex
rsp_pole_of_sum (double complex sum)
{
  const double complex root = csqrt (sum * sum - 4);

  return 2 / (cabs (sum + root) > cabs (sum - root) ? sum + root : sum - root);
}

RspPoles
rsp_poles_of_inverse (const RspSymmetricFilter *filter)
{
  long double polynomial[RSP_MAX_REACH + 1] = { 0 };
  long double complex roots[RSP_MAX_REACH];
  RspPoles poles = { .count = filter->reach };

  fold (filter, polynomial);
  while (poles.count > 0 && fabsl (polynomial[poles.count]) < 1e-15)
    poles.count--;
  find_roots (polynomial, poles.count, roots);

  for (int i = 0; i < poles.count; i++)
    {
      const double complex z = rsp_pole_of_sum (roots[i]);

      poles.z[i] = fabs (cimag (z)) < 1e-7 * cabs (z) ? creal (z) : z;
    }
  qsort (poles.z, poles.count, sizeof *poles.z, larger_first);
  return poles;
}
