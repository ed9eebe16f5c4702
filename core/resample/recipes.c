/* The coefficients of each separable job. docs/mathematics.md has the definitions. */
#include "core/resample/recipes.h"

#include "core/kernel/formulas.h"

#define DISPLAY_REACH 48

static void
add_inverse (RspRecursion *recursion, const RspSymmetricFilter *filter, double precision)
{
  const RspPoles poles = rsp_poles_of_inverse (filter);

  rsp_recursion_add (recursion, &poles, precision);
}

static void
weigh_identity (const RspRecipe *recipe G_GNUC_UNUSED, const RspGrid *grid G_GNUC_UNUSED,
                gint64 position G_GNUC_UNUSED, double *weights, int count G_GNUC_UNUSED)
{
  weights[0] = 1;
}

RspRecipe
rsp_recipe_identity (const RspGrid *grid)
{
  return (RspRecipe){ .weigh = weigh_identity,
                      .reach = rsp_grid_spacing (grid),
                      .neighbourhood = rsp_grid_spacing (grid) };
}

gboolean
rsp_resizing_is_identity (const RspGrid *grid, const RspKernel *kernel)
{
  return grid->from == grid->to && kernel->reproduces_samples;
}

static void
weigh_kernel (const RspRecipe *recipe, const RspGrid *grid, gint64 position, double *weights,
              int count)
{
  rsp_kernel_weights (recipe->kernel, (double) position, (double) rsp_grid_spacing (grid),
                      (double) recipe->unit, weights, count);
}

/* Interpolation; and, with the kernel stretched to the output's pixels, Said (2007), (18). The
 * stretched kernel is the cardinal one if its prefilter runs afterwards, at the output's rate. */
static RspRecipe
recipe_kernel (const RspGrid *grid, const RspKernel *kernel, gboolean stretched, double precision)
{
  const gint64 unit = stretched ? 2 * (gint64) grid->from : rsp_grid_spacing (grid);
  RspRecipe recipe = { .weigh = weigh_kernel,
                       .reach = kernel->width * unit / 2,
                       .closed = kernel->jumps,
                       .neighbourhood = unit,
                       .kernel = kernel,
                       .unit = unit };

  rsp_recursion_add (stretched ? &recipe.after : &recipe.before, &kernel->poles, precision);
  return recipe;
}

static void
weigh_overlap (const RspRecipe *recipe, const RspGrid *grid, gint64 position, double *weights,
               int count)
{
  rsp_piecewise_overlap (&recipe->kernel->polynomial, &recipe->analysis,
                         (double) position / (double) rsp_grid_spacing (grid),
                         (double) grid->from / grid->to, weights, count);
}

/* Each output is the model's inner product with an analysis function on the output's grid. */
static RspRecipe
recipe_overlap (const RspGrid *grid, const RspKernel *kernel, const RspPiecewise *analysis)
{
  return (RspRecipe){ .weigh = weigh_overlap,
                      .reach =
                          (gint64) kernel->width * grid->to + (gint64) analysis->width * grid->from,
                      .neighbourhood = 2 * (gint64) MAX (grid->from, grid->to),
                      .kernel = kernel,
                      .analysis = *analysis };
}

/* The samples of the convolution of two functions. */
static RspSymmetricFilter
correlation (const RspPiecewise *f, const RspPiecewise *g)
{
  RspSymmetricFilter filter = { .reach = (f->width + g->width - 1) / 2 };

  rsp_piecewise_overlap (f, g, 0, 1, filter.taps, filter.reach + 1);
  return filter;
}

/* Unser (2006): the least-squares spline on the output's grid. Of the final b * a^-1, the factor b
 * is carried by the analysis function. */
static RspRecipe
recipe_project (const RspGrid *grid, const RspKernel *kernel, double precision)
{
  const RspPiecewise *phi = &kernel->polynomial;
  const RspPiecewise analysis =
      rsp_piecewise_filter (phi, kernel->samples.taps, kernel->samples.reach);
  const RspSymmetricFilter autocorrelation = correlation (phi, phi);
  RspRecipe recipe = recipe_overlap (grid, kernel, &analysis);

  rsp_recursion_add (&recipe.before, &kernel->poles, precision);
  add_inverse (&recipe.after, &autocorrelation, precision);
  return recipe;
}

/* Unser (2006): consistent sampling, with pixels as box averages. */
static RspRecipe
recipe_area (const RspGrid *grid, const RspKernel *kernel, double precision)
{
  const RspPiecewise box = rsp_bspline_of_degree (0);
  const RspSymmetricFilter averages = correlation (&kernel->polynomial, &box);
  RspRecipe recipe = recipe_overlap (grid, kernel, &box);

  add_inverse (&recipe.before, &averages, precision);
  return recipe;
}

RspRecipe
rsp_recipe_resize (const RspGrid *grid, const RspKernel *kernel, RspMethod method, double precision)
{
  if (rsp_resizing_is_identity (grid, kernel))
    return rsp_recipe_identity (grid);
  if (method == RSP_METHOD_PROJECT)
    return recipe_project (grid, kernel, precision);
  if (method == RSP_METHOD_AREA)
    return recipe_area (grid, kernel, precision);
  return recipe_kernel (grid, kernel,
                        method != RSP_METHOD_SAMPLE && grid->from > grid->to
                            && !rsp_kernel_copies (kernel),
                        precision);
}

