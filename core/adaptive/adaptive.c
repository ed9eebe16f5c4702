/* Doubles the picture up to three times, and lets the separable plan take that to the result's grid
 * by pixel areas. An axis that shrinks is reduced beforehand, as by method=stretch.
 *
 * The edge rule is applied once, to what is doubled first. All later steps see the endless signal. */
#include "core/adaptive/adaptive.h"

#include "core/adaptive/doubling.h"
#include "core/plan/fetch.h"
#include "core/resample/methods.h"

#define MOST_DOUBLINGS 3
/* The spline may enlarge by this much before another doubling pays. */
#define SLACK 1.3
/* The network is faded in up to this factor. */
#define FULL_STRENGTH 1.5
/* A network that is not told of it would take the bands of a smooth 8-bit sky for edges. */
#define BYTE_ROUNDING (1.0F / 255)
/* How much of the endless signal the last step is given around the picture. */
#define PADDING 512
/* About how many pixels of the doubled picture a tile spans. It is low, so that a preview has several. */
static const int tile_sides[2] = { 1024, 352 };

typedef struct
{
  RspPlan plan;
  RspPlan *first;  /* or NULL */
  RspLayout start; /* what is doubled: the source, or the first step's result */
  RspEdge edges[2];
  int doublings;
  RspOptions options;
  RspDoubling doubling;
  RspDoubler doublers[2]; /* the first, and the later ones */
  RspPlan *last;
} Adaptive;

/* The pixels whose quarters cover a rectangle, in whole blocks across. */
static RspRect
halved (RspRect rect)
{
  const int x = (int) rsp_floor_divide (rect.x, 2), y = (int) rsp_floor_divide (rect.y, 2);

  return (RspRect){ x, y, rsp_round_up (rsp_divide_up (rect.x + rect.width - 2 * x, 2), RSP_BLOCK),
                    rsp_divide_up (rect.y + rect.height - 2 * y, 2) };
}

/* What the last step reads of the doubled picture. */
static RspRect
finest_needed (const Adaptive *self, RspRect rect)
{
  const RspRect padded = rsp_plan_needs (self->last, rect);

  return (RspRect){ padded.x - PADDING, padded.y - PADDING, padded.width, padded.height };
}

typedef struct
{
  const Adaptive *plan;
  const RspSource *source;
  RspWorker *worker;
} Render;

static gboolean
read_first (int x, int y, int width, int height, gpointer pixels, gsize stride, gpointer data,
            GError **error G_GNUC_UNUSED)
{
  const Render *self = data;

  return rsp_plan_render_within (self->plan->first, self->source,
                                 &(RspTile){ { x, y, width, height }, pixels, stride, FALSE },
                                 self->worker);
}

static gboolean
fetch_start (const Render *self, RspRect rect, RspPlanes *planes)
{
  const Adaptive *plan = self->plan;
  const RspSource first = { plan->start, .read = read_first, .user_data = (gpointer) self };
  const int channels = plan->start.channels, width = rsp_round_up (rect.width, RSP_BLOCK);
  const RspRows rows = rsp_worker_take_rows (self->worker, rect.y, rect.height, width * channels);
  RspFetcher fetcher;

  *planes = rsp_planes_take (self->worker, rect, channels);
  rsp_fetcher_init (&fetcher, self->worker, plan->first ? &first : self->source, &plan->start,
                    plan->edges, (RspSpan){ rect.x, width });
  if (!rsp_fetch_decoded (&fetcher, rsp_rect_rows (rect), &(RspFetched){ .values = &rows }))
    return FALSE;
  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      const guint8 *row = (const guint8 *) rsp_row (&rows, y);

      self->worker->loops->to_planes (
          rsp_planes_at (planes, 0, rect.x, y).data, planes->planar.plane,
          &(RspSamples){ &row, RSP_SAMPLE_FLOAT, channels, .decoded = TRUE }, width, 0);
    }
  return TRUE;
}

