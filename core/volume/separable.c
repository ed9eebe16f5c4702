/* Renders bricks of a separable job. */
#include "core/volume/separable.h"

#include "core/plan/fetch.h"
#include "core/resample/separable.h"

/* Floats that a brick holds between the plan for its slices and the pass through them. */
#define BRICK_FLOATS (1 << 22)
#define WIDEST_BRICK 256
#define LEAST_SLICES 160

static int
count_planes (const RspSeparableVolume *self)
{
  return self->antiring > 0 ? 3 : 1;
}

/* Deep against its margins, and then as tall as memory allows. */
static void
choose_bricks (RspSeparableVolume *self, const RspGrid *grid)
{
  const double ratio = (double) grid->from / grid->to;
  const int overlap = rsp_axis_reads (&self->z, (RspSpan){ 0, 1 }).length;
  const int depth =
      (int) CLAMP (MAX (LEAST_SLICES, 3.0 * overlap) / MAX (ratio, 1), 1, grid->out.length);
  const double area = (double) BRICK_FLOATS / self->result.channels / count_planes (self)
                      / rsp_axis_reads (&self->z, (RspSpan){ 0, depth }).length;

  self->largest[0] = (int) CLAMP (2 * sqrt (area), RSP_BLOCK, WIDEST_BRICK);
  self->largest[1] =
      (int) CLAMP (area / MIN (self->largest[0], self->result.width), 1, WIDEST_BRICK);
  self->largest[2] = depth;
}

gboolean
rsp_separable_volume_init (RspSeparableVolume *self, RspLayout source, RspLayout result,
                           const RspGrid grids[3], const RspRecipe recipes[3], RspEdge edge,
                           double antiring, GError **error)
{
  const RspLayout between =
      rsp_float_layout (grids[0].out.length, grids[1].out.length, source.channels, TRUE);

  source.width = grids[0].in.length;
  source.height = grids[1].in.length;
  result.width = between.width;
  result.height = between.height;
  *self = (RspSeparableVolume){ rsp_separable_new (&source, &between, grids, recipes,
                                                   (RspEdge[]){ edge, edge },
                                                   rsp_halos_of_antiring (antiring), error),
                                .result = result, .edge = edge, .antiring = antiring };
  if (!self->slice || !rsp_axis_init (&self->z, &grids[2], &recipes[2], edge, FALSE, error))
    return FALSE;
  choose_bricks (self, &grids[2]);
  return TRUE;
}

void
rsp_separable_volume_clear (RspSeparableVolume *self)
{
  rsp_plan_free (self->slice);
  rsp_axis_clear (&self->z);
}

/* One brick. For each of its rows, `held` has that row of every slice: their values, and with halo
 * control then their lows and their highs. */
typedef struct
{
  const RspSeparableVolume *plan;
  const RspVolume *source;
  const RspBrick *brick;
  RspWorker *worker;
  RspSpan reads, outputs; /* slices, with the margins of the recursions */
  int floats;             /* in a row */
  RspRows held, results, spare;
  const float **rows;
} Pass;

static float *
held_row (const Pass *self, int y, int plane, int z)
{
  return rsp_row (&self->held,
                  ((y - self->brick->spans[1].start) * count_planes (self->plan) + plane)
                          * self->reads.length
                      + z - self->reads.start);
}

static const float **
point_to (const Pass *self, int y, int plane, RspSpan slices)
{
  const float **rows = self->rows + plane * self->plan->z.taps;
  const float *first = held_row (self, y, plane, slices.start);

  for (int i = 0; i < slices.length; i++)
    rows[i] = first + (gssize) i * self->held.stride;
  return rows;
}

/* A slice that the edge rule shows twice is computed once. */
static gboolean
resize_slices (const Pass *self)
{
  const RspSeparableVolume *plan = self->plan;
  const RspRect rect = rsp_brick_rect (self->brick);
  const gsize stride =
      sizeof (float) * self->held.stride * self->reads.length * count_planes (plan);

  for (int copying = FALSE; copying <= TRUE; copying++)
    for (int z = self->reads.start; z < rsp_span_end (self->reads); z++)
      {
        const int own = rsp_edge_fold (plan->edge, self->source->depth, z);
        const RspTile tile = { rect, (guint8 *) held_row (self, rect.y, 0, z), .stride = stride };
        RspSlice slice;

        if (copying != (own != z && own >= self->reads.start && own < rsp_span_end (self->reads)))
          continue;
        rsp_slice_init (&slice, self->source, own);
        if (!copying && !rsp_plan_render_within (plan->slice, &slice.source, &tile, self->worker))
          return FALSE;
        for (int i = 0; copying && i < rect.height * count_planes (plan); i++)
          memcpy (held_row (self, rect.y, i, z), held_row (self, rect.y, i, own),
                  self->floats * sizeof (float));
      }
  return TRUE;
}

