/* Evaluates the model at the points of a grid laid over the result. */
#include "core/warp/patch.h"

/* Levels are chosen for squares of the grid between these sizes. The squares are fixed, so the
 * choice does not depend on what is being rendered. */
#define LARGEST_SQUARE 256
#define SMALLEST_SQUARE 16

/* A block is split if its patch would be larger than this. */
#define MAX_PATCH_PIXELS (1 << 19)

/* Takes the sampler's grid to the result. */
static RspMatrix
to_result (const RspSampler *sampler)
{
  return rsp_matrix_scale (1.0 / sampler->factors[0], 1.0 / sampler->factors[1]);
}

static gboolean
locate (const RspSampler *sampler, double x, double y, RspLocal *local)
{
  const RspMapping *mapping = &sampler->warp->mapping;

  return mapping->locate (mapping, (RspPoint){ x / sampler->factors[0], y / sampler->factors[1] },
                          local);
}

/* Where the points of a block lie in the source. Unless the matrix tells, all of them are kept, as
 * only they can tell its box. */
typedef struct
{
  RspRect rect;
  RspMatrix matrix;
  double *x, *y;
  int stride; /* the width, in whole blocks */
  RspBox box;
} Block;

static void
locate_all (Block *block, const RspSampler *sampler)
{
  const RspRect rect = block->rect;
  const double period = sampler->warp->mapping.wraps ? sampler->warp->plan.source.width : 0;
  RspPoint extremes[2] = { { INFINITY, INFINITY }, { -INFINITY, -INFINITY } };

  for (int row = 0; row < rect.height; row++)
    for (int column = 0; column < block->stride; column++)
      {
        const int i = row * block->stride + column;
        RspLocal local;

        block->x[i] = block->y[i] = 0;
        if (column >= rect.width
            || !locate (sampler, rect.x + column + 0.5, rect.y + row + 0.5, &local))
          continue;
        /* Across a joined border, go on instead of jumping back. */
        if (period > 0 && i > 0 && fabs (local.at.x - block->x[0]) > period / 2)
          local.at.x -= copysign (period, local.at.x - block->x[0]);
        block->x[i] = local.at.x;
        block->y[i] = local.at.y;
        extremes[0] =
            (RspPoint){ MIN (extremes[0].x, local.at.x), MIN (extremes[0].y, local.at.y) };
        extremes[1] =
            (RspPoint){ MAX (extremes[1].x, local.at.x), MAX (extremes[1].y, local.at.y) };
      }
  block->box = extremes[0].x <= extremes[1].x ? rsp_box_around (extremes, 2) : (RspBox){ 0 };
}

static gboolean
block_init (Block *block, const RspSampler *sampler, RspRect rect)
{
  const RspMapping *mapping = &sampler->warp->mapping;
  RspPoint corners[4];

  /* From the numbers of the grid's points to the source. */
  *block = (Block){ .rect = rect,
                    .matrix = rsp_matrix_then (
                        rsp_matrix_then (rsp_matrix_shift (0.5, 0.5), to_result (sampler)),
                        mapping->matrix),
                    .stride = rsp_round_up (rect.width, RSP_BLOCK) };
  if (mapping->projective
      && rsp_matrix_apply_to_corners (
          &block->matrix, (RspRect){ rect.x, rect.y, rect.width - 1, rect.height - 1 }, corners))
    {
      block->box = rsp_box_around (corners, 4);
      return TRUE;
    }

  block->x = rsp_worker_take (sampler->worker, rect.height, block->stride * sizeof (double));
  block->y = rsp_worker_take (sampler->worker, rect.height, block->stride * sizeof (double));
  if (block->y)
    locate_all (block, sampler);
  return block->y != NULL;
}

static RspLine
line_of (const Block *block, int row, float *values)
{
  const double *m = block->matrix.m, u = block->rect.x, v = block->rect.y + row;

  if (block->x)
    return (RspLine){ values, block->x + row * block->stride, .y = block->y + row * block->stride };
  return (RspLine){ values,
                    .start = { m[0] * u + m[1] * v + m[2], m[3] * u + m[4] * v + m[5],
                               m[6] * u + m[7] * v + m[8] },
                    .step = { m[0], m[3], m[6] } };
}

