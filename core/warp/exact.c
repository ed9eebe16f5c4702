/* Quarter turns, flips and whole-pixel shifts: a copy, with the outside filled in around it. */
#include "core/resample/copy.h"
#include "core/warp/engine.h"

typedef struct
{
  RspPlan plan;
  RspPlan *copy;
  RspMatrix forward;
  gboolean repeats; /* the edge rule shows */
  RspRect covered;
  guint8 outside[4 * sizeof (float)], opaque[sizeof (float)];
} Exact;

static void
render (const RspPlan *plan, const RspSource *source, const RspTile *tile, RspWorker *worker)
{
  const Exact *exact = (const Exact *) plan;
  const RspRect rect = tile->rect, inside = rsp_rect_intersect (rect, exact->covered);
  const int size = rsp_pixel_size (&plan->result), own = rsp_pixel_size (&plan->source);

  for (int y = rect.y; y < rect.y + rect.height && !rsp_rect_equal (inside, rect); y++)
    rsp_copy_pixels (rsp_tile_row (tile, y), exact->outside, 0, size, rect.width);
  if (rsp_rect_is_empty (inside))
    return;

  const RspTile part = rsp_tile_part (tile, inside, size);

  if (!rsp_plan_render_within (exact->copy, source, &part, worker))
    return;

  /* To gain alpha, each row is spread out in place, from its end. */
  for (int y = inside.y; y < inside.y + inside.height && size > own; y++)
    for (int x = inside.width - 1; x >= 0; x--)
      {
        guint8 *row = rsp_tile_row (&part, y);

        memmove (row + x * size, row + x * own, own);
        memcpy (row + x * size + own, exact->opaque, size - own);
      }
}

static RspRect
needs (const RspPlan *plan, RspRect rect)
{
  return rsp_plan_needs (((const Exact *) plan)->copy, rect);
}

static gboolean
trace (const RspPlan *plan, int x, int y, int origin[2])
{
  const Exact *exact = (const Exact *) plan;

  return rsp_rect_holds (exact->covered, x, y)
         && exact->copy->class->trace (exact->copy, x, y, origin);
}

static void
clear (RspPlan *plan)
{
  rsp_plan_free (((Exact *) plan)->copy);
}

static RspRect
forward (const Exact *exact, RspRect rect)
{
  RspPoint corners[4];

  rsp_matrix_apply_to_corners (&exact->forward, rect, corners);
  return rsp_rect_intersect (rsp_box_to_rect (rsp_box_around (corners, 4)),
                             rsp_layout_rect (&exact->plan.result));
}

RspRect
rsp_exact_reaches (const RspPlan *plan, RspRect rect)
{
  const Exact *exact = (const Exact *) plan;

  return exact->repeats ? rsp_layout_rect (&plan->result) : forward (exact, rect);
}

/* The centre of pixel j is at j + 1/2. */
static RspPick
pick_of (double step, double shift, RspEdge edge)
{
  return (RspPick){ (gint64) (2 * shift + step), (gint64) (2 * step), 2, edge };
}

RspPlan *
rsp_exact_new (const RspLayout *source, const RspMapping *mapping, int width, int height,
               const RspOptions *options, const RspBackdrop *backdrop)
{
  static const RspPlanClass class = {
    .render = render, .needs = needs, .clear = clear, .trace = trace
  };
  RspMatrix whole;

  if (!rsp_matrix_moves_whole_pixels (&mapping->matrix, &whole))
    return NULL;

  const double *m = whole.m;
  const gboolean transposed = m[0] == 0;
  const RspEdges edges = rsp_edges_of (options);
  const RspPick picks[2] = {
    transposed ? pick_of (m[3], m[5], edges.of[1]) : pick_of (m[0], m[2], edges.of[0]),
    transposed ? pick_of (m[1], m[2], edges.of[0]) : pick_of (m[4], m[5], edges.of[1])
  };
  const RspLayout copied = { width, height, source->channels, source->sample, .curve = NULL };
  Exact *exact = rsp_plan_new (&class, sizeof (Exact), source, &copied);
  const RspOutside outside =
      rsp_outside_of (source, mapping, options, backdrop, &exact->plan.result);
  const int channels = exact->plan.result.channels;
  float pixel[4] = { outside.colour[0], outside.colour[1], outside.colour[2] };

  if (rsp_has_alpha (channels))
    pixel[channels - 1] = outside.clear ? 0 : 1;
  rsp_loops_plain.pack (exact->outside, pixel, source->sample, channels, 0);
  rsp_loops_plain.pack (exact->opaque, (float[]){ 1 }, source->sample, 1, 0);

  exact->copy = rsp_copy_new (source, &copied, picks, transposed);
  exact->forward = rsp_matrix_invert (&whole);
  exact->covered = forward (exact, rsp_layout_rect (source));
  exact->repeats = !outside.shown && !rsp_rect_equal (exact->covered, rsp_layout_rect (&copied));
  if (exact->repeats)
    exact->covered = rsp_layout_rect (&copied);
  return &exact->plan;
}
