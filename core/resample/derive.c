/* Exact derivatives of the spline model. Each partial derivative is a separable plan; this plan
 * renders those that an output needs, and combines them. Alpha is passed through, and colours are
 * differentiated as they look over black. */
#include "core/resample/derive.h"

#include "core/plan/fetch.h"
#include "core/resample/recipes.h"
#include "core/resample/separable.h"

#define MAX_PARTS 3

static float
first_part (const float *parts)
{
  return parts[0];
}

static float
magnitude (const float *parts)
{
  return hypotf (parts[0], parts[1]);
}

/* In turns, clockwise from the right, from -1/2 to 1/2. */
static float
direction (const float *parts)
{
  return hypotf (parts[0], parts[1]) < 1e-6F ? 0 : atan2f (parts[1], parts[0]) / (float) (2 * G_PI);
}

static float
trace (const float *parts)
{
  return parts[0] + parts[1];
}

static float
larger_eigenvalue (const float *parts)
{
  return trace (parts) / 2 + hypotf ((parts[0] - parts[1]) / 2, parts[2]);
}

static float
smaller_eigenvalue (const float *parts)
{
  return trace (parts) - larger_eigenvalue (parts);
}

typedef struct
{
  float (*combine) (const float *parts);
  int count, orders[MAX_PARTS][2];
} Output;

static const Output outputs[] = {
  [RSP_DERIVE_DX] = { first_part, 1, { { 1, 0 } } },
  [RSP_DERIVE_DY] = { first_part, 1, { { 0, 1 } } },
  [RSP_DERIVE_GRADIENT] = { magnitude, 2, { { 1, 0 }, { 0, 1 } } },
  [RSP_DERIVE_DIRECTION] = { direction, 2, { { 1, 0 }, { 0, 1 } } },
  [RSP_DERIVE_LAPLACIAN] = { trace, 2, { { 2, 0 }, { 0, 2 } } },
  [RSP_DERIVE_HESSIAN_MAX] = { larger_eigenvalue, 3, { { 2, 0 }, { 0, 2 }, { 1, 1 } } },
  [RSP_DERIVE_HESSIAN_MIN] = { smaller_eigenvalue, 3, { { 2, 0 }, { 0, 2 }, { 1, 1 } } },
};

typedef struct
{
  RspPlan plan;
  const Output *output;
  RspPlan *parts[MAX_PARTS];
  float gain, zero;
} Derive;

gboolean
rsp_derivative_is_signed (RspDerivative derivative)
{
  return derivative != RSP_DERIVE_GRADIENT;
}

static void
combine_row (const Derive *plan, float *row, const RspRows *parts, int y, int count)
{
  const int channels = plan->plan.source.channels,
            alpha = rsp_has_alpha (channels) ? channels - 1 : channels;
  const float *rows[MAX_PARTS];

  for (int k = 0; k < plan->output->count; k++)
    rows[k] = rsp_row (&parts[k], y);
  for (int pixel = 0; pixel < count; pixel += channels)
    for (int i = pixel; i < pixel + alpha; i++)
      {
        float values[MAX_PARTS];

        for (int k = 0; k < plan->output->count; k++)
          values[k] = rows[k][i];
        row[i] = plan->zero + plan->gain * plan->output->combine (values);
      }
}