/* Planes that hold at least `rect` of the picture after so many doublings. */
static gboolean
compute (const Render *self, int doublings, RspRect rect, RspPlanes *planes)
{
  if (doublings == 0)
    return fetch_start (self, rect, planes);

  const RspRect half = halved (rect);
  RspPlanes coarse;

  *planes = rsp_planes_take (self->worker,
                             (RspRect){ 2 * half.x, 2 * half.y, 2 * half.width, 2 * half.height },
                             self->plan->start.channels);
  return compute (self, doublings - 1, rsp_rect_grow (half, rsp_doubling_reach (doublings == 1)),
                  &coarse)
         && rsp_double (&self->plan->doublers[doublings > 1], planes, &coarse, half, self->worker);
}

static void
render (const RspPlan *plan, const RspSource *source, const RspTile *tile, RspWorker *worker)
{
  const Adaptive *self = (const Adaptive *) plan;
  const RspRect rect = finest_needed (self, tile->rect);
  const gsize channels = self->start.channels, count = rect.width * channels;
  float *pixels = rsp_worker_take (worker, rect.height * count, sizeof (float));
  RspPlanes planes;

  if (!compute (&(Render){ self, source, worker }, self->doublings, rect, &planes))
    return;
  for (int y = 0; y < rect.height; y++)
    for (gsize c = 0; c < channels; c++)
      {
        const float *in = rsp_planes_at (&planes, (int) c, rect.x, rect.y + y).data;

        for (int x = 0; x < rect.width; x++)
          pixels[y * count + x * channels + c] = in[x];
      }

  const RspSource doubled = { self->last->source, (guint8 *) pixels, count * sizeof (float),
                              rect.x + PADDING, .y = rect.y + PADDING };

  rsp_plan_render_within (self->last, &doubled, tile, worker);
}

static RspRect
needs (const RspPlan *plan, RspRect rect)
{
  const Adaptive *self = (const Adaptive *) plan;

  rect = finest_needed (self, rect);
  /* Whichever tile comes last may be padded by up to a block at each step. */
  for (int i = self->doublings; i > 0; i--)
    {
      rect = rsp_rect_grow (halved (rect), rsp_doubling_reach (i == 1));
      rect.width += 2 * RSP_BLOCK;
    }
  rect = rsp_edge_fold_rect (self->edges, &self->start, rect);
  return self->first ? rsp_plan_needs (self->first, rect) : rect;
}

/* Values that were given still need the JPEG's grid, and the noise that is not to be sharpened. */
static gboolean
examine (RspPlan *plan, const RspSource *source, GError **error)
{
  Adaptive *self = (Adaptive *) plan;
  RspFindings findings;

  if (!rsp_findings_find (source, &findings, error))
    return FALSE;
  rsp_doubler_clear (&self->doublers[0]);
  self->doublers[0] = rsp_doubler_first (self->doubling, &self->options, &findings);
  return TRUE;
}

static void
clear (RspPlan *plan)
{
  Adaptive *self = (Adaptive *) plan;

  rsp_plan_free (self->first);
  rsp_plan_free (self->last);
  rsp_doubler_clear (&self->doublers[0]);
  rsp_doubler_clear (&self->doublers[1]);
}

/* Leaves in `grids` what remains to be done. */
static gboolean
plan_first (Adaptive *self, RspGrid grids[2], const RspOptions *given, GError **error)
{
  const RspLayout *source = &self->plan.source;
  RspOptions options = *given;
  RspGrid own[2];

  self->start = *source;
  if (grids[0].from <= grids[0].to && grids[1].from <= grids[1].to && options.lambda == 0)
    return TRUE;
  for (int i = 0; i < 2; i++)
    {
      const RspGrid grid = grids[i];
      const gint64 start = rsp_floor_divide ((gint64) grid.in.start * grid.to, grid.from),
                   end = -rsp_floor_divide (-(gint64) rsp_span_end (grid.in) * grid.to, grid.from);
      const RspSpan whole = { (int) start, (int) (end - start) };

      own[i] = grid.from > grid.to ? (RspGrid){ grid.from, grid.to, grid.in, whole }
                                   : (RspGrid){ grid.from, grid.from, grid.in, grid.in };
      grids[i] = (RspGrid){ own[i].to, grid.to, own[i].out, grid.out };
    }
  options.method = RSP_METHOD_STRETCH;
  options.sharpen = 0;
  self->start = rsp_float_layout (own[0].out.length, own[1].out.length, source->channels, FALSE);
  self->first = rsp_resize_new_on_grids (source, &self->start, own, self->edges, &options,
                                         rsp_layout_precision (&self->plan.result), error);
  return self->first != NULL;
}

