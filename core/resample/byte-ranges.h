/* The ranges for halo control of 8-bit samples; private to this folder.
 *
 * A curve keeps the order of samples, so their extremes can be found before they are decoded. Bytes
 * take a quarter of the work, and need no transposing: the extremes of every run of a window's
 * length are found by doubling, and each window picks its own. */
#pragma once

#include "core/resample/passes.h"

typedef struct
{
  const RspPass *pass;
  int shortest, longest; /* of the tile's windows */
  guint8 *runs[2];       /* low and high: a row for each length on the way to the longest */
  int stride;
  RspBytePick *picks; /* where the windows lie in those */
  int pick_count;
  guint8 *picked[2]; /* the ranges of a row of the result */
} RspByteRanges;

/* With alpha, the colours of transparent pixels would have to be passed over. */
static inline gboolean
rsp_byte_ranges_suit (const RspSeparable *plan)
{
  return plan->ranged && plan->plan.source.sample == RSP_SAMPLE_U8
         && !rsp_has_alpha (plan->plan.source.channels);
}

void rsp_byte_ranges_init (RspByteRanges *ranges, const RspPass *pass);

/* From the extremes down the columns to `picked`. */
void rsp_byte_ranges_across (const RspByteRanges *ranges, const guint8 *low, const guint8 *high);

/* From there to row y of the pass's results, decoded if they must be. */
void rsp_byte_ranges_keep (const RspByteRanges *ranges, int y);