static void
render (const RspPlan *base, const RspSource *source, const RspTile *tile, RspWorker *worker)
{
  const Derive *plan = (const Derive *) base;
  const RspRect rect = tile->rect;
  const RspSpan columns = { rect.x, rsp_round_up (rect.width, RSP_BLOCK) };
  const int channels = base->source.channels;
  const RspRows own = rsp_worker_take_rows (worker, rect.y, rect.height, columns.length * channels);
  RspRows parts[MAX_PARTS];
  RspFetcher fetcher;

  for (int k = 0; k < plan->output->count; k++)
    {
      parts[k] = rsp_worker_take_rows (worker, rect.y, rect.height, rect.width * channels);
      if (worker->error
          || !rsp_plan_render_within (plan->parts[k], source,
                                      &(RspTile){ rect, (guint8 *) parts[k].data,
                                                  .stride = parts[k].stride * sizeof (float) },
                                      worker))
        return;
    }
  if (rsp_has_alpha (channels))
    {
      rsp_fetcher_init (&fetcher, worker, source, &base->source,
                        (RspEdge[]){ RSP_EDGE_CLAMP, RSP_EDGE_CLAMP }, columns);
      if (!rsp_fetch_decoded (&fetcher, rsp_rect_rows (rect), &(RspFetched){ .values = &own }))
        return;
    }
  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      combine_row (plan, rsp_row (&own, y), parts, y, rect.width * channels);
      rsp_encode (worker, &base->result, tile, rsp_rect_columns (rect), y, rsp_row (&own, y));
    }
}

static RspRect
needs (const RspPlan *base, RspRect rect)
{
  const Derive *plan = (const Derive *) base;

  RspRect all = rect;

  for (int k = 0; k < plan->output->count; k++)
    all = rsp_rect_union (all, rsp_plan_needs (plan->parts[k], rect));
  return all;
}

static void
clear (RspPlan *base)
{
  for (int k = 0; k < MAX_PARTS; k++)
    rsp_plan_free (((Derive *) base)->parts[k]);
}

static RspPlan *
part_new (const RspLayout *source, const RspKernel *kernel, const int orders[2],
          const RspOptions *options, GError **error)
{
  const RspLayout result = rsp_float_layout (source->width, source->height, source->channels, TRUE);
  const RspGrid grids[2] = { rsp_grid (source->width, source->width),
                             rsp_grid (source->height, source->height) };
  const double precision = rsp_layout_precision (&result);
  RspRecipe recipes[2];

  for (int i = 0; i < 2; i++)
    {
      recipes[i] = rsp_recipe_derivative (&grids[i], kernel, orders[i], precision);
      rsp_recipe_add_smoothing (&recipes[i], &grids[i], RSP_SMOOTHER_CUBIC, options->lambda,
                                precision);
    }
  return rsp_separable_new (source, &result, grids, recipes, rsp_edges_of (options).of,
                            rsp_halos_of_antiring (0), error);
}

RspPlan *
rsp_derive_new (const RspLayout *source, const RspOptions *options, GError **error)
{
  static const RspPlanClass class = { .render = render, .needs = needs, .clear = clear };
  const RspLayout in = rsp_layout_in_light (source, options->light, FALSE);
  g_autoptr (RspPlan) base =
      rsp_plan_new (&class, sizeof (Derive), &in,
                    &(RspLayout){ in.width, in.height, in.channels, in.sample, .curve = NULL });
  Derive *plan = (Derive *) base;
  RspKernel kernel;

  plan->output = &outputs[options->derivative];
  plan->gain = options->derivative == RSP_DERIVE_DIRECTION ? 1 : (float) options->gain;
  if (rsp_derivative_is_signed (options->derivative))
    plan->zero = in.sample == RSP_SAMPLE_FLOAT ? options->float_zero : rsp_signed_zero (in.sample);

  const int order = MAX (plan->output->orders[0][0], plan->output->orders[0][1]);

  rsp_kernel_init_for (&kernel, options, RSP_FLOAT_CUT);
  if (kernel.polynomial.degree < order)
    {
      g_autofree char *name = rsp_kernel_spec_print (&options->kernel);

      g_set_error (
          error, RSP_ERROR, RSP_ERROR_INVALID,
          _ ("This derivative needs a polynomial kernel of degree %d or more, such as bspline:3, and not %s"),
          order, name);
      return NULL;
    }
  for (int k = 0; k < plan->output->count; k++)
    {
      plan->parts[k] = part_new (&in, &kernel, plan->output->orders[k], options, error);
      if (!plan->parts[k])
        return NULL;
    }
  return g_steal_pointer (&base);
}