/* It also softens, which no network is needed for. */
static gboolean
plan_last (Adaptive *self, RspGrid grids[2], GError **error)
{
  const RspLayout *result = &self->plan.result;
  const int factor = 1 << self->doublings;
  RspOptions options = rsp_options_standard (RSP_USE_SCALE);
  int sides[2];

  options.method = RSP_METHOD_AREA;
  options.antiring = 0;
  options.sharpen = MIN (self->options.sharpen, 0);
  /* Premultiplied colours have no range, and a step that changes no size needs none. */
  if (!rsp_has_alpha (result->channels)
      && (grids[0].from * factor != grids[0].to || grids[1].from * factor != grids[1].to))
    options.undershoot = self->options.undershoot;
  for (int i = 0; i < 2; i++)
    {
      options.sharpen_units[i] = MIN ((double) grids[i].to / grids[i].from, factor);
      grids[i].from *= factor;
      grids[i].in = rsp_span_grow (
          (RspSpan){ grids[i].in.start * factor, grids[i].in.length * factor }, PADDING);
      sides[i] = rsp_round_up (
          (int) MIN ((double) tile_sides[i] * grids[i].to / grids[i].from, 2 * tile_sides[i]),
          RSP_BLOCK);
    }

  const RspLayout doubled =
      rsp_float_layout (grids[0].in.length, grids[1].in.length, result->channels, TRUE);

  self->plan.tile_width = sides[0];
  self->plan.tile_height = sides[1];
  self->last = rsp_resize_new_on_grids (&doubled, result, grids, self->edges, &options,
                                        rsp_layout_precision (result), error);
  return self->last != NULL;
}

RspPlan *
rsp_adaptive_new (const RspLayout *source, const RspLayout *result, const RspGrid grids[2],
                  const RspOptions *options, GError **error)
{
  static const RspPlanClass class = { .render = render, .needs = needs, .clear = clear },
                            examining = {
                              .render = render, .needs = needs, .examine = examine, .clear = clear
                            };
  g_autoptr (RspPlan) plan = rsp_plan_new (&class, sizeof (Adaptive), source, result);
  Adaptive *self = (Adaptive *) plan;
  const double factor =
      MAX ((double) grids[0].to / grids[0].from, (double) grids[1].to / grids[1].from);
  RspGrid remaining[2] = { grids[0], grids[1] };

  plan->x = grids[0].out.start;
  plan->y = grids[1].out.start;
  memcpy (self->edges, rsp_edges_of (options).of, sizeof self->edges);
  self->options = *options;
  self->doublings = (int) CLAMP (ceil (log2 (factor / SLACK)), 1, MOST_DOUBLINGS);
  self->doubling =
      (RspDoubling){ source->channels, (float) MIN ((factor - 1) / (FULL_STRENGTH - 1), 1),
                     source->sample == RSP_SAMPLE_U8 ? BYTE_ROUNDING : 0,
                     .bounded = source->sample != RSP_SAMPLE_FLOAT };
  if (!plan_first (self, remaining, options, error) || !plan_last (self, remaining, error))
    return NULL;
  /* A first step leaves nothing to be found. */
  if (self->first)
    self->options.deblock = 0;
  else if (options->deblock > 0 || options->sharpen > 0 || options->noise > 0)
    plan->class = &examining;
  self->doublers[0] = rsp_doubler_first (self->doubling, &self->options, &(RspFindings){ 0 });
  if (self->doublings > 1)
    self->doublers[1] = rsp_doubler_later (self->doubling);
  return g_steal_pointer (&plan);
}
