/* The windows that multiply sinc (x): those of Meijering (2000), Table 6.2, and Said's. */
#include "core/kernel/formulas.h"

double
rsp_sinc (double x)
{
  if (x == floor (x))
    return x == 0;
  return sin (G_PI * x) / (G_PI * x);
}

static double
cosine_series (double u, double a0, double a1, double a2, double a3)
{
  const double c = cos (G_PI * u);

  return a0 + a1 * c + a2 * (2 * c * c - 1) + a3 * c * (4 * c * c - 3);
}

/* The modified Bessel function I0, by its power series. */
static double
bessel_i0 (double x)
{
  double sum = 1, term = 1;

  for (int k = 1; term > 1e-17 * sum; k++)
    {
      term *= x * x / (4 * k * k);
      sum += term;
    }
  return sum;
}

double
rsp_window_bartlett (double x, const double *values)
{
  return 1 - x / values[0];
}

double
rsp_window_blackman (double x, const double *values)
{
  return cosine_series (x / values[0], 0.42, 0.5, 0.08, 0);
}

double
rsp_window_blackman_harris3 (double x, const double *values)
{
  return cosine_series (x / values[0], 0.42323, 0.49755, 0.07922, 0);
}

double
rsp_window_blackman_harris4 (double x, const double *values)
{
  return cosine_series (x / values[0], 0.35875, 0.48829, 0.14128, 0.01168);
}

double
rsp_window_bohman (double x, const double *values)
{
  const double u = x / values[0];

  return (1 - u) * cos (G_PI * u) + sin (G_PI * u) / G_PI;
}

double
rsp_window_cosine (double x, const double *values)
{
  return cos (G_PI * x / (2 * values[0]));
}

double
rsp_window_gaussian (double x, const double *values)
{
  const double deviations = values[1] * x / values[0];

  return exp (-deviations * deviations / 2);
}

double
rsp_window_hamming (double x, const double *values)
{
  return cosine_series (x / values[0], 0.54, 0.46, 0, 0);
}

double
rsp_window_hann (double x, const double *values)
{
  return cosine_series (x / values[0], 0.5, 0.5, 0, 0);
}

double
rsp_window_kaiser (double x, const double *values)
{
  const double u = x / values[0], alpha = values[1];

  return bessel_i0 (alpha * sqrt (1 - u * u)) / bessel_i0 (alpha);
}

double
rsp_window_lanczos (double x, const double *values)
{
  return rsp_sinc (x / values[0]);
}

double
rsp_window_rectangular (double x G_GNUC_UNUSED, const double *values G_GNUC_UNUSED)
{
  return 1;
}

double
rsp_window_welch (double x, const double *values)
{
  return 1 - x * x / (values[0] * values[0]);
}

/* Said (2007), (24). */
double
rsp_window_said (double x, const double *values)
{
  const double chi = values[0], eta = values[1];
  const double a = G_PI * chi * x / (2 - eta);

  return cosh (sqrt (2 * eta) * a) * exp (-a * a);
}

/* The first whole number beyond which the window stays below `cut`. As sinc is zero there, the
 * kernel stays continuous. */
int
rsp_radius_said (const double *values, double cut)
{
  int radius = 1;

  while (rsp_window_said (radius, values) >= cut)
    radius++;
  return radius;
}
