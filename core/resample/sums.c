/* The sums of a vertical reduction, in floats and in fixed point. */
#include "core/resample/sums.h"

/* What the magnitudes of whole weights may add up to, before each is rounded. */
#define MOST_TOTAL (G_MAXUINT16 - RSP_BLOCK)

void
rsp_sums_init (RspSums *self, const RspPass *pass, int open)
{
  const RspLayout *source = &pass->plan->plan.source;
  RspWorker *worker = pass->worker;

  *self = (RspSums){ worker, .srgb = source->curve != NULL };
  if (rsp_separable_has_bytes (pass->plan) && (source->curve || source->opaque)
      && worker->loops->pair_rows)
    {
      self->pairs = rsp_worker_take (worker, RSP_BLOCK / 2 * RSP_SLICE, sizeof (RspWordPair));
      self->pair_sums = rsp_worker_take (worker, open, sizeof (RspPairSum));
      return;
    }
  self->scatters = rsp_worker_take (worker, rsp_divide_up (open, RSP_SUMS), sizeof (RspScatter));
  self->free_from = rsp_worker_take (worker, open + RSP_SUMS, sizeof (int));
}

/* Gives the row the first sum that is free when it begins. */
static void
add_to_scatter (RspSums *self, float *out, gboolean resumes, RspSpan rows, const float *weights)
{
  int index = 0;

  while (index < self->count * RSP_SUMS && self->free_from[index] > rows.start)
    index++;
  if (index == self->count * RSP_SUMS)
    {
      self->scatters[self->count++] = (RspScatter){ .length = 0 };
      memset (self->free_from + index, 0, RSP_SUMS * sizeof *self->free_from);
    }

  RspScatter *scatter = &self->scatters[index / RSP_SUMS];
  const int sum = index % RSP_SUMS, last = rsp_span_end (rows) - 1;

  for (int row = rows.start; row <= last; row++)
    scatter->rows[row].weights[sum] = *weights++;
  scatter->rows[last].ends |= 1U << sum;
  scatter->rows[last].resumes |= (guint) resumes << sum;
  scatter->rows[last].outputs[sum] = out;
  scatter->length = MAX (scatter->length, last + 1);
  self->free_from[index] = last + 1;
}

/* The least step of whole weights with which nothing overflows. */
static float
finest_step (const float *weights, int count)
{
  float sum = 0, most = 1e-20F;

  for (int t = 0; t < count; t++)
    {
      sum += fabsf (weights[t]);
      most = MAX (most, fabsf (weights[t]));
    }
  return MAX (sum / MOST_TOTAL, most / (G_MAXINT16 - 2));
}

/* Each weight hands its rounding error on to the next, so their sum stays true, and a flat area flat. */
static void
add_to_pairs (RspSums *self, float *out, gboolean resumes, RspSpan rows, const float *weights)
{
  const int skipped = rows.start % 2;
  const double step = finest_step (weights, rows.length), scale = 1 / step;
  RspPairSum *sum = &self->pair_sums[self->count++];
  double exact = 0;
  int total = 0;

  *sum = (RspPairSum){ out, rows.start / 2, (skipped + rows.length + 1) / 2, .resumes = resumes };
  for (int t = skipped; t < skipped + rows.length; t++)
    {
      exact += *weights++ * scale;

      /* Made positive, it is rounded by truncation. */
      const int next = (int) (exact + (G_MAXUINT16 + 0.5)) - G_MAXUINT16;

      sum->weights[t / 2].words[t % 2] = (gint16) (next - total);
      total = next;
    }
  sum->unit = (float) (step / (self->srgb ? G_MAXUINT16 : G_MAXUINT8));
  sum->offset = self->srgb ? (float) total * -G_MININT16 * sum->unit : 0;
}

void
rsp_sums_add (RspSums *self, float *out, gboolean resumes, RspSpan rows, const float *weights)
{
  (self->pairs ? add_to_pairs : add_to_scatter) (self, out, resumes, rows, weights);
}

void
rsp_sums_run (const RspSums *self, int at, const RspSamples *block, int count,
              const RspWanted *wanted)
{
  const RspLoops *loops = self->worker->loops;

  if (self->pairs)
    {
      loops->pair_rows (self->pairs, block->rows, rsp_round_up (wanted->height, 2), self->srgb,
                        count);
      loops->combine_pairs (self->pair_sums, self->count, at, self->pairs, count, wanted);
      return;
    }

  RspSamples samples = *block;

  for (int i = 0; i < self->count; i++, samples.ahead = 0)
    if (loops->scatter (&self->scatters[i], at, &samples, count))
      g_atomic_int_set (&self->worker->job->non_finite, TRUE);
}
