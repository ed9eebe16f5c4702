/* Each tile is solved on its own, with a margin. It starts from the enlarged reference. */
#include "core/merge/detail.h"

#include "core/merge/solver.h"
#include "core/pixels/rgba.h"
#include "core/resample/methods.h"

/* In fine pixels. Outside the margin, the observations end; within it, the end's influence does. */
#define TILE_SIDE 256
#define MARGIN 16

typedef struct
{
  RspPlan plan;
  const GArray *frames;
  RspPlan *enlarge; /* to floats, with the margin and a block more around the result */
  RspPoint zoom;
  float noise, detail; /* the frames' means */
  float filter[2][2 * RSP_FILTER_REACH + 1];
} Detail;

/* Gives the planes and, last, alpha. */
static gboolean
start_patch (const Detail *self, const RspSource *source, RspPatchView *view, float **planes,
             RspWorker *worker)
{
  const RspFineGrid *grid = view->grid;
  const gsize channels = source->layout.channels, count = grid->width * channels;
  float *pixels = rsp_worker_take (worker, count * grid->height, sizeof (float)),
        *spare = rsp_fine_plane_take (grid, worker);
  const RspTile tile = { { view->rect.x + MARGIN, view->rect.y + MARGIN, grid->width,
                           grid->height },
                         (guint8 *) pixels,
                         count * sizeof (float),
                         FALSE };

  for (int i = 0; i <= RSP_PLANES; i++)
    planes[i] = rsp_fine_plane_take (grid, worker);
  for (int i = 0; i < view->planes; i++)
    view->expected[i] = rsp_fine_plane_take (grid, worker);
  if (worker->error || !rsp_plan_render_within (self->enlarge, source, &tile, worker))
    return FALSE;
  for (gssize y = 0; y < grid->height; y++)
    for (gssize x = 0; x < grid->width; x++, pixels += channels)
      {
        const gsize colour = channels >= 3;
        const RspFour own = rsp_to_planes (
            (RspFour){ pixels[0], pixels[colour], pixels[2 * colour], pixels[channels - 1] });

        for (int i = 0; i <= RSP_PLANES; i++)
          planes[i][y * grid->stride + x] = own[i];
      }
  for (int i = 0; i < view->planes; i++)
    rsp_fine_filter (grid, view->expected[i], planes[i], spare);
  return TRUE;
}

static void
render (const RspPlan *plan, const RspSource *source, const RspTile *tile, RspWorker *worker)
{
  const Detail *self = (const Detail *) plan;
  const int width = rsp_round_up (tile->rect.width + 2 * MARGIN, RSP_BLOCK);
  RspFineGrid grid = { width, tile->rect.height + 2 * MARGIN, width + RSP_BLOCK,
                       .loops = worker->loops };
  RspPatchView view = { self->frames,
                        self->zoom,
                        { tile->rect.x - MARGIN, tile->rect.y - MARGIN, grid.width, grid.height },
                        &grid,
                        .planes = plan->source.channels < 3 ? 1 : RSP_PLANES };
  RspFour *row = rsp_worker_take (worker, tile->rect.width, sizeof (RspFour));
  float *planes[RSP_PLANES + 1];

  memcpy (grid.filter, self->filter, sizeof grid.filter);
  if (!start_patch (self, source, &view, planes, worker))
    return;

  const RspObservations observations = rsp_observe (&view, worker);

  if (!worker->error)
    rsp_solve_patch (&grid, planes, view.planes, &observations, self->noise,
                     self->detail * (float) self->zoom.x / 2, worker);
  for (int y = 0; y < tile->rect.height && !worker->error; y++)
    {
      for (gssize x = 0, i = (y + MARGIN) * grid.stride + MARGIN; x < tile->rect.width; x++, i++)
        row[x] =
            rsp_from_planes ((RspFour){ planes[0][i], planes[1][i], planes[2][i], planes[3][i] });
      rsp_rgba_write (rsp_tile_row (tile, tile->rect.y + y), &plan->result, (float *) row,
                      tile->rect.width);
    }
}

static RspRect
needs (const RspPlan *plan, RspRect rect)
{
  return rsp_plan_needs (
      ((const Detail *) plan)->enlarge,
      (RspRect){ rect.x, rect.y, rect.width + 2 * MARGIN + RSP_BLOCK, rect.height + 2 * MARGIN });
}

static void
clear (RspPlan *plan)
{
  rsp_plan_free (((Detail *) plan)->enlarge);
}

RspPlan *
rsp_detail_new (const GArray *frames, const RspLayout *result, GError **error)
{
  static const RspPlanClass class = { .render = render, .needs = needs, .clear = clear };
  const RspLayout *reference = rsp_image_layout (g_array_index (frames, RspBurstFrame, 0).image),
                  stored = rsp_layout_in_light (reference, RSP_LIGHT_STORED, FALSE);
  g_autoptr (RspPlan) plan = rsp_plan_new (&class, sizeof (Detail), reference, result);
  Detail *self = (Detail *) plan;
  RspGrid grids[2] = { rsp_grid (reference->width, result->width),
                       rsp_grid (reference->height, result->height) };
  RspOptions options = rsp_options_standard (RSP_USE_SCALE);
  float weights = 0;

  plan->tile_width = plan->tile_height = TILE_SIDE;
  self->frames = frames;
  for (guint i = 0; i < frames->len; i++)
    {
      const RspBurstFrame *frame = &g_array_index (frames, RspBurstFrame, i);
      /* The reference's coarser noise is not known. */
      const float weight = i ? frame->weight : 1e-3F;

      self->noise += weight * frame->noise;
      self->detail += weight * frame->detail;
      weights += weight;
    }
  self->noise /= weights;
  self->detail /= weights;
  self->zoom = (RspPoint){ (double) result->width / reference->width,
                           (double) result->height / reference->height };
  for (int axis = 0; axis < 2; axis++)
    {
      grids[axis].out = (RspSpan){ -MARGIN, grids[axis].to + 2 * MARGIN + RSP_BLOCK };
      rsp_fine_filter_init (self->filter[axis], axis ? self->zoom.y : self->zoom.x);
    }
  options.method = RSP_METHOD_AREA;
  options.antiring = 0;

  const RspLayout floats =
      rsp_float_layout (grids[0].out.length, grids[1].out.length, stored.channels, FALSE);

  self->enlarge = rsp_resize_new_on_grids (&stored, &floats, grids,
                                           (RspEdge[]){ RSP_EDGE_REFLECT, RSP_EDGE_REFLECT },
                                           &options, rsp_layout_precision (result), error);
  return self->enlarge ? g_steal_pointer (&plan) : NULL;
}
