/* Turns a recipe into the banded matrix of one axis. */
#include "core/resample/axis.h"

#include "core/plan/fetch.h"

/* The samples within `reach` of a position. */
static RspSpan
samples_near (gint64 position, gint64 reach, gboolean closed, gint64 spacing)
{
  const gint64 first = rsp_floor_divide (position - reach - closed, spacing) + 1;
  const gint64 last = rsp_floor_divide (position + reach - !closed, spacing);

  return (RspSpan){ (int) first, (int) (last - first + 1) };
}

static int
greatest_common_divisor (int a, int b)
{
  while (b)
    {
      const int rest = a % b;

      a = b;
      b = rest;
    }
  return a;
}

/* Computes rows of the band, with a symmetric filter on the source's side folded into them. */
typedef struct
{
  const RspGrid *grid;
  const RspRecipe *recipe;
  int taps;  /* of the recipe itself */
  int reach; /* of the filter */
  double *filter, *plain, *row;
} Weigher;

static void
weigher_clear (Weigher *weigher)
{
  g_free (weigher->filter);
  g_free (weigher->plain);
  g_free (weigher->row);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Weigher, weigher_clear)

static int
weigher_length (const Weigher *weigher)
{
  return weigher->taps + 2 * weigher->reach;
}

static RspSpan
weigher_samples (const Weigher *weigher, int output)
{
  const RspRecipe *recipe = weigher->recipe;

  return samples_near (rsp_grid_position (weigher->grid, output), recipe->reach, recipe->closed,
                       rsp_grid_spacing (weigher->grid));
}

static gboolean
weigher_init (Weigher *weigher, RspSpan outputs, const RspRecursion *folded, GError **error)
{
  const RspSymmetricFilter *blur = &weigher->recipe->blur;
  g_autofree double *response = rsp_recursion_response (folded);

  weigher->taps = 1;
  for (int j = outputs.start; j < rsp_span_end (outputs); j++)
    weigher->taps = MAX (weigher->taps, weigher_samples (weigher, j).length);

  const gint64 spacing = rsp_grid_spacing (weigher->grid);
  const int padding = (int) ((weigher->recipe->padding + spacing - 1) / spacing);

  weigher->reach = folded->margin + blur->reach + padding;
  weigher->filter = g_new0 (double, 2 * weigher->reach + 1);
  for (int i = 0; i <= 2 * folded->margin; i++)
    for (int k = -blur->reach; k <= blur->reach; k++)
      weigher->filter[padding + i + blur->reach + k] +=
          response[i] * (blur->reach ? blur->taps[ABS (k)] : 1);

  weigher->plain = rsp_try_alloc (weigher->taps, sizeof (double), error);
  weigher->row =
      weigher->plain ? rsp_try_alloc (weigher_length (weigher), sizeof (double), error) : NULL;
  return weigher->row != NULL;
}

static int
weigher_start (const Weigher *weigher, int output)
{
  return weigher_samples (weigher, output).start - weigher->reach;
}

static const double *
weigher_row (const Weigher *weigher, int output)
{
  const RspGrid *grid = weigher->grid;
  const gint64 first = weigher_samples (weigher, output).start * rsp_grid_spacing (grid);

  weigher->recipe->weigh (weigher->recipe, grid, rsp_grid_position (grid, output) - first,
                          weigher->plain, weigher->taps);
  memset (weigher->row, 0, weigher_length (weigher) * sizeof (double));
  for (int t = 0; t < weigher->taps; t++)
    for (int k = 0; k <= 2 * weigher->reach; k++)
      weigher->row[t + k] += weigher->plain[t] * weigher->filter[k];
  return weigher->row;
}

static gboolean
allocate (RspAxis *axis, GError **error)
{
  axis->starts = g_new0 (int, axis->outputs.length);
  axis->phases = g_new0 (int, axis->outputs.length);
  axis->weights = rsp_try_alloc ((gsize) axis->phase_count * axis->taps, sizeof (float), error);
  return axis->weights != NULL;
}

/* Weights below this are rounding noise, and their products could be slow denormals. */
static float
stored_weight (double weight)
{
  return fabs (weight) < 1e-18 ? 0 : (float) weight;
}

/* Rows repeat whenever the two grids meet again, so each is computed and stored once. */
static gboolean
fill_band (RspAxis *axis, const Weigher *weigher, int period, GError **error)
{
  axis->taps = weigher_length (weigher);
  axis->phase_count = period;
  if (!allocate (axis, error))
    return FALSE;

  for (int row = 0; row < axis->outputs.length; row++)
    {
      axis->starts[row] = weigher_start (weigher, axis->outputs.start + row);
      axis->phases[row] = row % period;
    }
  for (int phase = 0; phase < period; phase++)
    {
      const double *row = weigher_row (weigher, axis->outputs.start + phase);

      for (int t = 0; t < axis->taps; t++)
        axis->weights[(gsize) phase * axis->taps + t] = stored_weight (row[t]);
    }
  return TRUE;
}

/* For a result of a few pixels, the margins would cover the source many times over. The edge rule
 * and the last recursion are then folded into one dense matrix, which reads each sample once. */
