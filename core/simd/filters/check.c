/* The checks of the loops that filter rows and columns. */
#include "core/simd/check-run.h"

/* Of each term of a sum, whose factors reach 2. */
#define ROUNDING 5e-7

static void
check_combine (Run *run)
{
  const int count = draw_count (run), taps = draw (run, 1, 40);
  const float *const *rows = take_rows (
      run, take (run, (Shape){ RSP_SAMPLE_FLOAT, count, FILL_SIGNED, taps, .unaligned = TRUE }));
  const float *weights = take_floats (run, taps, FILL_SIGNED, 0);
  float *out = take_floats (run, count, FILL_NOTHING, taps * ROUNDING);

  CALL (run, run->loops->combine (out, rows, weights, taps, count));
}

/* Some blocks have one float that is not finite. Then only the answer counts. */
static void
check_scatter (Run *run)
{
  const RspSample sample = draw (run, 0, 2);
  const int count = draw_count (run), channels = draw (run, 1, 4),
            at = RSP_BLOCK * draw (run, 0, 2), kind = draw (run, 0, 2);
  const gboolean decoded = sample == RSP_SAMPLE_FLOAT && kind == 1,
                 non_finite = sample == RSP_SAMPLE_FLOAT && kind == 2;
  guint8 *const *rows = take_rows (
      run, take (run, (Shape){ sample, count, FILL_SIGNED, RSP_BLOCK, .unaligned = TRUE }));
  const RspSamples in = { (const guint8 *const *) rows, sample, channels, decoded, FALSE };
  RspScatter scatter = { .count = draw (run, 1, RSP_MOST_ENDS) };
  gboolean answer = FALSE;

  for (int i = 0; i < RSP_BLOCK * RSP_SUMS; i++)
    scatter.weights[i / RSP_SUMS][i % RSP_SUMS] = draw_real (run, -1, 1);
  for (int i = 0, end = 1; i < scatter.count; i++)
    {
      end += draw (run, 0, 3);
      scatter.sums[i].end = MIN (end, RSP_BLOCK);
      scatter.sums[i].out =
          take_floats (run, at + count, FILL_SIGNED, non_finite ? UNDEFINED : RSP_BLOCK * ROUNDING);
    }
  for (int slot = 0; slot < MIN (scatter.count, RSP_SUMS); slot++)
    scatter.resumes[slot] = draw (run, 0, 1);
  if (non_finite)
    ((float *) rows[0])[draw (run, 0, count - 1)] = NAN;
  CALL (run, answer = run->loops->scatter (&scatter, at, &in, count,
                                           &(RspWanted){ in.rows, RSP_BLOCK, count, 64 }));
  note (run, answer);
}

/* The section has a pole for each order. */
static void
check_recurse (Run *run)
{
  const int count = draw_count (run), length = draw (run, 1, 40);
  const Buffer *rows =
      take (run, (Shape){ RSP_SAMPLE_FLOAT, count, FILL_SIGNED, length, .tolerance = 1e-4 });
  RspSection section = { draw (run, 1, RSP_MAX_ORDER), .gain = 1 };

  for (int k = 0; k < section.order; k++)
    {
      const float pole = draw_real (run, -0.4, 0.8);

      for (int age = k; age > 0; age--)
        section.feedback[age] -= pole * section.feedback[age - 1];
      section.feedback[0] += pole;
      section.gain *= 1 - pole;
    }
  CALL (run,
        run->loops->recurse ((float *) rows->first, stride_of (rows), length, &section, count));
}

static void
check_cascade (Run *run)
{
  const int count = draw_count (run);
  RspCascade cascade = { draw (run, 1, RSP_MAX_STAGES), .gain = 1.5F };
  const float *in =
      take_floats (run, count + rsp_round_up (2 * rsp_cascade_reach (cascade.stages), RSP_BLOCK),
                   FILL_SIGNED, 0);
  float *out = take_floats (run, count, FILL_NOTHING, 16 * ROUNDING);

  for (int k = 0; k < cascade.stages; k++)
    cascade.sides[k] = draw_real (run, -0.5, 0.5);
  CALL (run, run->loops->cascade (out, in, &cascade, count, (guintptr) in));
}

static void
check_to_columns (Run *run)
{
  const int count = draw_count (run);
  const Buffer *rows = take (run, (Shape){ RSP_SAMPLE_FLOAT, count, FILL_ANY, .rows = RSP_BLOCK });
  float *columns = take_floats (run, count * RSP_BLOCK, FILL_NOTHING, 0);

  CALL (run, run->loops->to_columns (columns, (float *) rows->first, stride_of (rows), count));
}

static void
check_to_rows (Run *run)
{
  const int count = draw_count (run);
  const float *columns = take_floats (run, count * RSP_BLOCK, FILL_ANY, 0);
  const Buffer *rows = take (run, (Shape){ RSP_SAMPLE_FLOAT, count, .rows = RSP_BLOCK });

  CALL (run, run->loops->to_rows ((float *) rows->first, stride_of (rows), columns, count));
}

#define MOST_PIXELS 21
#define PHASES 3

static void
check_band (Run *run)
{
  const int pixels = draw (run, 1, MOST_PIXELS), channels = draw (run, 1, 4),
            origin = draw (run, -5, 5),
            taps = draw (run, 0, 9) ? draw (run, 1, 14)
                                    : draw (run, RSP_SUM_PART - 1, 2 * RSP_SUM_PART + 1),
            step = draw (run, 0, 4);
  int starts[MOST_PIXELS] = { 0 }, phases[MOST_PIXELS];

  for (int j = 0; j < pixels; j++)
    {
      starts[j] = (j ? starts[j - 1] : origin) + draw (run, 0, step);
      phases[j] = draw (run, 0, PHASES - 1);
    }

  const RspBand band = { taps, starts, phases, take_floats (run, PHASES * taps, FILL_SIGNED, 0) };
  const float *in = take_floats (run, (starts[pixels - 1] - origin + taps) * channels * RSP_BLOCK,
                                 FILL_SIGNED, 0);
  float *out = take_floats (run, pixels * channels * RSP_BLOCK, FILL_NOTHING, taps * ROUNDING);

  CALL (run, run->loops->band (out, in, origin, &band, channels, pixels));
}

const Check filter_checks[] = { CHECK (combine), CHECK (scatter),    CHECK (recurse),
                                CHECK (cascade), CHECK (to_columns), CHECK (to_rows),
                                CHECK (band),    { NULL, 0, NULL } };
