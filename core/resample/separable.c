/* The separable plan: its tiles, and the passes that each goes through. */
#include "core/resample/separable.h"

#include "core/resample/passes/grow.h"
#include "core/resample/passes/shrink.h"

/* Floats in the wider of a tile's rows. Each row of a reduction begins with a wait for its page, so long
 * ones pay, unless two more planes of floats must share the cache. When rows are gathered, all taps
 * are to fit the first-level cache. */
#define ROW_FLOATS 4608
#define HALO_ROW_FLOATS 3072
#define GATHERED_ROW_FLOATS 1536
/* Floats that a tile may hold at once for its vertical recursion; half as many if their ranges are
 * floats too. */
#define TILE_FLOATS (1 << 19)
#define TALLEST_TILE 512
/* Floats of a row that are transposed at a time, so that the band finds them in the first-level
 * cache. */
#define STRIP_FLOATS 192

static RspSpan
columns_read (const RspSeparable *plan, RspRect rect)
{
  const RspSpan columns = rsp_axis_reads (&plan->x, rsp_rect_columns (rect));

  return (RspSpan){ columns.start, rsp_round_up (columns.length, RSP_BLOCK) };
}

/* FALSE if the plan takes alpha to be opaque, and it is not. */
static gboolean
run_passes (const RspSeparable *plan, const RspSource *source, const RspTile *tile,
            RspWorker *worker)
{
  const RspPlan *base = &plan->plan;
  const RspRect rect = tile->rect;
  const int channels = base->source.channels;
  RspPass pass = { .plan = plan,
                   .worker = worker,
                   .tile = tile,
                   .columns = columns_read (plan, rect),
                   .rows = rsp_span_grow (rsp_rect_rows (rect), plan->y.after.margin),
                   .out_floats = rsp_floats (rect.width, channels),
                   .byte_ranges = rsp_separable_has_byte_ranges (plan) };

  pass.in_floats = pass.columns.length * channels;
  rsp_fetcher_init (&pass.fetcher, worker, source, &base->source, plan->edges, pass.columns);
  for (int i = 0; i <= plan->controls_halos; i++)
    {
      pass.in[i] = rsp_worker_take (worker, pass.in_floats, RSP_BLOCK * sizeof (float));
      pass.out[i] = rsp_worker_take (worker, pass.out_floats + 2 * plan->x.after.margin * channels,
                                     RSP_BLOCK * sizeof (float));
    }
  for (int i = 0; i < 2 && pass.byte_ranges; i++)
    pass.decoded[i] = rsp_worker_take (worker, pass.out_floats, sizeof (float));
  pass.results = rsp_pass_take_planes (&pass, pass.rows.start,
                                       plan->y.after.count ? pass.rows.length : 1, pass.out_floats);

  if (!base->source.opaque
      || rsp_fetch_probe (&pass.fetcher,
                          rsp_span_end (rsp_axis_reads (&plan->y, rsp_rect_rows (rect))) - 1))
    (plan->shrinks[1] ? rsp_pass_shrink : rsp_pass_grow) (&pass);
  return !pass.fetcher.met_alpha;
}

/* A plain reduction of deep pixels waits for memory, and premultiplies meanwhile. */
static gboolean
gains_if_opaque (const RspSeparable *plan)
{
  const RspLayout *source = &plan->plan.source;

  return rsp_layout_may_be_opaque (source) && rsp_layout_may_be_opaque (&plan->plan.result)
         && plan->x.keeps_flat && plan->y.keeps_flat
         && (source->sample == RSP_SAMPLE_U8 || source->curve || plan->controls_halos
             || !plan->shrinks[1]);
}

static void
render (const RspPlan *base, const RspSource *source, const RspTile *tile, RspWorker *worker)
{
  const RspSeparable *plan = (const RspSeparable *) base;
  const guint taken = worker->taken;

  if (gains_if_opaque (plan))
    {
      RspSeparable colours = *plan;

      colours.plan.source = rsp_layout_as_opaque (&base->source);
      colours.plan.result = rsp_layout_as_opaque (&base->result);
      if (run_passes (&colours, source, tile, worker))
        return;
      worker->taken = taken;
    }
  run_passes (plan, source, tile, worker);
}