static gboolean
fill_dense (RspAxis *axis, const Weigher *weigher, int period, RspEdge edge, GError **error)
{
  const int margin = axis->after.margin, count = weigher->grid->out.length, size = axis->size;
  g_autofree double *response = rsp_recursion_response (&axis->after);
  g_autofree double *dense = rsp_try_alloc ((gsize) (count + 1) * size, sizeof (double), error);

  axis->before = axis->after = (RspRecursion){ 0 };
  axis->outputs = (RspSpan){ 0, count };
  axis->taps = size;
  axis->phase_count = count;
  if (!dense || !allocate (axis, error))
    return FALSE;

  double *folded = dense + (gsize) count * size;

  for (int phase = 0; phase < period; phase++)
    {
      const double *row = weigher_row (weigher, phase - margin);

      for (int j = phase - margin; j < count + margin; j += period)
        {
          const gint64 start = weigher_start (weigher, j);

          memset (folded, 0, size * sizeof (double));
          for (int t = 0; t < weigher_length (weigher); t++)
            folded[rsp_edge_fold (edge, size, start + t)] += row[t];
          for (int output = MAX (0, j - margin); output < MIN (count, j + margin + 1); output++)
            for (int k = 0; k < size; k++)
              dense[(gsize) output * size + k] += response[margin + j - output] * folded[k];
        }
    }
  for (gsize i = 0; i < (gsize) count * size; i++)
    axis->weights[i] = stored_weight (dense[i]);
  for (int output = 0; output < count; output++)
    axis->phases[output] = output;
  return TRUE;
}

static void
measure_phases (RspAxis *axis)
{
  axis->lengths = g_new (int, axis->phase_count);
  axis->keeps_flat = TRUE;
  for (int phase = 0; phase < axis->phase_count; phase++)
    {
      const float *weights = axis->weights + (gsize) phase * axis->taps;
      int length = axis->taps;
      double sum = 0;

      while (length > 1 && weights[length - 1] == 0)
        length--;
      for (int t = 0; t < length; t++)
        sum += weights[t];
      axis->keeps_flat &= fabs (sum - 1) < RSP_ALPHA_NOISE / 4;
      axis->lengths[phase] = length;
    }
}

/* Windows are kept within the band, so that they need no samples of their own. */
static void
fill_windows (RspAxis *axis, const RspGrid *grid, const RspRecipe *recipe)
{
  axis->windows = g_new (RspSpan, grid->out.length);
  for (int j = 0; j < grid->out.length; j++)
    {
      const RspSpan near = samples_near (rsp_grid_position (grid, j), recipe->neighbourhood, FALSE,
                                         rsp_grid_spacing (grid));
      const int first = *rsp_axis_band (axis, j).starts, last = first + axis->taps - 1;
      const int start = CLAMP (near.start, first, last);

      axis->windows[j] =
          (RspSpan){ start, CLAMP (rsp_span_end (near) - 1, start, last) - start + 1 };
    }
}

gboolean
rsp_axis_init (RspAxis *axis, const RspGrid *grid, const RspRecipe *recipe, RspEdge edge,
               gboolean fold_before, GError **error)
{
  g_assert (grid->from > 0 && grid->to > 0);

  const RspRecursion none = { 0 };
  const RspSpan outputs = rsp_span_grow ((RspSpan){ 0, grid->out.length }, recipe->after.margin);
  const int period =
      MIN (grid->to / greatest_common_divisor (grid->from, grid->to), outputs.length);
  const double read = (double) (outputs.length - 1) * grid->from / grid->to
                      + 2.0 * (double) recipe->reach / (double) rsp_grid_spacing (grid);
  const gboolean dense = grid->from > grid->to && read > 3.0 * grid->in.length;
  g_auto (Weigher) weigher = { .grid = grid, .recipe = recipe };

  fold_before = fold_before || dense;
  *axis = (RspAxis){ .size = grid->in.length,
                     .before = fold_before ? none : recipe->before,
                     .after = recipe->after,
                     .outputs = outputs };
  if (!weigher_init (&weigher, (RspSpan){ outputs.start, period },
                     fold_before ? &recipe->before : &none, error))
    return FALSE;
  if (dense ? !fill_dense (axis, &weigher, period, edge, error)
            : !fill_band (axis, &weigher, period, error))
    return FALSE;
  measure_phases (axis);
  fill_windows (axis, grid, recipe);
  return TRUE;
}

void
rsp_axis_clear (RspAxis *axis)
{
  g_free (axis->starts);
  g_free (axis->phases);
  g_free (axis->weights);
  g_free (axis->lengths);
  g_free (axis->windows);
}

RspSpan
rsp_axis_strip_reads (const RspAxis *axis, RspSpan rows)
{
  const int *starts = rsp_axis_band (axis, rows.start).starts;

  return rsp_span_grow ((RspSpan){ starts[0], starts[rows.length - 1] + axis->taps - starts[0] },
                        axis->before.margin);
}

RspSpan
rsp_axis_reads (const RspAxis *axis, RspSpan outputs)
{
  return rsp_axis_strip_reads (axis, rsp_span_grow (outputs, axis->after.margin));
}