/* As in rsp_recipe_add_sharpening(), the range takes in a further sample on each side. Rows 2 and 3 hold
 * it, and rows 5 and 6 are spare. */
static void
widen_ranges (const RspLoops *loops, const RspRows *rows, const RspLine *line,
              const RspPatch *samples, int pixels)
{
  const float *low = rsp_row (rows, 5), *high = rsp_row (rows, 6);

  for (int corner = 0; corner < 4; corner++)
    {
      RspPatch shifted = *samples;

      shifted.shift[0] += corner % 2 ? 1 : -1;
      shifted.shift[1] += corner / 2 ? 1 : -1;
      loops->ranges (rsp_row (rows, 5), rsp_row (rows, 6), line, &shifted, pixels);
      loops->extremes (rsp_row (rows, 2), rsp_row (rows, 3), &low, &high, 1, TRUE,
                       pixels * samples->channels);
    }
}

static void
interpolate_block (const RspSampler *sampler, const Block *block, const RspModel *model)
{
  const RspWarp *warp = sampler->warp;
  const RspLoops *loops = sampler->worker->loops;
  const RspRect rect = block->rect;
  const int padded = block->stride, channels = model->coefficients.channels;
  const gboolean sharpens = sampler->prefilter == &warp->prefilter && warp->options.sharpen != 0;
  const RspRows rows = rsp_worker_take_rows (sampler->worker, 0, 7, padded * (channels + 1));

  if (!rows.data)
    return;

  float *low = rsp_halos_are_controlled (sampler->halos) ? rsp_row (&rows, 2) : NULL,
        *high = rsp_row (&rows, 3);
  float *whole = channels < warp->plan.source.channels ? rsp_row (&rows, 4) : NULL;

  for (int row = 0; row < rect.height; row += 2)
    {
      const int count = MIN (2, rect.height - row);
      const RspLine lines[2] = { line_of (block, row, rows.data),
                                 line_of (block, row + count - 1, rows.data + rows.stride) };

      loops->interpolate (lines, &model->coefficients, &warp->weights, padded);
      for (int i = 0; i < count; i++)
        {
          if (low)
            loops->ranges (low, high, &lines[i], &model->samples, padded);
          if (low && sharpens)
            widen_ranges (loops, &rows, &lines[i], &model->samples, padded);
          if (!sampler->premultiplied)
            loops->resolve (lines[i].values, low, high, sampler->halos, channels,
                            padded * channels);
          if (whole)
            loops->add_alpha ((guint8 *) whole, (guint8 *) lines[i].values, RSP_SAMPLE_FLOAT,
                              channels, padded);
          sampler->receive (sampler->data, rect.x, rect.y + row + i, rect.width,
                            whole ? whole : lines[i].values);
        }
    }
}

static void
sample_block (const RspSampler *sampler, RspRect rect, const int level[2])
{
  const guint taken = sampler->worker->taken;
  Block block;

  if (!block_init (&block, sampler, rect))
    return;

  RspModel model = rsp_model_around (sampler, level, block.box);
  const gboolean split = (gint64) model.rect.width * model.rect.height > MAX_PATCH_PIXELS
                         && rect.width * rect.height > 1;

  if (!split && rsp_model_load (&model, sampler, level))
    interpolate_block (sampler, &block, &model);
  sampler->worker->taken = taken;

  for (int half = 0; split && half < 2; half++)
    sample_block (sampler, rsp_rect_half (rect, half), level);
}

/* How many source pixels along one source axis lie between neighbouring samples. A step counts in
 * full for the axis that it is nearer to. */
static double
step_along (const RspSampler *sampler, const RspLocal *local, int axis)
{
  const RspPoint steps[2] = { local->right, local->down };
  double largest = 0;

  for (int i = 0; i < 2; i++)
    {
      const double step =
          MIN (rsp_length (steps[i]), G_SQRT2 * fabs (axis ? steps[i].y : steps[i].x));

      largest = MAX (largest, step / sampler->factors[i]);
    }
  return largest;
}

