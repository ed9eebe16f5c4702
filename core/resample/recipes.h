/* The recipes of the resizing methods and of the filters that the spline model gives. */
#pragma once

#include "core/resample/axis.h"

/* Whether this axis would give back the source's own samples. */
gboolean rsp_resizing_is_identity (const RspGrid *grid, const RspKernel *kernel);

/* A recipe borrows its kernel. `precision` is that of the result. */
RspRecipe rsp_recipe_identity (const RspGrid *grid);
RspRecipe rsp_recipe_resize (const RspGrid *grid, const RspKernel *kernel, RspMethod method,
                             double precision);

/* These keep the size. */
RspRecipe rsp_recipe_derivative (const RspGrid *grid, const RspKernel *kernel, int order,
                                 double precision);
RspRecipe rsp_recipe_display (const RspGrid *grid);

/* Makes a recipe smooth its source first. */
void rsp_recipe_add_smoothing (RspRecipe *recipe, const RspGrid *grid, RspSmoother smoother,
                               double lambda, double precision);

/* Makes a recipe sharpen on the coarser of its grids. */
void rsp_recipe_add_sharpening (RspRecipe *recipe, const RspGrid *grid, double sharpen,
                                double precision);

/* The lambda that suits noise of this standard deviation in a typical photograph. */
double rsp_lambda_for_noise (RspSmoother smoother, double noise);

/* The photograph that is assumed: a first-order Markov signal. */
#define RSP_MARKOV_CORRELATION 0.9
#define RSP_MARKOV_DEVIATION 0.2