static void
cut_frame (const Pass *self, float *row, int y, int z)
{
  const RspFrame *frame = &self->plan->frame;
  const RspSpan columns = self->brick->spans[0];
  float *coverage = rsp_row (&self->spare, 2);

  for (int x = 0; x < rsp_round_up (columns.length, RSP_BLOCK); x++)
    coverage[x] = 1;
  for (int axis = 0; axis < 3; axis++)
    {
      const double *m = frame->back.m[axis];
      const double pitch = frame->hard ? 0 : sqrt (m[0] * m[0] + m[1] * m[1] + m[2] * m[2]),
                   start = rsp_matrix3_row (&frame->back, axis,
                                            (double[]){ columns.start + 0.5, y + 0.5, z + 0.5 });

      for (int x = 0; x < columns.length; x++)
        coverage[x] *= (float) rsp_share_between (start + x * m[0], pitch, frame->size[axis]);
    }
  rsp_outside_lay (&frame->outside, row, coverage, self->plan->result.channels, columns.length);
}

static void
finish_row (const Pass *self, int y, int z)
{
  const RspSeparableVolume *plan = self->plan;
  const RspLoops *loops = self->worker->loops;
  const RspBrick *brick = self->brick;
  const int size = rsp_pixel_size (&plan->result);
  const gboolean direct = brick->strides[0] == size;
  float *row = rsp_row (&self->results, z), *low = plan->antiring > 0 ? self->spare.data : NULL,
        *high = rsp_row (&self->spare, 1);
  const RspTile tile = { rsp_rect_from_spans (brick->spans[0], (RspSpan){ y, 1 }),
                         .pixels = direct ? rsp_brick_address (brick, brick->spans[0].start, y, z)
                                          : (guint8 *) high };

  if (low)
    loops->extremes (low, high, point_to (self, y, 1, plan->z.windows[z]),
                     point_to (self, y, 2, plan->z.windows[z]), plan->z.windows[z].length, FALSE,
                     self->floats);
  if (!plan->result.premultiplied)
    loops->resolve (row, low, high, rsp_halos_of_antiring (plan->antiring), plan->result.channels,
                    self->floats);
  if (plan->frame.outside.shown)
    cut_frame (self, row, y, z);
  rsp_encode (self->worker, &plan->result, &tile, brick->spans[0], y, row);
  if (!direct)
    rsp_brick_put (brick, z, &tile, size);
}

static void
pass_through (const Pass *self, int y)
{
  const RspAxis *axis = &self->plan->z;
  const RspLoops *loops = self->worker->loops;

  rsp_recursion_run (&axis->before, loops, held_row (self, y, 0, self->reads.start),
                     self->held.stride, self->reads.length, self->floats);
  for (int z = self->outputs.start; z < rsp_span_end (self->outputs); z++)
    {
      const RspBand band = rsp_axis_band (axis, z);

      loops->combine (rsp_row (&self->results, z),
                      point_to (self, y, 0, (RspSpan){ *band.starts, band.taps }),
                      band.weights + (gssize) *band.phases * band.taps, band.taps, self->floats);
    }
  rsp_recursion_run (&axis->after, loops, self->results.data, self->results.stride,
                     self->outputs.length, self->floats);
  for (int z = self->brick->spans[2].start; z < rsp_span_end (self->brick->spans[2]); z++)
    finish_row (self, y, z);
}

static void
render (gconstpointer data, const RspBrick *brick, RspWorker *worker)
{
  Pass self = *(const Pass *) data;
  const RspAxis *axis = &self.plan->z;
  const RspSpan rows = brick->spans[1];

  self.brick = brick;
  self.worker = worker;
  self.reads = rsp_axis_reads (axis, brick->spans[2]);
  self.outputs = rsp_span_grow (brick->spans[2], axis->after.margin);
  self.floats = rsp_floats (brick->spans[0].length, self.plan->result.channels);
  self.held = rsp_worker_take_rows (
      worker, 0, rows.length * count_planes (self.plan) * self.reads.length, self.floats);
  self.results =
      rsp_worker_take_rows (worker, self.outputs.start, self.outputs.length, self.floats);
  self.spare = rsp_worker_take_rows (worker, 0, 3, self.floats);
  self.rows = rsp_worker_take (worker, 3 * (gsize) axis->taps, sizeof (float *));
  if (worker->error || !resize_slices (&self))
    return;
  for (int y = rows.start; y < rsp_span_end (rows); y++)
    pass_through (&self, y);
}

gboolean
rsp_separable_volume_render (const RspSeparableVolume *self, const RspVolume *source,
                             const RspBrick *brick, RspJob *job, GError **error)
{
  return rsp_brick_render (brick, self->largest, render, &(Pass){ self, .source = source }, job,
                           error);
}