static RspRect
needs (const RspPlan *base, RspRect rect)
{
  const RspSeparable *plan = (const RspSeparable *) base;
  RspSpan columns = rsp_axis_reads (&plan->x, rsp_rect_columns (rect));

  /* Whichever tile comes last may be padded by up to a block. */
  columns.length += RSP_BLOCK - 1;
  return rsp_edge_fold_rect (
      plan->edges, &base->source,
      rsp_rect_from_spans (columns, rsp_axis_reads (&plan->y, rsp_rect_rows (rect))));
}

static void
clear (RspPlan *base)
{
  RspSeparable *plan = (RspSeparable *) base;

  rsp_axis_clear (&plan->x);
  rsp_axis_clear (&plan->y);
}

/* How many outputs' worth of work a tile repeats along an axis because of its margins. */
static double
overlap (const RspAxis *axis, double ratio)
{
  return 2 * axis->after.margin + (2 * axis->before.margin + axis->taps) / MAX (ratio, 1);
}

static int
tile_side (double wanted, double least, int whole)
{
  return rsp_round_up ((int) CLAMP (MAX (wanted, least), 1, whole), RSP_BLOCK);
}

/* Tiles are as small as the cache likes them, but large against their margins. */
static void
choose_tiles (RspSeparable *plan, const RspGrid grids[2])
{
  RspPlan *base = &plan->plan;
  const double across = (double) grids[0].from / grids[0].to,
               down = (double) grids[1].from / grids[1].to;
  const double channels = base->source.channels;

  const gboolean float_ranges = plan->controls_halos && !rsp_separable_has_byte_ranges (plan);
  const double row = !plan->shrinks[1] ? GATHERED_ROW_FLOATS
                     : float_ranges    ? HALO_ROW_FLOATS
                                       : ROW_FLOATS;

  base->tile_width = tile_side (row / channels / MAX (across, 1),
                                MIN (6 * overlap (&plan->x, across), 4096), base->result.width);

  const double held_floats = (float_ranges ? 2 : 1) * channels * base->tile_width
                             * (plan->y.after.count ? 1 : MIN (across, 1) * MIN (down, 1));

  base->tile_height = tile_side (MIN (TILE_FLOATS / held_floats, TALLEST_TILE),
                                 MIN (4 * overlap (&plan->y, down), 4096), base->result.height);

  /* A recursion needs its whole row at once. */
  const double strip = MAX (STRIP_FLOATS / channels, 4.0 * plan->x.taps) / across;

  plan->strip = (int) MIN (plan->x.before.count ? INFINITY : ceil (strip), plan->x.outputs.length);
  /* In whole blocks, outputs can go back to their rows at once. */
  if (across <= 1)
    plan->strip = rsp_round_up (plan->strip, RSP_BLOCK);
}

RspPlan *
rsp_separable_new (const RspLayout *source, const RspLayout *result, const RspGrid grids[2],
                   const RspRecipe recipes[2], const RspEdge edges[2], RspHalos halos,
                   GError **error)
{
  static const RspPlanClass class = { .render = render, .needs = needs, .clear = clear };
  g_autoptr (RspPlan) base = rsp_plan_new (&class, sizeof (RspSeparable), source, result);
  RspSeparable *plan = (RspSeparable *) base;

  for (int i = 0; i < 2; i++)
    {
      plan->edges[i] = edges[i];
      plan->shrinks[i] = grids[i].from > grids[i].to;
    }

  plan->controls_halos = rsp_halos_are_controlled (halos);
  plan->halos = halos;
  base->x = grids[0].out.start;
  base->y = grids[1].out.start;

  if (!rsp_axis_init (&plan->x, &grids[0], &recipes[0], edges[0], FALSE, error)
      || !rsp_axis_init (&plan->y, &grids[1], &recipes[1], edges[1], plan->shrinks[1], error))
    return NULL;
  choose_tiles (plan, grids);
  return g_steal_pointer (&base);
}