/* Chooses the level for the longest step in a square, and says if it suits the shortest too. */
static gboolean
choose_level (const RspSampler *sampler, RspRect square, int level[2])
{
  const RspLayout *source = &sampler->warp->plan.source;
  gboolean even = TRUE;

  for (int axis = 0; axis < 2; axis++)
    {
      const double size = axis ? source->height : source->width;
      double least = size, most = RSP_MAX_STEP;

      for (int i = 0; i < 9; i++)
        {
          const int column = i % 3, row = i / 3;
          RspLocal local;
          const gboolean seen = locate (sampler, square.x + square.width * column / 2.0,
                                        square.y + square.height * row / 2.0, &local);
          const double step = seen ? MIN (step_along (sampler, &local, axis), 2 * size) : 2 * size;

          least = MIN (least, step);
          most = MAX (most, step);
        }
      level[axis] = 0;
      while (ldexp (RSP_MAX_STEP, level[axis]) < most && ldexp (1, level[axis]) < size)
        level[axis]++;
      even &= level[axis] == 0 || MIN (most, size) < 1.3 * least;
    }
  return even;
}

static void
sample_square (const RspSampler *sampler, RspRect square, RspRect wanted)
{
  const RspRect rect = rsp_rect_intersect (square, wanted);
  const int half = square.width / 2;
  int level[2];

  if (rsp_rect_is_empty (rect) || sampler->worker->error)
    return;
  if (choose_level (sampler, square, level) || square.width == SMALLEST_SQUARE)
    sample_block (sampler, rect, level);
  else
    for (int i = 0; i < 4; i++)
      sample_square (sampler,
                     (RspRect){ square.x + i % 2 * half, square.y + i / 2 * half, half, half },
                     wanted);
}

static int
square_start (int position)
{
  return (int) rsp_floor_divide (position, LARGEST_SQUARE) * LARGEST_SQUARE;
}

/* Whether all squares that meet the rectangle have one level throughout. */
static gboolean
find_common_level (const RspSampler *sampler, RspRect rect, int common[2])
{
  const int left = square_start (rect.x), top = square_start (rect.y);

  for (int y = top; y < rect.y + rect.height; y += LARGEST_SQUARE)
    for (int x = left; x < rect.x + rect.width; x += LARGEST_SQUARE)
      {
        int level[2];

        if (!choose_level (sampler, (RspRect){ x, y, LARGEST_SQUARE, LARGEST_SQUARE }, level)
            || ((x > left || y > top) && (level[0] != common[0] || level[1] != common[1])))
          return FALSE;
        common[0] = level[0];
        common[1] = level[1];
      }
  return TRUE;
}

/* The squares would cut slivers off the rectangle, and each of those needs a patch with margins. */
static void
sample_evenly (const RspSampler *sampler, RspRect rect, const int level[2])
{
  const int columns = rsp_divide_up (rect.width, 2 * LARGEST_SQUARE),
            rows = rsp_divide_up (rect.height, LARGEST_SQUARE);
  const int width = rsp_round_up (rsp_divide_up (rect.width, columns), RSP_BLOCK),
            height = rsp_round_up (rsp_divide_up (rect.height, rows), 2);

  for (int y = rect.y; y < rect.y + rect.height; y += height)
    for (int x = rect.x; x < rect.x + rect.width; x += width)
      sample_block (sampler, rsp_rect_intersect (rect, (RspRect){ x, y, width, height }), level);
}

void
rsp_sample (const RspSampler *sampler, RspRect rect)
{
  int level[2] = { 0, 0 };

  if (!sampler->by_levels)
    sample_block (sampler, rect, level);
  else if (find_common_level (sampler, rect, level))
    sample_evenly (sampler, rect, level);
  else
    for (int y = square_start (rect.y); y < rect.y + rect.height; y += LARGEST_SQUARE)
      for (int x = square_start (rect.x); x < rect.x + rect.width; x += LARGEST_SQUARE)
        sample_square (sampler, (RspRect){ x, y, LARGEST_SQUARE, LARGEST_SQUARE }, rect);
}
