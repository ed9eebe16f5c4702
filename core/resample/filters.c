/* Smoothing splines and display compensation. */
#include "core/resample/filters.h"

#include "core/resample/recipes.h"
#include "core/resample/resize.h"
#include "core/resample/separable.h"

static double
lambda_of (const RspOptions *options)
{
  const double most = rsp_option_find ("lambda", RSP_USE_SMOOTH)->max;

  return options->noise > 0 ? MIN (rsp_lambda_for_noise (options->smoother, options->noise), most)
                            : options->lambda;
}

RspPlan *
rsp_filter_new (const RspLayout *source, const RspOptions *options, GError **error)
{
  if (!rsp_layout_check (source, error))
    return NULL;
  if (options->use == RSP_USE_DERIVE)
    return rsp_derive_new (source, options, error);

  const RspLayout layout = rsp_layout_in_light (source, options->light, FALSE);
  const RspGrid grids[2] = { rsp_grid (source->width, source->width),
                             rsp_grid (source->height, source->height) };
  RspRecipe recipes[2];

  if (options->use == RSP_USE_SMOOTH && lambda_of (options) == 0)
    return rsp_resize_new (source, source->width, source->height, options, error);

  for (int i = 0; i < 2; i++)
    if (options->use == RSP_USE_SMOOTH)
      {
        recipes[i] = rsp_recipe_identity (&grids[i]);
        rsp_recipe_add_smoothing (&recipes[i], &grids[i], options->smoother, lambda_of (options),
                                  rsp_layout_precision (&layout));
      }
    else
      recipes[i] = rsp_recipe_display (&grids[i]);
  return rsp_separable_new (&layout, &layout, grids, recipes, rsp_edges_of (options).of,
                            rsp_halos_of_antiring (0), error);
}
