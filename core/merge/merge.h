/* Merges aligned pictures into one. */
#pragma once

#include "core/align/alignment.h"
#include "core/merge/average.h"

/* Settings store these numbers. */
typedef enum
{
  RSP_MERGE_NONE,
  RSP_MERGE_MEAN,
  RSP_MERGE_MEDIAN,
  RSP_MERGE_DETAIL
} RspMerge;

extern const RspChoice rsp_merges[];

#define RSP_STANDARD_ZOOM 2.0
#define RSP_MOST_ZOOM 4.0

typedef struct
{
  RspMerge kind;
  double zoom;        /* for detail */
  RspOptions options; /* of the warps, for the others */
  RspLayout
      layout; /* of the result, before any zoom. Detail takes the reference's size and channels */

  RspAverage average;
  GArray *frames;
  gboolean lacks_offsets; /* so detail has given the mean, enlarged */
} RspMerger;

/* The picture lies at `place` on the canvas. The reference comes first, and has no alignment. Except for the
 * mean, the pictures and their curves are needed to the end. */
gboolean rsp_merger_add (RspMerger *self, RspImage *image, RspRect place,
                         const RspAlignment *alignment, RspJob *job, GError **error);
RspImage *rsp_merger_finish (RspMerger *self, RspJob *job, GError **error);

/* What to tell the user afterwards, or NULL. */
const char *rsp_merger_remark (const RspMerger *self);

void rsp_merger_clear (RspMerger *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspMerger, rsp_merger_clear)
