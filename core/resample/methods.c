/* The methods that are separable: a copy where that will do, and else a recipe for each axis. */
#include "core/resample/methods.h"

#include "core/resample/copy.h"
#include "core/resample/recipes.h"
#include "core/resample/separable.h"

/* The pixel that holds the output's centre: floor (t + 1/2). */
static RspPick
nearest_pick (const RspGrid *grid, RspEdge edge)
{
  return (RspPick){ rsp_grid_position (grid, 0) + grid->to, 2 * (gint64) grid->from,
                    rsp_grid_spacing (grid), edge };
}

RspPlan *
rsp_resize_new_on_grids (const RspLayout *source, const RspLayout *result, const RspGrid grids[2],
                         const RspEdge edges[2], const RspOptions *options, double precision,
                         GError **error)
{
  const double sharpen = rsp_sharpening_of (options);
  RspRecipe recipes[2];
  RspKernel kernel;

  if (!rsp_method_takes_kernel (options->method, &options->kernel, error))
    return NULL;
  rsp_kernel_init_for (&kernel, options, precision);

  const gboolean same_format = source->sample == result->sample && source->curve == result->curve
                               && source->premultiplied == result->premultiplied;
  const gboolean same_grid = rsp_resizing_is_identity (&grids[0], &kernel)
                             && rsp_resizing_is_identity (&grids[1], &kernel);

  if ((rsp_kernel_copies (&kernel) || same_grid) && same_format && options->lambda == 0
      && sharpen == 0)
    {
      const RspPick picks[2] = { nearest_pick (&grids[0], edges[0]),
                                 nearest_pick (&grids[1], edges[1]) };
      RspPlan *plan = rsp_copy_new (source, result, picks, FALSE);

      plan->x = grids[0].out.start;
      plan->y = grids[1].out.start;
      return plan;
    }

  for (int i = 0; i < 2; i++)
    {
      recipes[i] = rsp_recipe_resize (&grids[i], &kernel, options->method, precision);
      rsp_recipe_add_smoothing (&recipes[i], &grids[i], RSP_SMOOTHER_CUBIC, options->lambda,
                                precision);
      rsp_recipe_add_sharpening (&recipes[i], &grids[i], sharpen * options->sharpen_units[i],
                                 precision);
    }
  return rsp_separable_new (source, result, grids, recipes, edges, rsp_halos_of (options, source),
                            error);
}