static void
weigh_derivative (const RspRecipe *recipe, const RspGrid *grid, gint64 position, double *weights,
                  int count)
{
  for (int k = 0; k < count; k++)
    weights[k] =
        rsp_piecewise_derivative (&recipe->kernel->polynomial, recipe->order,
                                  (double) position / (double) rsp_grid_spacing (grid) - k);
}

RspRecipe
rsp_recipe_derivative (const RspGrid *grid, const RspKernel *kernel, int order, double precision)
{
  RspRecipe recipe = rsp_recipe_resize (grid, kernel, RSP_METHOD_SAMPLE, precision);

  if (order > 0)
    {
      recipe = recipe_kernel (grid, kernel, FALSE, precision);
      recipe.weigh = weigh_derivative;
      recipe.closed = TRUE;
      recipe.order = order;
    }
  return recipe;
}

/* Unser (2006), slide 2-18: the Fourier coefficients of 1 / sinc. They alternate in sign and fall
 * only as 1 / k², so the outermost count half, which cancels most of the ripple of the cut. */
static void
weigh_display (const RspRecipe *recipe G_GNUC_UNUSED, const RspGrid *grid G_GNUC_UNUSED,
               gint64 position G_GNUC_UNUSED, double *weights, int count)
{
  const RspQuadrature *rule = rsp_quadrature (RSP_MAX_NODES);
  const int parts = 16;
  double sum = 0;

  for (int k = 0; k < count; k++)
    {
      weights[k] = 0;
      for (int part = 0; part < parts; part++)
        for (int i = 0; i < rule->count; i++)
          {
            const double omega = G_PI * (part + rule->nodes[i]) / parts;

            weights[k] += rule->weights[i] / parts * cos ((k - DISPLAY_REACH) * omega)
                          / rsp_sinc (omega / (2 * G_PI));
          }
      weights[k] *= k == 0 || k == count - 1 ? 0.5 : 1;
      sum += weights[k];
    }
  weights[DISPLAY_REACH] += 1 - sum;
}

RspRecipe
rsp_recipe_display (const RspGrid *grid)
{
  return (RspRecipe){ .weigh = weigh_display,
                      .reach = DISPLAY_REACH * rsp_grid_spacing (grid),
                      .closed = TRUE,
                      .neighbourhood = rsp_grid_spacing (grid) };
}

/* Unser (2006), slides 2-35 to 2-37, for L = D + alpha: S / (S + noise) for the sampled signal. */
static RspSymmetricFilter
wiener_denominator (double lambda)
{
  const double rho = RSP_MARKOV_CORRELATION;
  const double weight = lambda * -2 * log (rho) / (1 - rho * rho);

  return (RspSymmetricFilter){ 1, { 1 + weight * (1 + rho * rho), -weight * rho } };
}

/* Unser (2006), slide 2-32: B (z) / (B (z) + lambda (2 - z - 1/z)^m), for degree 2 m - 1. */
static RspSymmetricFilter
spline_denominator (int m, double lambda, RspSymmetricFilter *numerator)
{
  static const double differences[3][4] = { { 2, -1 }, { 6, -4, 1 }, { 20, -15, 6, -1 } };
  const RspPiecewise spline = rsp_bspline_of_degree (2 * m - 1);
  RspSymmetricFilter denominator = { .reach = m };

  numerator->reach = m - 1;
  for (int k = 0; k <= m; k++)
    {
      numerator->taps[k] = rsp_piecewise_value (&spline, k);
      denominator.taps[k] = numerator->taps[k] + lambda * differences[m - 1][k];
    }
  return denominator;
}

void
rsp_recipe_add_smoothing (RspRecipe *recipe, const RspGrid *grid, RspSmoother smoother,
                          double lambda, double precision)
{
  if (lambda == 0)
    return;

  const RspSymmetricFilter denominator =
      smoother == RSP_SMOOTHER_WIENER
          ? wiener_denominator (lambda)
          : spline_denominator ((int) smoother + 1, lambda, &recipe->blur);

  /* Slow poles add up many small errors, so their margins are chosen for a finer precision. */
  add_inverse (&recipe->before, &denominator, precision / 4);
  recipe->neighbourhood += 2 * rsp_grid_spacing (grid);
}

/* A sample that is sharpened moves towards the value of the next but one, so halo control looks that far
 * where the source is the coarser. A reduction's neighbourhood holds many samples already. */
void
rsp_recipe_add_sharpening (RspRecipe *recipe, const RspGrid *grid, double sharpen, double precision)
{
  const gboolean reduces = grid->from > grid->to;
  const gint64 spacing = rsp_grid_spacing (grid);

  if (sharpen == 0)
    return;
  rsp_recursion_add_sharpening (reduces ? &recipe->after : &recipe->before, sharpen, precision);
  recipe->neighbourhood = MAX (recipe->neighbourhood, 2 * spacing);
  recipe->padding = MAX (recipe->neighbourhood - recipe->reach, 0);
}

/* The Wiener filter's lambda is the ratio of the noise's variance to that of the signal's driving
 * noise. A spline gets the lambda that cuts off at the same frequency. */
double
rsp_lambda_for_noise (RspSmoother smoother, double noise)
{
  const double driving =
      -2 * log (RSP_MARKOV_CORRELATION) * RSP_MARKOV_DEVIATION * RSP_MARKOV_DEVIATION;
  const double lambda = noise * noise / driving;

  return smoother == RSP_SMOOTHER_WIENER ? lambda : pow (lambda, (int) smoother + 1);
}
