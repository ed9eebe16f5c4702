/* Checks a resize, and chooses its plan. */
#include "core/resample/resize.h"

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
  RspRecipe recipes[2];
  RspKernel kernel;

  if (!rsp_method_takes_kernel (options->method, &options->kernel, error))
    return NULL;
  rsp_kernel_init_for (&kernel, options, precision);

  const gboolean same_format = source->sample == result->sample && source->curve == result->curve
                               && source->premultiplied == result->premultiplied;
  const gboolean same_grid = rsp_resizing_is_identity (&grids[0], &kernel)
                             && rsp_resizing_is_identity (&grids[1], &kernel);

  if ((rsp_kernel_copies (&kernel) || same_grid) && same_format && options->lambda == 0)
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
    }
  return rsp_separable_new (source, result, grids, recipes, edges, options->antiring, error);
}

/* Each border goes to the nearest pixel boundary, and at least one pixel remains. */
static gboolean
place_on_grid (RspGrid *grid, GError **error)
{
  const double ratio = (double) grid->to / grid->from;
  double start = floor (grid->in.start * ratio + 0.5);
  const double length = floor (rsp_span_end (grid->in) * ratio + 0.5) - start;

  if (length < 1)
    start = floor ((grid->in.start + grid->in.length / 2.0) * ratio);
  if (!rsp_check_size (MAX (length, 1), 1, error))
    return FALSE;
  if (fabs (start) > 16.0 * RSP_MAX_SIDE)
    return rsp_fail (error, RSP_ERROR_TOO_LARGE,
                     _ ("The result would lie too far from the canvas"));
  grid->out = (RspSpan){ (int) start, (int) MAX (length, 1) };
  return TRUE;
}

static RspPlan *
resize_as_asked (const RspLayout *source, const RspGrid grids[2], const RspOptions *options,
                 GError **error)
{
  const gboolean shrinks =
      (gint64) grids[0].to * grids[1].to < (gint64) grids[0].from * grids[1].from;
  const RspLayout in = rsp_layout_in_light (source, options->light, shrinks);
  const RspLayout out = { grids[0].out.length, grids[1].out.length, in.channels, in.sample,
                          .curve = in.curve };

  return rsp_resize_new_on_grids (&in, &out, grids, (RspEdge[]){ options->edge, options->edge },
                                  options, rsp_layout_precision (&out), error);
}

RspPlan *
rsp_resize_new_on_canvas (const RspLayout *source, RspRect place, const RspRect *canvas, int width,
                          int height, const RspOptions *options, GError **error)
{
  RspGrid grids[2] = {
    { canvas->width, width, .in = { place.x - canvas->x, place.width } },
    { canvas->height, height, .in = { place.y - canvas->y, place.height } },
  };

  if (!rsp_layout_check (source, error) || !rsp_check_size (width, height, error)
      || !place_on_grid (&grids[0], error) || !place_on_grid (&grids[1], error)
      || !rsp_check_size (grids[0].out.length, grids[1].out.length, error))
    return NULL;

  return resize_as_asked (source, grids, options, error);
}

RspPlan *
rsp_resize_new_part (const RspLayout *source, int width, int height, RspRect part,
                     const RspOptions *options, GError **error)
{
  RspGrid grids[2] = { rsp_grid (source->width, width), rsp_grid (source->height, height) };

  grids[0].out = rsp_rect_columns (part);
  grids[1].out = rsp_rect_rows (part);
  return rsp_layout_check (source, error) && rsp_check_size (width, height, error)
             ? resize_as_asked (source, grids, options, error)
             : NULL;
}

RspPlan *
rsp_resize_new (const RspLayout *source, int width, int height, const RspOptions *options,
                GError **error)
{
  return rsp_resize_new_part (source, width, height, (RspRect){ 0, 0, width, height }, options,
                              error);
}
