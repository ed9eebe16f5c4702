/* The parts of rendering one tile of a separable plan; private to this folder.
 *
 * The horizontal pass is the dearer one, as it transposes, so it runs where there are fewer rows:
 * after the vertical band when that shrinks (shrink.c), and before it otherwise (grow.c). */
#pragma once

#include "core/plan/fetch.h"
#include "core/resample/axis.h"

typedef struct
{
  RspPlan plan;
  RspAxis x, y;
  RspEdge edges[2];
  gboolean shrinks[2];
  int strip; /* outputs that the horizontal band makes at a time */

  gboolean controls_halos; /* halo control is on */
  RspHalos halos;
} RspSeparable;

/* Whether the plan goes from bytes without alpha to bytes, through a curve that the loops know. */
static inline gboolean
rsp_separable_has_bytes (const RspSeparable *plan)
{
  const RspLayout *source = &plan->plan.source, *result = &plan->plan.result;

  return source->sample == RSP_SAMPLE_U8 && result->sample == RSP_SAMPLE_U8
         && !rsp_has_alpha (source->channels) && source->curve == result->curve
         && (!source->curve || rsp_curve_is_srgb (source->curve));
}

/* A curve keeps the order of samples, so the extremes of bytes can be found before they are decoded,
 * at a quarter of the work. With alpha, the colours of transparent pixels would have to be passed over. */
static inline gboolean
rsp_separable_has_byte_ranges (const RspSeparable *plan)
{
  return plan->controls_halos && plan->plan.source.sample == RSP_SAMPLE_U8
         && !rsp_has_alpha (plan->plan.source.channels);
}

/* Rows of values. With halo control, the range of the source pixels around each travels along. */
typedef struct
{
  RspRows value, low, high;
} RspValueRows;

typedef struct
{
  const RspSeparable *plan;
  RspWorker *worker;
  const RspTile *tile;
  RspFetcher fetcher;
  RspSpan columns;           /* of the source, in whole blocks */
  RspSpan rows;              /* of the result, with the margins of the last recursion */
  int in_floats, out_floats; /* in a row before and after the horizontal pass */
  float *in[2], *out[2];     /* transposed blocks */
  RspValueRows results;      /* all rows, if they must wait for the last recursion */
  gboolean byte_ranges;      /* all rows of ranges hold bytes, not floats */
  float *decoded[2];         /* one row of those, for a result that is not finished from bytes */
} RspPass;

/* Rows for `size` bytes each, and RSP_SPARE_BYTES more. */
RspRows rsp_pass_take_bytes (const RspPass *pass, int first, int capacity, int size);
/* Rows for `count` samples each. */
RspRows rsp_pass_take_ranges (const RspPass *pass, int first, int capacity, int count);
RspValueRows rsp_pass_take_planes (const RspPass *pass, int first, int capacity, int count);

static inline guint8 *
rsp_byte_row (const RspRows *rows, int y)
{
  return (guint8 *) rsp_row (rows, y);
}

static inline gboolean
rsp_pass_has_row (const RspPass *pass, int y)
{
  return y >= pass->tile->rect.y && y < pass->tile->rect.y + pass->tile->rect.height;
}

/* across.c: the horizontal pass, for the block of rows that begins at `y`. */
void rsp_pass_across (const RspPass *pass, const RspValueRows *out, const RspValueRows *in, int y);
void rsp_pass_ranges_across (const RspPass *pass, const RspValueRows *out, const RspValueRows *in,
                             int y);

/* Says that rows of `results` have been written. */
void rsp_pass_deliver (const RspPass *pass, RspSpan rows);
